"""The lengthening of each segment of a bar, and the displacements of its nodes, summed from the wall."""

from collections.abc import Sequence
from functools import partial

from solver.kinds.bar.givens import Bar
from solver.kinds.bar.parts import BarPart
from solver.mechanics.lettering import bar_letter
from solver.mechanics.neighbours import join_sums
from solver.worksheet.choices import below, either, slips, when
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import ALONG, REPORTED, Family, Piece, Step, Worksheet
from solver.worksheet.units import MM, Unit

LENGTHENINGS, DISPLACEMENTS = Family("dl", physical=True), Family("u")


def displacements(
    worksheet: Worksheet, given: Bar, parts: Sequence[BarPart], N: Sequence[Piece], sigma: Sequence[Piece]
) -> None:
    EA = [part.E * part.A for part in parts if part.E and part.A]
    segments = list(enumerate(zip(parts, N, EA, strict=True), 1))
    dl = [
        worksheet.step(f"dl{i}", f"Δl_{i}", _lengthening(*its), _unit(worksheet), "lengthening", family=LENGTHENINGS)
        for i, its in segments
    ]
    by_stress = zip(dl, parts, sigma, strict=True)
    worksheet.way({its: _lengthening(part, stress, part.E) for its, part, stress in by_stress if part.E})
    u = _at_nodes(worksheet, given, dl)
    pieces = [_piece(worksheet, i, *its, u[i - 1], u[i]) for i, its in segments]
    worksheet.diagram("u", "u", _unit(worksheet), pieces, shown_with="displacement")


def _lengthening(part: BarPart, N: Piece, EA: Formula) -> Formula:
    """Returns the lengthening from the force and the rigidity, or just as well from the stress and the modulus."""
    if N.start is N.end:
        return N.start * part.length / EA + part.swelling
    wrong = {"end-force/start": N.start * part.length / EA, "end-force/end": N.end * part.length / EA}
    return slips((N.start + N.end) * part.length / (2 * EA), wrong) + part.swelling


def _at_nodes(worksheet: Worksheet, given: Bar, dl: Sequence[Formula]) -> list[Step]:
    backwards, named = given.supports == "right", worksheet.quantities
    nodes = list(range(len(dl) + 1))[:: -1 if backwards else 1]
    gains = [-one for one in reversed(dl)] if backwards else dl

    def displacement(k: int, formula: Formula) -> Step:
        held = k == 0 or (k == len(dl) and given.supports == "both" and given.gap is None)
        topic, beside = (REPORTED, "displacement") if held else ("displacement", "")
        step = partial(worksheet.step, family=DISPLACEMENTS, shown_with=beside, stage="displacement")
        return step(f"u{nodes[k]}", f"u_{bar_letter(nodes[k])}", formula, _unit(worksheet), topic)

    u = [displacement(0, ZERO)]
    for k, gain in enumerate(gains, 1):
        summed = from_the_end = (ZERO if k == 1 else u[-1]) + gain
        if given.gap is not None:
            from_the_end = when(below(named["gap"], named["free_end"]), named["gap"] - total(gains[k:]), summed)
        elif given.supports == "both":
            from_the_end = -total(gains[k:])
        u.append(displacement(k, slips(either(summed, from_the_end), {"lengthenings-not-summed": gain})))
    join_sums(worksheet, u[1:], gains, closes=given.supports == "both" and given.gap is None)
    return u[::-1] if backwards else u


def _piece(worksheet: Worksheet, i: int, part: BarPart, N: Piece, EA: Formula, start: Formula, end: Formula) -> Piece:
    """Under a distributed load it is a parabola, with an extreme where the strain is zero."""
    if N.start is N.end:
        return Piece(start, end)
    curve = start + ((N.start + (N.end - N.start) * ALONG / 2) * part.length / EA + part.swelling) * ALONG
    first, last = (force + part.swelling * EA / part.length for force in (N.start, N.end))
    crosses, where = below(first * last, 0), first * part.length / (N.start - N.end)
    x = worksheet.step(
        f"x_extreme{i}", "x_0", where, worksheet.measures.length, only_if=crosses, stage="extreme", member=i
    )
    extreme = (ZERO if isinstance(start, Step) and start.formula is ZERO else start) + first * x / (2 * EA)
    turn = worksheet.step(
        f"u_extreme{i}",
        "u_extreme",
        extreme,
        _unit(worksheet),
        only_if=crosses,
        shown_with="displacement",
        stage="extreme",
        member=i,
    )
    return Piece(start, end, curve, ((x / part.length, turn),))


def _unit(worksheet: Worksheet) -> Unit:
    return worksheet.measures.of(1, 1, "EA") if worksheet.measures.terms else MM
