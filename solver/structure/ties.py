"""How the answers of a structure hang together, besides the way that the key takes.

Each tie is a linear relation. It gives a way to each of its steps from the others, and a check that students can make.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from solver.structure.bodies import from_the_rest
from solver.structure.model import RIGHT, UP, Effort, Element, Force, Load, Node, Reaction, Vector
from solver.structure.spans import Span
from solver.structure.sums import moments, projections
from solver.structure.working import Working
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, as_formula, total
from solver.worksheet.route import Route
from solver.worksheet.steps import REPORTED, Balance, Step, Way

MOST_PRIMARY_SYSTEMS = 30  # of each sort that a student may have chosen
LEAST_COSINE = 0.15  # nobody finds a force from an axis that is so nearly square to it, where rounding would drown it

Terms = Sequence[tuple[Formula, Formula]]  # each coefficient with its value
Ties = Iterator[Way | Balance]


def of_equilibrium(working: Working) -> Ties:
    """Any equation may have given any of its unknowns."""
    equilibrium, structure = working.equilibrium, working.structure
    for equation in equilibrium.equations:
        unknowns = equilibrium.unknowns_in(equation)
        if not (equation.cut or equation.is_of_a_joint):
            terms = [(equilibrium.coefficient(equation, one), working.values[one]) for one in unknowns]
            yield from _tie("reactions", terms, total(equilibrium.terms(equation, structure.loads, {})))


def of_members(working: Working) -> Ties:
    """An ordinate follows from the one at the other end, and Q from the slope of M."""
    for member in working.structure.of_type("beam", "rigid"):
        span, l = Span.of(working.structure, member), member.length
        for letter, load in (("N", span.along), ("Q", span.across)):
            if not load.is_absent:
                start, end = working.ends_of(letter, member)
                yield from _tie("spread", [(ONE, end), (-ONE, start)], load.resultant)
        (first, last), (start, end), load = working.ends_of("Q", member), working.ends_of("M", member), span.across
        change = [(ONE, end), (-ONE, start)]
        if load.is_absent:
            yield from _tie("area", [*change, (-l, first)], ZERO)
            continue
        yield from _tie("area", [*change, (-l / 2, first), (-l / 2, last)], -(load.rise * l**2 / 12))
        yield from _tie("", [*change, (-l, first)], total(load.moment_at(l)))
        yield from _tie("", [*change, (-l, last)], -total(span.reversed.across.moment_at(l)))


def of_joints(working: Working) -> Ties:
    """An ordinate or a reaction follows from the others at its node."""
    structure, key = working.structure, Evaluation(Route())
    for node in structure.nodes:
        along = (end.member.along for end in structure.ends_at(node))
        inclined = [one for one in along if ZERO not in one]
        for axis in (None, RIGHT, UP, *inclined, *(one.left for one in inclined)):
            terms = [(_summed(working, loads, node, axis), value) for loads, value in _acting_at(working, node)]
            terms = [(factor, value) for factor, value in terms if abs(float(key(factor))) > 1e-9]
            glancing = _steps([value for factor, value in terms if abs(float(key(factor))) < LEAST_COSINE])
            for tie in _tie("joint", terms, _summed(working, structure.loads_at(node), node, axis)):
                if isinstance(tie, Balance) or tie.formulas.keys().isdisjoint(glancing):
                    yield tie


def of_extremes(working: Working) -> Ties:
    """An extreme may be found from the member's other end, or with no need of its place."""
    forms: dict[Step, list[Formula]] = {}
    for member in working.structure.of_type("beam", "rigid"):
        for place, extreme in working.pieces["M", member].turns:
            x = place.parts[0]
            assert isinstance(x, Step)
            assert isinstance(extreme, Step)
            forms |= _other_forms(working, member, x, extreme)
    return (Way({step: formula}) for step, formulas in forms.items() for formula in formulas)


def from_the_far_end(working: Working, member: Element) -> Formula:
    """Returns the extreme under a uniform load, from the ordinates at the member's end."""
    load = Span.of(working.structure, member).across
    return working.ends_of("M", member)[1] + working.ends_of("Q", member)[1] ** 2 / (2 * load.start)


