"""The unknown moment, the reactions and the torques: from equilibrium, or with it from a condition on the twist."""

from collections.abc import Sequence

from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.twist import Loaded
from solver.mechanics.along_axis import AxialEffort, AxialLoads, efforts
from solver.mechanics.lettering import node_letter
from solver.mechanics.neighbours import join_reactions
from solver.mechanics.torque import TORQUES
from solver.worksheet.choices import at_most, slips
from solver.worksheet.formula import ONE, ZERO, Formula, total
from solver.worksheet.steps import REPORTED, Family, Step, Worksheet
from solver.worksheet.units import NUMBER, Unit

REACTIONS, UNKNOWN = Family("R"), Family("X")
BALANCE = 1e-6  # of the loads' total size: what a shaft with no wall may be out of balance by

Rigidities = tuple[Sequence[Formula], Unit]  # each segment's GJ, or what is in proportion to it; and the unit of l/GJ


def torques(
    worksheet: Worksheet, given: Shaft, loads: AxialLoads, rigidities: Rigidities
) -> tuple[AxialLoads, list[Loaded]]:
    """The loads come back with the unknown one among them. The rigidities matter only if the shaft is indeterminate."""
    if given.unknown is not None:
        loads = loads.with_load(given.unknown, _unknown(worksheet, given, given.unknown, loads, rigidities))
    if given.supports == "both":
        right = _from_the_twist(worksheet, given, len(given.segments), loads, rigidities)
        left = _reaction(worksheet, "left", loads, -(total(loads.in_order) + right), "other-reaction")
        join_reactions(worksheet, [right, left], total(loads.in_order))
        _equilibrium(worksheet, loads, [left, *loads.in_order, right], "reaction")
        return loads, _along(worksheet, loads, given.supports, left, right)
    return loads, _along(worksheet, loads, given.supports, *_reactions(worksheet, given, loads))


def _unknown(worksheet: Worksheet, given: Shaft, node: int, loads: AxialLoads, rigidities: Rigidities) -> Step:
    if given.walls:
        return _from_the_twist(worksheet, given, node, loads, rigidities)
    row = loads.in_order
    X = _X(worksheet, loads, slips(-total(row), {"arrows-ignored": -total(map(abs, row))}))
    join_reactions(worksheet, [X], total(row))
    _equilibrium(worksheet, loads, loads.with_load(node, X).in_order, "unknown-moment")
    return X


def _X(worksheet: Worksheet, loads: AxialLoads, formula: Formula) -> Step:
    return worksheet.step("X", "X", formula, loads.unit, "unknown-moment", family=UNKNOWN)


def _reaction(worksheet: Worksheet, side: str, loads: AxialLoads, formula: Formula, stage: str = "") -> Step:
    symbol = f"M_{node_letter(0 if side == 'left' else len(loads.lengths))}"
    return worksheet.step(f"R_{side}", symbol, formula, loads.unit, "reaction", family=REACTIONS, stage=stage)


def _reactions(worksheet: Worksheet, given: Shaft, loads: AxialLoads) -> tuple[Formula, Formula]:
    applied = total(loads.in_order)
    if not given.walls and given.unknown is None:
        balanced = at_most(abs(applied), BALANCE * total(map(abs, loads.in_order)))
        worksheet.require(balanced, given.loaded_by, "unbalanced")
        worksheet.step("balance", "ΣM_x", applied, loads.unit, shown_with="torque", stage="balance")
    for side in ("left", "right"):
        if side != given.supports:
            worksheet.step(f"R_{side}", "", ZERO, loads.unit, REPORTED, family=REACTIONS)
    if not given.walls:
        return ZERO, ZERO
    R = _reaction(worksheet, given.supports, loads, -applied)
    join_reactions(worksheet, [R], applied)
    left, right = (R, ZERO) if given.supports == "left" else (ZERO, R)
    _equilibrium(worksheet, loads, [left, *loads.in_order, right], "reaction")
    return left, right


def _equilibrium(worksheet: Worksheet, loads: AxialLoads, moments: Sequence[Formula], topic: str) -> None:
    """Adds the equation that the key writes before it finds what is asked under the `topic`."""
    worksheet.step("sum-of-moments", "ΣM_x", total(moments), loads.unit, shown_with=topic, stage="equilibrium")


def _from_the_twist(worksheet: Worksheet, given: Shaft, node: int, loads: AxialLoads, rigidities: Rigidities) -> Step:
    """The moment at a node that keeps the far end from turning: X, or the reaction of the right one of two walls."""
    row, backwards = loads.in_order, given.supports == "right"
    means = enumerate(loads.mean_efforts(free="left" if backwards else "right"), 1)
    released = [
        worksheet.step(f"T_released{i}", f"T_0{i}", torque, loads.unit, stage="released") for i, torque in means
    ]
    reached = [(i >= node) == backwards for i in range(len(released))]  # the segments between the moment and the wall

    def share(weights: Sequence[Formula]) -> Formula:
        turned = total(T * weight for T, weight in zip(released, weights, strict=True))
        yielding = total(weight for weight, is_reached in zip(weights, reached, strict=True) if is_reached)
        return (turned if backwards else -turned) / yielding

    rigidity, unit = rigidities
    flexibility, wrong = loads.lengths, {"lengths-ignored": share([1 / GJ for GJ in rigidity])}
    if any(GJ is not ONE for GJ in rigidity):
        pairs = enumerate(zip(loads.lengths, rigidity, strict=True), 1)
        flexibility = [worksheet.step(f"f{i}", f"δ_{i}", l / GJ, unit, stage="flexibility") for i, (l, GJ) in pairs]
        wrong["stiffness-ignored"] = share(loads.lengths)
    if given.supports == "both":
        found = _reaction(
            worksheet, "right", loads, slips(share(flexibility), wrong | {"shared-equally": -total(row) / 2})
        )
    else:
        found = _X(worksheet, loads, slips(share(flexibility), wrong | {"equilibrium-alone": -total(row)}))
    added = [(-found if backwards else found) if is_reached else ZERO for is_reached in reached]
    closing = total((T + more) * weight for T, more, weight in zip(released, added, flexibility, strict=True))
    worksheet.step("compatibility", "", closing, NUMBER, shown_with=str(found.topic), stage="compatibility")
    return found


def _along(worksheet: Worksheet, loads: AxialLoads, supports: str, left: Formula, right: Formula) -> list[Loaded]:
    pieces = efforts(worksheet, AxialEffort("T", "torque", TORQUES, _wrong_sums), loads, supports, left, right)
    return [Loaded(piece.start, piece.end, l) for piece, l in zip(pieces, loads.lengths, strict=True)]


def _wrong_sums(row: Sequence[Formula], cut: int, supports: str) -> dict[str, Formula]:
    if supports == "none":
        return {"loads-not-summed": row[cut - 1 if cut % 2 else cut], "arrows-ignored": total(map(abs, row[:cut]))}
    return {"wrong-end": total(row[:cut] if supports == "left" else row[cut:])}
