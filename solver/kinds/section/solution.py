"""The solution of a section, as far as its givens allow."""

from collections.abc import Mapping
from dataclasses import replace

from solver.kinds.kind import Kind
from solver.kinds.section.axes import principal_axes
from solver.kinds.section.givens import Section
from solver.kinds.section.loading import load, where_it_acts
from solver.kinds.section.strength import limits
from solver.sections.placing import SectionSizes, place
from solver.sections.properties import cross_section
from solver.sections.scheme import DrawnSize, SectionScheme, section_scheme, value_of
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import KN


def solve(worksheet: Worksheet, given: Section) -> None:
    sizing = SectionSizes(worksheet, sought=bool(given.sought), a=given.a)
    section = cross_section(sizing, place(sizing, given.parts))
    axes = principal_axes(section)
    if not given.is_loaded:
        return
    stresses = load(section, axes, given)
    if given.sigma_allow is None:
        return
    allowed = limits(worksheet, given.sigma_allow, given.sigma_allow_compression)
    if given.sought:
        stresses.size(allowed, given.sizes)
        return
    factor, named = stresses.check(allowed), worksheet.quantities
    if force := named.get("transverse" if given.force is None else "" if given.is_bent else "force"):
        worksheet.step("F_allow", f"[{force.symbol}]", factor * abs(force), KN, "allowable-load")


def scheme(givens: Mapping[str, Given], given: Section) -> SectionScheme:
    sizing = SectionSizes(Worksheet(), sought=bool(given.sought), a=given.a)
    parts = place(sizing, given.parts)
    across = None if given.transverse is None else (givens["transverse"], givens["lean"])
    drawn = replace(section_scheme(parts, givens), has_axes=True, across=across)
    if not given.is_eccentric:
        return drawn
    spot, at = ([value_of(length) for length in point] for point in where_it_acts(sizing, parts, given))
    sizes = [DrawnSize(givens[f"at_{'xy'[k]}"], k, *sorted((spot[k], at[k]))) for k in (0, 1) if spot[k] != at[k]]
    return replace(drawn, force_at=(at[0], at[1]), force_sizes=sizes)


def _of_one_sign(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    named = worksheet.quantities
    return [at(named["sigma_max"] * named["sigma_min"]) >= 0 if "sigma_max" in named else False]


KIND = Kind(
    "section",
    Section,
    solve,
    scheme,
    asks=(
        *("parts-area", "centroid", "central-inertia", "product", "principal-angle", "principal-inertia", "radius"),
        *("whole-moment", "plane-moment", "eccentricity", "neutral-line", "extreme-stress"),
        *("required-size", "size", "load-factor"),
    ),
    result="I_x",
    findings={"inside_the_kern": _of_one_sign},
)
