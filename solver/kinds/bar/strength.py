"""The stresses in a bar, and the three questions of strength: the area, the check and the allowable load."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.kinds.bar.givens import Bar
from solver.kinds.bar.parts import BarPart
from solver.mechanics.lettering import bar_letter
from solver.mechanics.parameters import Parameters
from solver.worksheet.choices import below, check, largest, pick, slips, when, which_largest
from solver.worksheet.formula import ONE, Formula
from solver.worksheet.steps import REPORTED, Family, Piece, Step, Worksheet
from solver.worksheet.units import CM2, MPA, NUMBER

STRESSES = Family("sigma", physical=True)


@dataclass(frozen=True)
class Allowed:
    tension: Formula
    compression: Formula

    def share(self, piece: Piece, ratio: Formula = ONE) -> Formula:
        """Returns, for a stress, the part of what is allowed that it takes. Of a force, the area that it needs."""
        return largest([abs(end) / (ratio * self.at(end)) for end in dict.fromkeys((piece.start, piece.end))])

    def at(self, signed: Formula) -> Formula:
        """Returns the limit for a stress or a force of this sign."""
        if self.compression is self.tension:
            return self.tension
        right = when(below(signed, 0), self.compression, self.tension)
        swapped = when(below(signed, 0), self.tension, self.compression)
        forms = {"swapped": swapped, "tension": self.tension, "compression": self.compression}
        return slips(right, {f"other-allowable/{form}": wrong for form, wrong in forms.items()})


def allowed_stresses(worksheet: Worksheet, given: Bar) -> Allowed | None:
    if given.sigma_allow is None:
        return None
    if given.sigma_allow_compression is None:
        return Allowed(*[worksheet.given("sigma_allow", "[σ]", given.sigma_allow, MPA)] * 2)
    return Allowed(
        worksheet.given("sigma_allow", "[σ]_tension", given.sigma_allow, MPA),
        worksheet.given("sigma_allow_compression", "[σ]_compression", given.sigma_allow_compression, MPA),
    )


def least_area(parameters: Parameters, parts: Sequence[BarPart], efforts: Sequence[Piece], allowed: Allowed) -> Step:
    worksheet = parameters.worksheet
    forces = {end: parameters.put_into(end, 1, 0) for piece in efforts for end in (piece.start, piece.end)}
    N = [Piece(forces[piece.start], forces[piece.end]) for piece in efforts]
    needs = [
        worksheet.step(f"A_need{i}", f"A_required {i}", allowed.share(force, part.ratio), CM2, stage="required-area")
        for i, (part, force) in enumerate(zip(parts, N, strict=True), 1)
    ]
    wrong = {
        "largest-force": pick(which_largest([_size(force) for force in N]), needs),
        "ratio-ignored": largest([allowed.share(force) for force in N]),
    }
    A = worksheet.step("A_required", "A", slips(largest(needs), wrong), CM2, "required-area")
    worksheet.require(below(0, A), "forces", "no-load")
    return A


def with_areas(worksheet: Worksheet, parts: Sequence[BarPart], A: Formula) -> list[BarPart]:
    return [
        part.with_area(A if part.ratio is ONE else worksheet.step(f"A{i}", f"A_{i}", part.ratio * A, CM2, stage="area"))
        for i, part in enumerate(parts, 1)
    ]


def stresses(worksheet: Worksheet, areas: Sequence[Formula], N: Sequence[Piece]) -> list[Piece]:
    unit = worksheet.measures.of(1, 0, "A") if worksheet.measures.terms else MPA

    def stress(name: str, symbol: str, formula: Formula, topic: str = "normal-stress") -> Step:
        return worksheet.step(name, symbol, formula, unit, topic, family=STRESSES, member=len(pieces) + 1)

    pieces: list[Piece] = []
    row = []
    for i, (A, force) in enumerate(zip(areas, N, strict=True), 1):
        if force.start is force.end:
            start = end = stress(f"sigma{i}_start", f"σ_{i}", force.start / A)
            row += [start, stress(f"sigma{i}_end", f"σ_{i}", start, REPORTED)]
        else:
            start = stress(f"sigma{i}_start", f"σ_{i}{bar_letter(i - 1)}", force.start / A)
            end = stress(f"sigma{i}_end", f"σ_{i}{bar_letter(i)}", force.end / A)
            row += [start, end]
        pieces.append(Piece(start, end))
    worksheet.rows.append(row)
    worksheet.diagram("sigma", "σ", unit, pieces, shown_with="normal-stress")
    sizes = [_size(piece) for piece in pieces]
    most = slips(largest(sizes), {"largest-force": pick(which_largest([_size(force) for force in N]), sizes)})
    worksheet.step("sigma_max", "|σ|_max", most, unit, "largest-normal-stress", family=Family("most", signed=False))
    return pieces


def judge(worksheet: Worksheet, given: Bar, N: Sequence[Piece], sigma: Sequence[Piece], allowed: Allowed) -> None:
    """Adds the checks of strength for a bar whose areas are given."""
    used = [
        worksheet.step(f"used{i}", f"η_{i}", allowed.share(piece), stage="share-used")
        for i, piece in enumerate(sigma, 1)
    ]
    by_force = which_largest([_size(force) for force in N])
    if len(used) > 1:
        worksheet.step("dangerous", "", slips(which_largest(used), {"largest-force": by_force}), NUMBER, "dangerous")
    most = worksheet.step(
        "used_max", "η_max", slips(largest(used), {"largest-force": pick(by_force, used)}), stage="largest-share"
    )
    worksheet.step("strength", "", check(most, ONE), NUMBER, "strength-check")
    worksheet.step("sigma_excess", "", most, only_if=below(1, most), shown_with="strength-check", stage="exceeded")
    if given.gap is None and not given.is_heated:
        worksheet.step("load_factor", "k", 1 / most, NUMBER, "load-factor")


def _size(piece: Piece) -> Formula:
    return largest([abs(end) for end in dict.fromkeys((piece.start, piece.end))])
