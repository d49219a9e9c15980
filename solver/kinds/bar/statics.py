"""The reactions and the normal forces of a bar: from equilibrium, or between two walls from its lengthening too."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.kinds.bar.givens import Bar
from solver.kinds.bar.parts import BarPart
from solver.mechanics.along_axis import AxialEffort, AxialLoads, efforts
from solver.mechanics.lettering import bar_letter
from solver.mechanics.neighbours import join_reactions
from solver.worksheet.choices import below, slips, when
from solver.worksheet.formula import ONE, ZERO, Formula, total
from solver.worksheet.steps import REPORTED, Family, Piece, Step, Worksheet
from solver.worksheet.units import M_PER_N, MM

REACTIONS, FORCES = Family("R"), Family("N", physical=True)


def normal_forces(worksheet: Worksheet, given: Bar, parts: Sequence[BarPart]) -> list[Piece]:
    forces = given.forces or [0.0] * (len(parts) + 1)
    loads = AxialLoads(
        [
            worksheet.load(f"F{node}", f"F_{bar_letter(node)}", force, worksheet.measures.force)
            for node, force in enumerate(forces)
        ],
        [
            worksheet.load(f"q{i}", f"q_{i}", segment.q, worksheet.measures.line_load)
            for i, segment in enumerate(given.segments, 1)
        ],
        [part.length for part in parts],
        worksheet.measures.force,
    )
    row = loads.in_order
    first_free = 0 if given.supports == "right" else 1
    free = row[first_free:] if given.supports == "left" or given.gap is not None else row[first_free:-1]
    if not given.is_heated:
        worksheet.require(below(0, total(map(abs, free))), "forces", "no-load")

    def reaction(side: str, formula: Formula) -> Formula:
        if given.supports not in (side, "both"):
            worksheet.step(f"R_{side}", "", ZERO, worksheet.measures.force, REPORTED, family=REACTIONS)
            return ZERO
        symbol = f"R_{bar_letter(0 if side == 'left' else len(parts))}"
        stage = "other-reaction" if given.supports == "both" and side == "left" else "reaction"
        return worksheet.step(
            f"R_{side}", symbol, formula, worksheet.measures.force, "reaction", family=REACTIONS, stage=stage
        )

    if given.supports == "both":
        released = _released(worksheet, given, parts, loads)
        right = reaction("right", _held_back(worksheet, released, loads))
        _compatibility(worksheet, released, right)
    else:
        right = reaction("right", -total(row))
    left = reaction("left", -(total(row) + right))
    balance = total([left, *row, right])
    worksheet.step("balance", "ΣF_x", balance, worksheet.measures.force, shown_with="reaction", stage="equilibrium")
    join_reactions(worksheet, [R for R in (right, left) if isinstance(R, Step)], total(row))
    effort = AxialEffort("N", "normal-force", FORCES, _wrong_sums, bar_letter)
    return efforts(worksheet, effort, loads, given.supports, left, right)


class ReleasedBar(NamedTuple):
    """The bar with its right wall taken away."""

    forces: list[Formula]  # the mean on each segment
    flexibility: list[Step]
    moved: Step | None = None  # its free end, where a gap or heating makes the amount matter
    gap: Formula | None = None


def _released(worksheet: Worksheet, given: Bar, parts: Sequence[BarPart], loads: AxialLoads) -> ReleasedBar:
    forces: list[Formula] = []
    for i, force in enumerate(loads.mean_efforts(free="right"), 1):
        step = worksheet.step(
            f"N_released{i}", f"N_0{i}", force, worksheet.measures.force, shown_with="reaction", stage="released"
        )
        forces.append(ZERO if force is ZERO else step)
    flexibility = [_flexibility(worksheet, i, part, parts[0]) for i, part in enumerate(parts, 1)]
    if given.gap is None and not given.is_heated:
        return ReleasedBar(forces, flexibility)
    lengthenings = [*(N * f for N, f in zip(forces, flexibility, strict=True)), *(part.swelling for part in parts)]
    moved = worksheet.step("free_end", "Δ_0", total(lengthenings), MM, shown_with="reaction", stage="free-end")
    gap = None if given.gap is None else worksheet.given("gap", "Δ", given.gap, MM)
    return ReleasedBar(forces, flexibility, moved, gap)


def _held_back(worksheet: Worksheet, released: ReleasedBar, loads: AxialLoads) -> Formula:
    """The right wall's reaction, which takes back as much of the free bar's lengthening as has no room."""
    forces, flexibility, free, gap = released

    def share(weights: Sequence[Formula]) -> Formula:
        return -total(N * weight for N, weight in zip(forces, weights, strict=True)) / total(weights)

    if free is None:
        wrong = {"stiffness-ignored": share(loads.lengths), "shared-equally": -total(loads.in_order) / 2}
        return slips(share(flexibility), wrong)
    if gap is None:
        return -free / total(flexibility)
    worksheet.step("gap_closed", "", ONE, only_if=below(gap, free), shown_with="reaction", stage="gap-closes")
    pushed = -(free - gap) / total(flexibility)
    return slips(when(below(gap, free), pushed), {"gap-forgotten": -free / total(flexibility), "wall-pulls": pushed})


def _compatibility(worksheet: Worksheet, released: ReleasedBar, reaction: Formula) -> None:
    """Adds the equation that the reaction solves, for the key to write. An open gap has none."""
    forces, flexibility, free, gap = released
    by_the_loads = free or total(N * f for N, f in zip(forces, flexibility, strict=True))
    left_over = by_the_loads + reaction * total(flexibility) - (gap or ZERO)
    presses = below(gap, free) if gap and free else None
    worksheet.step("compatibility", "", left_over, MM, only_if=presses, shown_with="reaction", stage="compatibility")


def _flexibility(worksheet: Worksheet, i: int, part: BarPart, first: BarPart) -> Step:
    """With ratios the sought area and the first segment's modulus cancel, so only proportions are left."""
    if part.A and part.E:
        return worksheet.step(f"f{i}", f"δ_{i}", part.length / (part.E * part.A), M_PER_N, stage="flexibility")
    ours, theirs = (part.E, first.E) if part.E and first.E and part.E is not first.E else (ONE, ONE)
    return worksheet.step(
        f"f{i}", f"δ_{i}", part.length * theirs / (part.ratio * ours), worksheet.measures.length, stage="flexibility"
    )


def _wrong_sums(row: Sequence[Formula], cut: int, supports: str) -> dict[str, Formula]:
    if supports == "right":
        from_wall, own = total(row[cut:]), -row[cut - 2 + cut % 2]
    else:
        from_wall, own = -total(row[:cut]), row[cut + cut % 2]
    wrong = {"wrong-end/as-a-cut": from_wall, "wrong-end/as-drawn": -from_wall}
    if supports == "both":
        return wrong | {"wrong-end/other-wall": total(row[cut:])}
    return wrong | {"loads-not-summed/as-a-cut": own, "loads-not-summed/as-drawn": -own}
