"""The solution of a column: its check or its allowable force, after its size or its profile if that is sought."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.kinds.column.approximations import approximate, at_a_profile, at_a_size
from solver.kinds.column.critical import PI_SQUARED, critical_force
from solver.kinds.column.givens import Strut
from solver.kinds.column.searching import Candidates, find_size
from solver.kinds.column.slenderness import Buckling, add_slenderness, greatest, radii_of, ways_to_buckle
from solver.kinds.kind import Kind
from solver.mechanics.checking import add_check
from solver.sections.placing import SectionSizes, place
from solver.sections.properties import CrossSection, cross_section
from solver.sections.scheme import SectionScheme, section_scheme
from solver.worksheet.choices import at_most, below, slips, smallest, when
from solver.worksheet.formula import ONE, ZERO, Formula, root
from solver.worksheet.steps import Family, Given, Step, Worksheet, kept
from solver.worksheet.units import CM, CM2, KN, MPA, NUMBER, PERCENT, PROFILE

NOMINAL = {"i-beam": 20.0, "channel": 20.0, "angle": 80.08}  # a sheet draws these for a profile that is sought


@dataclass(frozen=True)
class StrutScheme:
    section: SectionScheme
    length: Given
    force: Given | None
    ends: str  # empty where μ is given
    mus: Sequence[Given]


def solve(worksheet: Worksheet, given: Strut) -> None:
    F = None if given.force is None else worksheet.given("force", "F", given.force, KN)
    allowed = None if given.sigma_allow is None else worksheet.given("sigma_allow", "[σ]", given.sigma_allow, MPA)
    ways = ways_to_buckle(worksheet, given)
    sizing, profile = SectionSizes(worksheet, sought=bool(given.sought), a=given.a), None
    if F and allowed and given.seeks_a_profile:
        candidates = Candidates.of(given, ways)
        approximate(worksheet, given.table, F, allowed, partial(at_a_profile, candidates, ways), "profile")
        profile = candidates.find(worksheet, given.table, F / allowed, ways)
    prefix, unasked = "multiple_" if given.sought else "", ("x_c", "I_y", "I_xy") if given.spaced else ()
    section = cross_section(sizing, place(sizing, given.parts, profile), prefix=prefix, unasked=unasked)
    radii: Sequence[Formula] = radii_of(section, ways, prefix)
    A: Formula = section.A
    if given.spaced:
        _spacing(section, given)
    if F and allowed and given.sought:
        approximate(worksheet, given.table, F, allowed, partial(at_a_size, A, ways, radii), "size")
        a = find_size(worksheet, given.table, F / allowed, A, greatest(ways, radii), given.sizes)
        A = worksheet.step("A", "A", kept(A) * a**2, CM2, "accepted-area")
        radii = [
            worksheet.step(f"i_{way.axis}", f"i_{way.axis}", kept(radius) * a, CM, stage="accepted-radius")
            for way, radius in zip(ways, radii, strict=True)
        ]
    slenderness = add_slenderness(worksheet, ways, radii)
    F_allow = _stability(worksheet, given, slenderness, A, F, allowed) if allowed else None
    if F_cr := critical_force(worksheet, given, slenderness, A):
        _by_its_inertia(worksheet, F_cr, ways, prefix)
        if working := F or F_allow:
            safety = slips(F_cr / working, {"safety-inverted": working / F_cr})
            worksheet.step("safety", "n_st", safety, NUMBER, "safety", only_if=F_cr.only_if)


def _stability(
    worksheet: Worksheet, given: Strut, slenderness: Step, A: Formula, F: Formula | None, allowed: Formula
) -> Step:
    table, chosen = given.table, "size" if given.sought else "profile" if given.seeks_a_profile else ""
    worksheet.require(at_most(slenderness, table.end), "length", "too-slender", count=f"{table.end:g}")
    phi = worksheet.step("phi", "φ", table.as_students_find_it(slenderness), NUMBER, "phi")
    lowered = slips(phi, {"phi-left-out": ONE}) * allowed
    if F:
        stress = worksheet.step("sigma", "σ", F / A, MPA, "stress", shown_with=chosen)
        limit = worksheet.step("sigma_stable", "[σ]_st", lowered, MPA, "stable-stress", shown_with=chosen)
        if chosen:
            worksheet.step("underload", "δ", (limit - stress) / limit, PERCENT, shown_with=chosen, stage="underload")
        else:
            add_check(worksheet, stress, limit, "stability", "stability-check")
    F_allow = worksheet.step("F_allow", "[F]", lowered * A, KN, "allowable-load")
    worksheet.way({F_allow: limit * A} if F else {})
    return F_allow


def _spacing(section: CrossSection, given: Strut) -> None:
    """Adds the distance between the two parts' centroids, and the gap between them, at which λ_y is λ_x."""
    worksheet, unit, (first, second) = section.worksheet, section.sizing.unit, section.own
    touching, named = second.centroid[0] - first.centroid[0], worksheet.quantities
    is_level = at_most(abs(second.centroid[1] - first.centroid[1]), 1e-9)
    worksheet.require(is_level * below(0, touching), "spaced", "two-side-by-side")
    ratio = ONE if given.mu_x is None else (named["mu_y"] / named["mu_x"]) ** 2
    needed = worksheet.step("I_y_needed", "I_y", section.I[0] * ratio, unit(4), stage="equal-stability")
    spare = needed - slips(first.I[1] + second.I[1], {"own-inertia-left-out": ZERO})
    distance = worksheet.step(
        "distance", "e", root(spare * section.A / (first.A * second.A)), unit(), "centre-distance"
    )
    worksheet.require(at_most(touching, distance), "spaced", "stable-with-no-gap")
    gap = slips(distance - touching, {"distance-for-gap": distance})
    worksheet.step("gap", "c", gap, unit(), "gap", family=Family("gap", signed=False))


def _by_its_inertia(worksheet: Worksheet, F_cr: Step, ways: Sequence[Buckling], prefix: str) -> None:
    """Adds Euler's formula for the force itself, as another way for a slender column."""
    named = worksheet.quantities
    scale, limit = named["a"] ** 4 if prefix else ONE, named["lambda_limit"]
    forces = [PI_SQUARED * named["E"] * named[f"{prefix}I_{way.axis}"] * scale / way.reduced**2 for way in ways]
    worksheet.way({F_cr: when(at_most(limit, named["lambda"]), smallest(forces), F_cr.formula)})


def scheme(givens: Mapping[str, Given], given: Strut) -> StrutScheme:
    shape = next((part.shape for part in given.parts if part.is_sought), "")
    sizing = SectionSizes(Worksheet(), sought=bool(given.sought), a=given.a)
    section = section_scheme(place(sizing, given.parts, Given((), "", "", PROFILE, NOMINAL.get(shape, np.nan))), givens)
    if given.spaced:
        section = section.spaced(0.4 * float(np.ptp(section.span(1))), "c")
    mus = [givens[name] for name in ("mu", "mu_x", "mu_y") if name in givens]
    return StrutScheme(section, givens["length"], givens.get("force"), given.ends or "", mus)


KIND = Kind(
    "column",
    Strut,
    solve,
    scheme,
    asks=(
        *("length-factor", "parts-area", "least-inertia", "radius", "size", "profile", "gap", "accepted-area"),
        *("slenderness", "phi", "stability-check", "allowable-load", "critical-stress", "critical-force", "safety"),
    ),
    result="lambda",
)
