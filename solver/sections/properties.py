"""The properties of a section, summed over its parts: its area, its centroid and its central moments of inertia."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solver.sections.outline import Outline
from solver.sections.placing import PlacedPart, SectionSizes
from solver.worksheet.choices import slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula, Function, item_of, total
from solver.worksheet.route import Route
from solver.worksheet.steps import REPORTED, Family, Given, Step, Worksheet, kept
from solver.worksheet.units import NUMBER

COORDINATES = Family("centroid", physical=True)  # the sheet draws the axes
INERTIAS = Family("inertia", physical=True)


class Own(NamedTuple):
    """It holds a part's own properties, in the axes of the section."""

    A: Formula
    centroid: Sequence[Formula]
    I: Sequence[Formula]
    I_xy: Formula


@dataclass(eq=False)
class CrossSection:
    """The key reads it too, for its sentences and its figures."""

    sizing: SectionSizes
    parts: Sequence[PlacedPart]
    outline: Outline
    symmetric: Sequence[bool]  # about an upright axis, and about a level one
    own: Sequence[Own]
    A: Step
    centroid: Sequence[Step]
    I: Sequence[Step]  # about the central x and y
    I_xy: Formula
    edges: dict[tuple[int, int], Step] = field(default_factory=dict)

    @property
    def worksheet(self) -> Worksheet:
        return self.sizing.worksheet

    @property
    def is_turned(self) -> bool:
        """Tells whether its principal axes may differ from x and y."""
        return self.I_xy is not ZERO

    def farthest(self, x: Formula, y: Formula) -> tuple[Formula, Formula]:
        """Returns the coordinates of the point that lies farthest in a direction, as they are read off the drawing."""
        point = kept(Function((x, y), "", self.outline.farthest))
        return item_of(point, 0), item_of(point, 1)

    def to_the_edge(self, axis: int, side: int) -> Step:
        """Returns the distance from the centroid to the farthest fibre along an axis: forward for 1, back for −1."""
        if (axis, side) not in self.edges:
            way = [ZERO, ZERO]
            way[axis] = ONE if side > 0 else -ONE
            word = (("left", "right"), ("bottom", "top"))[axis][side > 0]
            letter, unit, step = "xy"[axis], self.sizing.unit(), self.worksheet.step
            edge = step(
                f"edge_{word}", f"{letter}_0 {word}", self.farthest(*way)[axis], unit, stage="edges", is_exact=True
            )
            distance = edge - self.centroid[axis] if side > 0 else self.centroid[axis] - edge
            self.edges[axis, side] = step(f"to_{word}", f"{letter}_{word}", distance, unit, stage="fibres")
        return self.edges[axis, side]


def cross_section(
    sizing: SectionSizes, parts: Sequence[PlacedPart], *, prefix: str = "", unasked: Collection[str] = ()
) -> CrossSection:
    """Adds its steps. A `prefix` sets their names apart from a kind's own, and the `unasked` ones are only reported."""
    worksheet, outline = sizing.worksheet, Outline(parts)
    for where, error in outline.misfits():
        fits = Given((), "", "", NUMBER, np.where(where, 0.0, 1.0))
        worksheet.require(fits, error.field, error.reason, **error.details)
    symmetric = [outline.is_symmetric(axis) for axis in (0, 1)]

    def answer(name: str, symbol: str, formula: Formula, power: int, topic: str, *, is_plain: bool = False) -> Step:
        return worksheet.step(
            prefix + name,
            symbol,
            formula,
            sizing.unit(power),
            REPORTED if is_plain or name in unasked else topic,
            stage="" if name in unasked else f"{topic}-by-symmetry" if is_plain else topic,
            family={1: COORDINATES, 4: INERTIAS}.get(power),
            is_exact=is_plain,
        )

    own = [_own(sizing, part) for part in parts]
    area = _summed(parts, [its.A for its in own])
    A = answer("A", "A", area, 2, "parts-area")
    centroid = []
    for axis, letter in enumerate("xy"):
        moment = _summed(parts, [its.A * its.centroid[axis] for its in own])
        formula = own[0].centroid[axis] if len(own) == 1 else moment / (area if symmetric[axis] else A)
        centroid.append(answer(f"{letter}_c", f"{letter}_C", formula, 1, "centroid", is_plain=symmetric[axis]))
        worksheet.way({centroid[-1]: moment / area})
    arms = [_arms(sizing, part, its, centroid) for part, its in zip(parts, own, strict=True)]

    I = []
    for axis, letter in enumerate("xy"):
        terms = [_moved(its.I[axis], its.A * arm[1 - axis] ** 2) for its, arm in zip(own, arms, strict=True)]
        I.append(answer(f"I_{letter}", f"I_{letter}", _summed(parts, terms), 4, "central-inertia"))
        about_the_origin = _summed(parts, [its.I[axis] + its.A * its.centroid[1 - axis] ** 2 for its in own])
        worksheet.way({I[-1]: about_the_origin - A * centroid[1 - axis] ** 2})
    terms = [_moved(its.I_xy, its.A * arm[0] * arm[1]) for its, arm in zip(own, arms, strict=True)]
    is_zero = any(symmetric)
    product = answer("I_xy", "I_xy", ZERO if is_zero else _summed(parts, terms), 4, "product", is_plain=is_zero)
    worksheet.section = CrossSection(
        sizing, parts, outline, symmetric, own, A, centroid, I, ZERO if is_zero else product
    )
    section: CrossSection = worksheet.section
    return section