def of_primary_systems(working: Working) -> Ties:
    """A student may have released any reactions or any moments, and found all the rest from those by statics."""
    if not working.X:
        return
    unknowns = _steps([working.values[one] for one in working.bodies.unknowns])
    at_nodes = _steps([value for effort, value in working.ordinates.items() if effort.letter == "M"])
    key, count = Evaluation(Route()), len(working.X)
    nudged = [
        Evaluation(Route(), known={one: key(one) + (one is X) * 1e6 for one in working.X.values()})
        for X in working.X.values()
    ]
    moves = {step: np.array([at(step) - key(step) for at in nudged]) / 1e6 for step in (*unknowns, *at_nodes)}
    moves = {step: move * (abs(move) > 1e-9) for step, move in moves.items() if (abs(move) > 1e-9).any()}
    for sort in (unknowns, at_nodes):
        choices = (
            some
            for some in islice(combinations([s for s in sort if s in moves], count), 1000)
            if _are_independent([moves[s] for s in some])
        )
        for released in islice(choices, MOST_PRIMARY_SYSTEMS):
            inverse = np.linalg.inv([moves[step] for step in released])
            for step in (one for one in unknowns if one in moves and one not in released):
                shares = zip((moves[step] @ inverse).round(12).tolist(), released, strict=True)
                shifts = (share * (source - float(key(source))) for share, source in shares if share)
                yield Way({step: total([as_formula(float(key(step))), *shifts])})


def _other_forms(working: Working, member: Element, x: Step, extreme: Step) -> dict[Step, list[Formula]]:
    (first, last), (start, end) = working.ends_of("Q", member), working.ends_of("M", member)
    span, rest = Span.of(working.structure, member), member.length - x
    forms = [
        end - last * rest - total(span.reversed.across.moment_at(rest)),
        working.bodies.law("M", member.ends[1], rest, working.values),
    ]
    if not span.across.is_uniform:
        return {extreme: forms}
    forms += [from_the_far_end(working, member), end - last * rest / 2, start + first**2 / (2 * span.across.start)]
    return {x: [member.length * first / (first - last)], extreme: forms}


def _acting_at(working: Working, node: Node) -> Iterator[tuple[Sequence[Load], Formula]]:
    """Yields what each ordinate and each reaction does to a node when it is one, with its value."""
    for effort in (Effort(letter, end) for end in working.structure.ends_at(node) for letter in "NQM"):
        yield [from_the_rest(effort, behind=effort.end.is_start)], working.ordinates.get(effort, ZERO)
    reactions: list[Force] = [Reaction(letter, node) for letter in node.holds]
    for reaction in (one for one in reactions if one in working.values):
        yield working.bodies.acts(reaction, frozenset([node])), working.values[reaction]


def _summed(working: Working, loads: Sequence[Load], node: Node, axis: Vector | None) -> Formula:
    return total(projections(working.structure, loads, axis) if axis else moments(working.structure, loads, node))


def _tie(law: str, terms: Terms, free: Formula) -> Ties:
    """Σ coefficient·value + free = 0. With no `law` it gives only ways, since another tie has its check."""
    terms = [(-factor, -value) if isinstance(value, Negative) else (factor, value) for factor, value in terms]
    terms = [term for term in terms if ZERO not in term]
    steps = _steps([value for _factor, value in terms])
    if len(steps) < len(terms):  # a step that is there twice cancels, and one that is never asked has no use for it
        return
    for factor, step in zip((factor for factor, _value in terms), steps, strict=True):
        if len(steps) > 1:
            yield Way({step: -(total(its * value for its, value in terms if value is not step) + free) / factor})
    if law and steps:
        yield Balance(law, [*(factor * value for factor, value in terms), free], steps)


def _steps(values: Sequence[Formula]) -> list[Step]:
    plain = (-value if isinstance(value, Negative) else value for value in values)
    return [one for one in dict.fromkeys(plain) if isinstance(one, Step) and one.topic not in (None, REPORTED)]


def _are_independent(rows: Sequence[np.typing.NDArray[np.float64]]) -> bool:
    return bool(abs(np.linalg.det([row / np.linalg.norm(row) for row in rows])) > 1e-6)
