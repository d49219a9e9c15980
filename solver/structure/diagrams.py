"""The diagrams of N, Q and M, member by member. Each ordinate is a step once, however many sections share it."""

from collections.abc import Iterator, Sequence
from functools import partial

from solver.structure.extremes import moment_turns, shear_turns
from solver.structure.model import RIGHT, UP, Effort, Element, End, Node
from solver.structure.naming import TOPICS
from solver.structure.spans import Span
from solver.structure.sums import moments, projections
from solver.structure.working import Working
from solver.worksheet.choices import either, largest, slips
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, times, total
from solver.worksheet.steps import REPORTED, Family, Given, Piece, Step

LAWS = {"N": "N(z)", "Q": "Q_y(z)", "M": "M_x(z)"}  # a bare M is often the name of a couple among the loads


def find_diagrams(working: Working) -> None:
    structure = working.structure
    working.ordinates = {
        force: value
        for force, value in working.values.items()
        if force in working.bodies.unknowns and isinstance(force, Effort)
    }
    for member in structure.members:
        if member.type != "rod":
            working.summed_from[member] = _side_for(working, member)
        for letter in "QM" if structure.only_bends else "NQM":
            for end in member.ends:
                _ordinate(working, Effort(letter, end))
            working.pieces[letter, member] = _piece(working, letter, member)
        if member.type != "rod":
            _laws(working, member)


def largest_of(working: Working) -> tuple[Step, Step]:
    """Adds the largest shear force and the largest bending moment, without their signs."""
    measures, members = working.worksheet.measures, working.structure.members
    Q, M = ([working.pieces[letter, member] for member in members] for letter in "QM")
    peak = largest([*_at_the_nodes(M), *_inside(M)])
    peak = slips(peak, {"extreme-missed": largest(_at_the_nodes(M))} if _inside(M) else {})

    def step(letter: str, formula: Formula, topic: str) -> Step:
        unit, family = measures.of(1, letter == "M"), Family(f"{letter}_max", signed=False)
        asked = topic if working.has_diagrams else REPORTED
        beside = TOPICS["M"] if letter == "M" and working.naming.is_brief else ""  # a frame's key concludes with it
        return working.worksheet.step(
            f"{letter}_max", f"|{letter}|_max", formula, unit, asked, family=family, shown_with=beside
        )

    return step("Q", largest([*_at_the_nodes(Q), *_inside(Q)]), "largest-shear"), step("M", peak, "largest-moment")


def is_level(working: Working, letter: str, member: Element) -> bool:
    span = Span.of(working.structure, member)
    return letter != "M" and (span.along if letter == "N" else span.across).is_absent


def _side_for(working: Working, member: Element) -> End:
    """Returns the end on whose side the key sums: the side with no reactions, or else with less on it.

    An extreme is measured from the start, so where the key has laws in z, a loaded member prefers that side.
    """
    bodies, structure = working.bodies, working.structure

    def effort(end: End) -> tuple[bool, bool, int]:
        body = bodies.side(end, behind=end.is_start)
        has_unknowns = bool(bodies.loads_on(body, (), working.values))
        is_against_z = not (end.is_start or working.decided or is_level(working, "Q", member))
        return has_unknowns, is_against_z, len(bodies.loads_on(body, structure.loads, working.values))

    return min(member.ends, key=effort)


def _laws(working: Working, member: Element) -> None:
    worksheet, end = working.worksheet, working.summed_from[member]
    if working.decided or not working.has_diagrams:
        return
    z: Formula = Given((), "z", "z", worksheet.measures.length, 0.0)
    if working.origin_of(member) != end:
        z = member.length - z
    for letter in "QM" if working.structure.only_bends else "NQM":
        law, unit = working.bodies.law(letter, end, z, working.values), worksheet.measures.of(1, letter == "M")
        step = partial(worksheet.step, shown_with=TOPICS[letter], stage="law", member=member.number)
        step(f"{letter}_law{member.number}", LAWS[letter], law, unit)


def _ordinate(working: Working, effort: Effort) -> None:
    naming, member = working.naming, effort.end.member
    if effort in working.bodies.unknowns:
        return
    step = partial(working.worksheet.step, naming.name(effort), naming.symbol(effort), family=naming.family(effort))
    formula, is_new = _known(working, effort), False
    if formula is None:
        behind = working.summed_from[member].is_start
        sums = [
            working.bodies.effort(effort, working.structure.loads, working.values, behind=b)
            for b in (behind, not behind)
        ]
        is_new = not (naming.is_brief and ZERO in sums)
        formula = either(*sums) if is_new else ZERO
    if is_new:
        sides = naming.sides(member) if effort.letter == "M" else None
        formula = step(formula, working.unit_of(effort), naming.topic(effort), member=member.number, sides=sides)
    else:
        step(formula, working.unit_of(effort), REPORTED)
    working.ordinates[effort] = formula


