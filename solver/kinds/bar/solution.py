"""The solution of a bar, as far as its givens allow, and what its drawing shows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from solver.kinds.bar.displacements import displacements
from solver.kinds.bar.givens import Bar
from solver.kinds.bar.parts import parts_of
from solver.kinds.bar.statics import normal_forces
from solver.kinds.bar.strength import allowed_stresses, judge, least_area, stresses, with_areas
from solver.kinds.kind import Kind
from solver.mechanics.lettering import bar_letter, node_letter
from solver.mechanics.parameters import Parameters, letters
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag
from solver.worksheet.steps import Given, Worksheet


def solve(worksheet: Worksheet, given: Bar) -> None:
    _as_far_as_it_goes(worksheet, given)
    for quantity in worksheet.quantities.values():
        if quantity.symbol.endswith(bar_letter(0)):  # stored lines call that section A
            worksheet.former[quantity.symbol[:-1] + node_letter(0)] = quantity


def _as_far_as_it_goes(worksheet: Worksheet, given: Bar) -> None:
    parameters = Parameters.of(worksheet, q=given.q, F=given.F, l=given.l)
    parts, allowed = parts_of(worksheet, given), allowed_stresses(worksheet, given)
    N = normal_forces(worksheet, given, parts)
    A = least_area(parameters, parts, N, allowed) if given.has_ratios and allowed else None
    if given.in_terms_of and given.has_ratios:
        parts = [replace(part, A=part.ratio * letters("A"), E=letters("E")) for part in parts]
    elif A:
        parts = with_areas(worksheet, parts, A)
    if not (areas := [part.A for part in parts if part.A]):
        return
    sigma = stresses(worksheet, areas, N)
    if given.has_areas and allowed:
        judge(worksheet, given, N, sigma, allowed)
    if given.has_moduli or given.in_terms_of:
        displacements(worksheet, given, parts, N, sigma)


@dataclass(frozen=True)
class BarSpan:
    length: Given | None = None
    section: Given | None = None  # its area, its diameter, or its ratio to the sought area
    distributed: Given | None = None
    heating: Given | None = None


@dataclass(frozen=True)
class BarScheme:
    spans: tuple[BarSpan, ...]
    forces: tuple[Given | None, ...]
    supports: str
    gap: Given | None = None
    upright: bool = False


def scheme(givens: Mapping[str, Given], given: Bar) -> BarScheme:
    def load(name: str) -> Given | None:
        return givens[name] if givens[name].amount else None

    spans = tuple(
        BarSpan(
            givens[f"l{i}"],
            givens.get(f"A{i}") or givens.get(f"d{i}") or givens.get(f"ratio{i}"),
            load(f"q{i}"),
            load(f"heating{i}"),
        )
        for i in range(1, len(given.segments) + 1)
    )
    forces = tuple(load(f"F{node}") for node in range(len(spans) + 1))
    return BarScheme(spans, forces, given.supports, givens.get("gap"), given.is_upright)


def _no_force(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    return [(at(piece.start) == 0) & (at(piece.end) == 0) for piece in worksheet.diagrams["N"].pieces]


def _gap_stays_open(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    named = worksheet.quantities
    return [at(named["free_end"]) <= at(named["gap"])] if "gap" in named else []


KIND = Kind(
    "bar",
    Bar,
    solve,
    scheme,
    asks=("reaction", "normal-force", "required-area", "normal-stress", "displacement"),
    result="N1_start",
    findings={"no_force": _no_force, "gap_stays_open": _gap_stays_open},
    of_nodes=("forces",),
    shifts=("u",),
)