def inertias_of(sizing: SectionSizes, parts: Sequence[PlacedPart]) -> tuple[Formula, Formula, Formula, Formula]:
    """Returns A, I_x, I_y and I_xy alone, for a section that is only tried. Its outline is not looked at."""
    own = [_own(sizing, part) for part in parts]
    A = kept(_summed(parts, [its.A for its in own]))
    x, y = (kept(_summed(parts, [its.A * its.centroid[axis] for its in own]) / A) for axis in (0, 1))
    arms = [(its.centroid[0] - x, its.centroid[1] - y) for its in own]
    terms = [
        (_moved(its.I[0], its.A * dy**2), _moved(its.I[1], its.A * dx**2), _moved(its.I_xy, its.A * dx * dy))
        for its, (dx, dy) in zip(own, arms, strict=True)
    ]
    I_x, I_y, I_xy = (_summed(parts, column) for column in zip(*terms, strict=True))
    return A, I_x, I_y, I_xy


def _own(sizing: SectionSizes, part: PlacedPart) -> Own:
    """A value that stands in a standard's table has its step already."""
    i, standing = part.number, part.standing

    def step(name: str, symbol: str, formula: Formula, power: int, stage: str) -> Formula:
        if formula is ZERO or (isinstance(formula, Step) and formula.stage == "tabled" and power > 1):
            return formula
        return sizing.worksheet.step(
            f"own_{name}{i}", f"{symbol}{i}", formula, sizing.unit(power), stage=stage, member=i
        )

    A = step("A", "A_", standing.A, 2, "own-area")
    centroid = [step(letter, f"{letter}_", part.centroid(axis), 1, "own-centroid") for axis, letter in enumerate("xy")]
    inertias = standing.I[::-1] if part.is_on_its_side else standing.I
    if not part.given.rolled and inertias[0] is not inertias[1]:
        inertias = (
            slips(inertias[0], {"sides-swapped": inertias[1]}),
            slips(inertias[1], {"sides-swapped": inertias[0]}),
        )
    I = [step(f"I{letter}", f"I_{letter} ", one, 4, "own-inertia") for letter, one in zip("xy", inertias, strict=True)]
    product = -standing.I_xy if part.is_mirrored else standing.I_xy
    if product is not ZERO:
        product = slips(product, {"own-product-reversed": -product, "own-product-left-out": ZERO})
    return Own(A, centroid, I, step("Ixy", "I_xy ", product, 4, "own-product"))


def _arms(sizing: SectionSizes, part: PlacedPart, own: Own, centroid: Sequence[Step]) -> list[Formula]:
    """Returns where a part's centroid is from the section's. On an axis of symmetry that is plainly zero."""
    arms: list[Formula] = []
    for letter, its, whole in zip("xy", own.centroid, centroid, strict=True):
        name, symbol, arm = f"arm_{letter}{part.number}", f"Δ{letter}_{part.number}", its - whole
        is_zero = (whole.is_exact or whole.formula is its) and not np.any(np.abs(Evaluation(Route())(arm)) > 1e-9)
        step = sizing.worksheet.step
        arms.append(ZERO if is_zero else step(name, symbol, arm, sizing.unit(), stage="arms", member=part.number))
    return arms


def _moved(own: Formula, transfer: Formula) -> Formula:
    """Returns a part's moment of inertia about the section's axis, by the theorem of parallel axes."""
    own = own if own is ZERO else slips(own, {"own-inertia-left-out": ZERO})
    return own + (transfer if transfer is ZERO else slips(transfer, {"transfer-left-out": ZERO}))


def _summed(parts: Sequence[PlacedPart], terms: Sequence[Formula]) -> Formula:
    signed = zip(parts, terms, strict=True)
    return total(
        slips(-term, {"hole-added": term}) if part.given.hole and term is not ZERO else term for part, term in signed
    )
