"""Sought diameters: one d of which every segment is a multiple, or a diameter for each segment or group of them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from solver.kinds.torsion.any_shaft.angles import AngleNames, angles
from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.any_shaft.material import Material
from solver.kinds.torsion.any_shaft.sections import Shape
from solver.kinds.torsion.twist import Loaded
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.sections import (
    diameter_around_bore,
    diameter_by_stiffness,
    diameter_by_strength,
    relative_inertia,
)
from solver.worksheet.choices import below, largest, pick, round_up, slips, smallest, which_largest
from solver.worksheet.formula import ONE, ZERO, Formula, root
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import MM, N_M2

Need = Callable[[Formula, Shape, Formula], Formula]  # the diameter for a torque, a shape and a modulus


@dataclass(frozen=True)
class Sought:
    name: str
    letter: str
    topics: tuple[str, str, str, str]  # by strength, by stiffness, required and accepted


SOLID = Sought("d", "d", ("diameter-by-strength", "diameter-by-stiffness", "one-required-diameter", "one-diameter"))
TUBE = Sought("tube", "D", ("tube-by-strength", "tube-by-stiffness", "required-tube", "tube"))


def relative_rigidities(
    worksheet: Worksheet, shapes: Sequence[Shape], moduli: Sequence[Formula] | None
) -> list[Formula]:
    """Returns each segment's GJ over that of a solid section of the one sought d, of the first segment's material."""
    found: list[Formula] = []
    for i, shape in enumerate(shapes, 1):
        other_material = moduli[i - 1] / moduli[0] if moduli and moduli[i - 1] is not moduli[0] else ONE
        share = relative_inertia(shape.ratio, shape.c) * other_material
        found.append(
            ONE if share is ONE else worksheet.step(f"rigidity{i}", f"j_{i}", share, stage="relative-rigidity")
        )
    return found


@dataclass(frozen=True)
class Sizing:
    worksheet: Worksheet
    given: Shaft
    material: Material
    loaded: Sequence[Loaded]

    def reduced_angle(self, loads: AxialLoads, rigidities: Sequence[Formula]) -> Step:
        """The largest angle times the GJ of the sought d, which it does not depend on."""
        reduced = angles(
            self.worksheet, self.given, loads, self.loaded, rigidities, AngleNames("reduced_", "Φ_{}", N_M2)
        )
        return self.worksheet.step("reduced_max", "|Φ|_max", reduced.largest, N_M2, stage="reduced-largest")

    def one_diameter(
        self, sought: Sought, shapes: Sequence[Shape], peak: Formula, reduced: Formula | None, tube_c: Formula = ZERO
    ) -> Step:
        """The least that meets every limit, rounded up. `peak` is the largest torque."""
        name, letter, step = sought.name, sought.letter, self.worksheet.step
        strength, stiffness, required, accepted = sought.topics
        needs, stiff = [], {}
        if self.material.tau:
            by_strength = self._governing(sought, "strength", self._for_strength, shapes, peak, tube_c)
            needs.append(step(f"{name}_strength", f"{letter}_strength", by_strength, MM, strength))
        if self.material.theta:
            stiff["θ"] = self._governing(sought, "stiffness", self._for_stiffness, shapes, peak, tube_c)
        if self.material.phi and self.material.moduli and reduced:
            stiff["φ"] = diameter_by_stiffness(reduced, self.material.moduli[0], self.material.phi, tube_c)
        if len(stiff) > 1:
            names = {"θ": "rate", "φ": "angle"}
            stiff = {
                by: step(f"{name}_for_{names[by]}", f"{letter}_{by}", need, MM, stage=f"{name}-by-{names[by]}")
                for by, need in stiff.items()
            }
        if stiff:
            needs.append(step(f"{name}_stiffness", f"{letter}_stiffness", _larger(list(stiff.values())), MM, stiffness))
        least = step(f"{name}_required", f"{letter}_required", _larger(needs), MM, required)
        return step(name, letter, round_up(least, self.given.sizes), MM, accepted)

    def own_diameter(self, members: Sequence[int], shapes: Sequence[Shape]) -> Step:
        """Finds the diameter for one segment, or for several that share a size.

        Its steps carry the number of the first.
        """
        i, step = members[0], partial(self.worksheet.step, member=members[0])
        symbol = sought_symbol(self.given, i)
        beside = symbol + (" " if "_" in symbol else "_")
        torques: dict[tuple[Shape, Formula], list[Formula]] = {}  # alike sections need only their largest torque
        for j in members:
            torques.setdefault((shapes[j - 1], self._modulus(j)), []).append(self.loaded[j - 1].largest_torque)
        carried = largest([torque for alike in torques.values() for torque in alike])
        self.worksheet.require(below(0, carried), f"segments[{i}].d", "sized-without-torque")

        def strong(k: int, torque: Formula, shape: Shape) -> Formula:
            solid = self._for_strength(torque, shape, ONE)
            if shape.bore is ZERO:
                return solid
            return diameter_around_bore(
                step(f"d_solid{members[k]}", "d_solid", solid, MM, stage="solid-for-bore"), shape.bore
            )

        def stiff(torque: Formula, shape: Shape, G: Formula) -> Formula:
            solid = self._for_stiffness(torque, shape, G)
            return solid if shape.bore is ZERO else root(solid**4 + shape.bore**4, 4)

        need = largest([strong(k, largest(alike), shape) for k, ((shape, _G), alike) in enumerate(torques.items())])
        if self.given.size_by == "both":
            by_stiffness = largest([stiff(largest(alike), shape, G) for (shape, G), alike in torques.items()])
            both = {"strength": need, "stiffness": by_stiffness}.items()
            need = _larger([step(f"d_{by}{i}", beside + by, formula, MM, f"segment-by-{by}") for by, formula in both])
        required = step(f"d_required{i}", f"{beside}required", need, MM, "required-diameter")
        return step(f"d{i}", symbol, round_up(required, self.given.sizes), MM, "diameter")

    def _governing(
        self, sought: Sought, by: str, need: Need, shapes: Sequence[Shape], peak: Formula, tube_c: Formula
    ) -> Formula:
        """A uniform shaft is sized by its largest torque, and a stepped one by the segment that needs most."""
        shapes = [Shape(shape.ratio, shape.c if tube_c is ZERO else tube_c) for shape in shapes]
        moduli = [self._modulus(i) if by == "stiffness" else ONE for i in range(1, len(shapes) + 1)]
        if len(set(zip(shapes, moduli, strict=True))) == 1:
            return need(peak, shapes[0], moduli[0])
        torques = [part.largest_torque for part in self.loaded]
        stage = sought.topics[0] if by == "strength" else f"{sought.name}-by-rate"
        each = [
            self.worksheet.step(
                f"{sought.name}_{by}{i}", f"{sought.letter}_{by} {i}", need(*of_segment), MM, stage=stage
            )
            for i, of_segment in enumerate(zip(torques, shapes, moduli, strict=True), 1)
        ]
        wrong = {
            "sized-by-torque": pick(which_largest(torques), each),
            "ratio-ignored": need(peak, Shape(c=tube_c), moduli[0]),
        }
        return slips(largest(each), wrong)

    def _for_strength(self, torque: Formula, shape: Shape, _G: Formula) -> Formula:
        return diameter_by_strength(torque, self.material.tau or ONE, shape.c, shape.ratio)

    def _for_stiffness(self, torque: Formula, shape: Shape, G: Formula) -> Formula:
        return diameter_by_stiffness(torque, G, self.material.theta or ONE, shape.c, shape.ratio)

    def _modulus(self, i: int) -> Formula:
        return self.material.moduli[i - 1] if self.material.moduli else ONE


def sought_symbol(given: Shaft, i: int) -> str:
    name = given.segments[i - 1].sought
    return re.sub("(?<=[A-Za-z])(?=[0-9])", "_", name) if name else f"d_{i}"


def _larger(needs: Sequence[Formula]) -> Formula:
    return slips(largest(needs), {"smaller-diameter": smallest(needs)}) if len(needs) > 1 else needs[0]