def _known(working: Working, effort: Effort) -> Formula | None:
    """Returns an ordinate that need not be asked: one that is zero by the scheme, or the same as one already found."""
    alike, signs = [effort], {effort: ONE}
    for one in alike:
        if one in working.ordinates:
            return times(signs[one], working.ordinates[one])
        if _is_zero(working, one):
            return ZERO
        for twin, sign in _twins(working, one):
            if twin not in signs:
                alike.append(twin)
                signs[twin] = times(signs[one], sign)
    return None


def _is_zero(working: Working, effort: Effort) -> bool:
    end = effort.end
    if effort.letter != "M":
        return effort.letter == "Q" and end.member.type == "rod"
    return end.is_pinned or (working.structure.held_rigidly(end.node) == [end] and not _has_a_couple(working, end.node))


def _twins(working: Working, effort: Effort) -> Iterator[tuple[Effort, Formula]]:
    """Yields the sections that must have the same ordinate, each with the sign that it has there."""
    structure, (letter, end) = working.structure, effort
    if is_level(working, letter, end.member):
        yield Effort(letter, end.far), ONE
    meeting = structure.held_rigidly(end.node) if letter == "M" else structure.ends_at(end.node)
    if len(meeting) != 2 or end not in meeting:
        return
    other = meeting[meeting[0] == end]
    if letter == "M":
        if not _has_a_couple(working, end.node):
            yield Effort(letter, other), ONE if other.is_start != end.is_start else -ONE
    elif (letter == "N" or working.naming.is_brief) and "rod" not in (end.member.type, other.member.type):
        along = end.member.along
        acting = working.bodies.loads_on(frozenset([end.node]), structure.loads, working.values)
        onward = other.member.along if other.is_start != end.is_start else other.member.along.back
        if structure.cosine(along, onward) is ONE and not projections(
            structure, acting, along if letter == "N" else along.left
        ):
            yield Effort(letter, other), ONE


def _has_a_couple(working: Working, node: Node) -> bool:
    return "M" in node.holds or bool(moments(working.structure, working.structure.loads_at(node), node))


def _piece(working: Working, letter: str, member: Element) -> Piece:
    span, ends = Span.of(working.structure, member), working.ends_of(letter, member)
    if letter == "M":
        return Piece(*ends, span.across.moment_curve(ends), moment_turns(working, member, span.across))
    if letter == "Q":
        return Piece(*ends, span.across.force_curve(ends), shear_turns(working, member, span.across))
    return Piece(*ends, span.along.force_curve(ends))


def _at_the_nodes(pieces: Sequence[Piece]) -> list[Formula]:
    ends = (end for piece in pieces for end in (piece.start, piece.end) if end is not ZERO)
    return [abs(end) for end in dict.fromkeys(-end if isinstance(end, Negative) else end for end in ends)] or [ZERO]


def _inside(pieces: Sequence[Piece]) -> list[Formula]:
    return [abs(value) for piece in pieces for _place, value in piece.turns]


def check_a_joint(working: Working) -> None:
    """Adds the three equations of the busiest rigid joint, in the ordinates of the diagrams."""
    structure = working.structure

    def bends(node: Node) -> int:
        first, *others = structure.ends_at(node)
        return sum(structure.cosine(first.member.along.left, end.member.along) is not ZERO for end in others)

    joints = [node for node in structure.nodes if len(structure.held_rigidly(node)) > 1 and bends(node)]
    if not joints or not working.has_diagrams:
        return
    working.checked_joint = node = max(
        joints, key=lambda node: len(structure.ends_at(node)) + len(structure.loads_at(node))
    )
    loads, measures = working.at_joint(node), working.worksheet.measures
    sums = {"ΣF_x": projections(structure, loads, RIGHT), "ΣF_y": projections(structure, loads, UP)}
    for symbol, terms in (sums | {f"ΣM_{node.name}": moments(structure, loads, node)}).items():
        if terms and not _is_an_identity(terms):
            is_a_moment = symbol not in sums
            step = partial(working.worksheet.step, shown_with=TOPICS["M" if is_a_moment else "N"], stage="joint")
            step(f"joint {symbol}", symbol, total(terms), measures.of(1, is_a_moment))


def _is_an_identity(terms: Sequence[Formula]) -> bool:
    """Tells whether the terms are one ordinate and its opposite, which would check nothing."""
    return len({-term if isinstance(term, Negative) else term for term in terms}) == 1 < len(terms)
