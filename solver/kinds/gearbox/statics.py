"""A shaft on two bearings as a beam in two planes: its reactions, and the moments at any cut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from solver.kinds.gearbox.cuts import Cut, place_of
from solver.mechanics import bending
from solver.mechanics.bending import PlaneLoad
from solver.mechanics.neighbours import join_reactions
from solver.mechanics.torque import TORQUES
from solver.worksheet.choices import either
from solver.worksheet.formula import Formula, total
from solver.worksheet.steps import REPORTED, Family, Member, Side, Step, Worksheet
from solver.worksheet.units import Unit

PLANES = (("Z", "Mv", "vertical"), ("Y", "Mh", "horizontal"))


class Place(NamedTuple):
    """Where the key prints a cut."""

    stage: str
    member: Member


@dataclass(frozen=True)
class LoadedPart:
    x: Formula
    planes: tuple[PlaneLoad, PlaneLoad]
    torque: Formula


@dataclass(frozen=True)
class LoadedShaft:
    worksheet: Worksheet
    parts: Sequence[LoadedPart]
    planes: Sequence[Sequence[PlaneLoad]]  # the reactions included
    unit: Unit  # of its moments

    @classmethod
    def between(
        cls, worksheet: Worksheet, parts: Sequence[LoadedPart], xA: Formula, xB: Formula, units: tuple[Unit, Unit]
    ) -> "LoadedShaft":
        """Adds the reactions of its bearings. The `units` are those of its forces and of its moments."""
        planes = _reactions(worksheet, parts, xA, xB, units[0])
        for loads, (letter, _moment, plane) in zip(planes, PLANES, strict=True):
            step = partial(worksheet.step, stage=f"{plane}-equations", shown_with="reaction")
            for name, x, moment_of in (("B", xB, bending.moment_of_left), ("A", xA, bending.moment_of_right)):
                step(f"about-{name}{letter}", f"ΣM_{name}", total(moment_of(load, x) for load in loads), units[1])
        return cls(worksheet, parts, planes, units[1])

    def cut(self, name: str, mark: str, x: Formula, side: Side, topics: Mapping[str, str], place: Place) -> Cut:
        """Adds the bending moments and the torque just to one side of x."""
        Mv, Mh, M = self.bending_at(name, mark, x, side, topics, place)
        T = either(*bending.split([(part.x, -part.torque, part.torque) for part in self.parts], x, side))
        place = place._replace(stage="") if place.stage == "at-bearing" else place
        return Cut(x, M, self._step(name.format("T"), f"T_{mark}", T, topics.get("T"), TORQUES, place), (Mv, Mh))

    def bending_at(
        self, name: str, mark: str, x: Formula, side: Side, topics: Mapping[str, str], place: Place
    ) -> tuple[Step, Step, Step]:
        """Adds the moments in the two planes and the whole one, summed from the side that has fewer forces."""
        fewer_on_left = 2 * sum(place_of(load.x) < place_of(x) for load in self.planes[0]) < len(self.planes[0])
        moments = []
        for loads, (_, letters, plane) in zip(self.planes, PLANES, strict=True):
            terms = [(load.x, bending.moment_of_left(load, x), bending.moment_of_right(load, x)) for load in loads]
            left, right = bending.split(terms, x, side)
            moment = either(left, right) if fewer_on_left else either(right, left)
            symbol = f"M_{plane} {mark}"
            moments.append(
                self._step(name.format(letters), symbol, moment, topics.get(letters), Family(letters), place)
            )
        whole, unsigned = bending.combined(*moments), Family("M", signed=False)
        return (
            moments[0],
            moments[1],
            self._step(name.format("M"), f"M_{mark}", whole, topics.get("M"), unsigned, place),
        )

    def _step(self, name: str, symbol: str, formula: Formula, topic: str | None, family: Family, place: Place) -> Step:
        stage = "" if topic == REPORTED else place.stage
        return self.worksheet.step(
            name, symbol, formula, self.unit, topic, family=family, stage=stage, member=place.member
        )


def _reactions(
    worksheet: Worksheet, parts: Sequence[LoadedPart], xA: Formula, xB: Formula, unit: Unit
) -> list[list[PlaneLoad]]:
    planes = []
    for plane, (letter, _, stage) in enumerate(PLANES):
        loads = [part.planes[plane] for part in parts]
        applied = total(load.force for load in loads)
        about_B, about_A = bending.reactions(loads, xA, xB)
        family = Family(letter, or_magnitudes=True)
        A = worksheet.step(f"{letter}A", f"{letter}_A", about_B, unit, "reaction", family=family, stage=stage)
        B = worksheet.step(
            f"{letter}B", f"{letter}_B", either(about_A, -(applied + A)), unit, "reaction", family=family, stage=stage
        )
        worksheet.step(
            f"sum_{letter}", f"ΣF_{letter.lower()}", A + B + applied, unit, stage=stage, shown_with="reaction"
        )
        join_reactions(worksheet, [A, B], applied)
        planes.append([PlaneLoad(xA, A), *loads, PlaneLoad(xB, B)])
    for name, end in (("A", 0), ("B", -1)):
        R = bending.combined(*(loads[end].force for loads in planes))
        worksheet.step(f"R{name}", f"R_{name}", R, unit, "total-reaction", family=Family("R", signed=False))
    return planes
