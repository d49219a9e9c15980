"""How answers hang together: an ordinate with its neighbours, and a reaction with the other one.

Each tie gives a way from one answer to the next, and a check that students can make of their own numbers.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from solver.worksheet.choices import If
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import Balance, Piece, Quantity, Run, Side, Step, Way, Worksheet


def join_ordinates(
    worksheet: Worksheet,
    pieces: Sequence[Piece],
    jumps: Sequence[Formula | None],
    *,
    along: Sequence[Formula] = (),
    law: str = "spread",
    free: Side | None = None,
    read_off: tuple[Step, Formula] | None = None,
) -> None:
    """Going right, a diagram changes by its `jumps` at the nodes and by what lies `along` the segments, under a `law`.

    A jump is None at a wall whose reaction is not worked out. Opposite a `free` end, the wall's reaction may be
    `read_off` the diagram by the given formula.
    """
    ordinates = [ZERO, *(end for piece in pieces for end in (piece.start, piece.end)), ZERO]
    rightward, leftward = {}, {}
    for place, (left, right) in enumerate(pairwise(ordinates)):
        is_jump = place % 2 == 0
        if left is right or (change := (jumps if is_jump else along)[place // 2]) is None:
            continue
        if isinstance(right, Step):
            rightward[right] = left + change
        if isinstance(left, Step):
            leftward[left] = right - change
        steps = [end for end in (left, right) if isinstance(end, Step)]
        name = law if not is_jump else "no-jump" if change is ZERO else "jump"
        loads = list(dict.fromkeys(_named_in(change))) if is_jump else []
        worksheet.balances.append(
            Balance(name if len(steps) == 2 else f"{name}-at-end", [left, change, -right], steps, loads)
        )
    steps = [end for end in dict.fromkeys(ordinates) if isinstance(end, Step)]
    if read_off:
        (rightward if free == "left" else leftward).update([read_off])
    onward: dict[Side, Way] = {"left": worksheet.way(rightward), "right": worksheet.way(leftward)}
    worksheet.runs.append(Run(steps, onward, free, read_off[0] if read_off else None))


def join_reactions(worksheet: Worksheet, reactions: Sequence[Step], applied: Formula) -> None:
    """They balance what is `applied`. Of two, the key finds the first alone, and a student may find either so."""
    worksheet.balances.append(Balance("reactions", [*reactions, applied], reactions))
    if len(reactions) == 2:
        first, second = reactions
        worksheet.way({first: -(applied + second), second: -(applied + first.formula)})


def join_sums(worksheet: Worksheet, sums: Sequence[Step], gains: Sequence[Formula], *, closes: bool) -> None:
    """Adds the other ways for angles or displacements that the key adds up one by one from a wall.

    If it `closes`, the last is zero.
    """
    worksheet.way({step: total(gains[:count]) for count, step in enumerate(sums, 1)})
    if closes:
        following = [*sums[1:-1], ZERO]
        worksheet.way({step: after - gain for step, after, gain in zip(sums, following, gains[1:], strict=False)})


def free_end(wall: str) -> Side | None:
    return "right" if wall == "left" else "left" if wall == "right" else None


def _named_in(formula: Formula) -> Iterator[Quantity]:
    if isinstance(formula, Quantity):
        yield formula
    for part in formula.parts[1:] if isinstance(formula, If) else formula.parts:
        yield from _named_in(part)
