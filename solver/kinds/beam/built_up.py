"""The strength of a beam or a frame whose section is made of parts: its check, its load or its size."""

from collections.abc import Sequence
from dataclasses import replace

from solver.errors import GivenError
from solver.kinds.beam.givens import Bent
from solver.kinds.beam.sections import add_shear_check
from solver.kinds.section.axes import modulus
from solver.kinds.section.strength import Limits, Stresses
from solver.mechanics.parameters import Parameters
from solver.reading.profiles import listed
from solver.sections.depth import Depth
from solver.sections.placing import PlacedPart, SectionSizes, place
from solver.sections.properties import CrossSection, cross_section
from solver.worksheet.choices import below, larger, largest, slips, smaller, smallest
from solver.worksheet.formula import ONE, ZERO, Formula, Function, Value
from solver.worksheet.steps import Family, Step, kept
from solver.worksheet.units import CM3, CM4, MPA


def built_up_strength(
    parameters: Parameters,
    given: Bent,
    allowed: Limits | None,
    Q_max: Step,
    M_max: Step,
    moments: Sequence[Formula] = (),
) -> Formula:
    """Returns its moment of inertia. Only a beam has signed `moments`, since it alone has a top and a bottom."""
    worksheet = parameters.worksheet
    sizing = SectionSizes(worksheet, given.size_letter, sought=bool(given.sought), a=given.a)
    section = cross_section(sizing, place(sizing, given.parts), prefix="section_", unasked=("x_c", "I_y", "I_xy"))
    if section.is_turned:
        raise GivenError("parts", "bends-obliquely")
    stresses = Stresses(section, power=3)
    if section.symmetric[1] or not moments:
        M = parameters.in_numbers("M_max", M_max.symbol, M_max, 1, 1, "parts-moment-value")
        most = stresses.add("sigma_max", "σ_max", M / _modulus(section), "largest-normal-stress", stage="parts-stress")
        stresses = replace(stresses, most=most, least=-most)
    else:
        stresses = _at_both_edges(parameters, stresses, moments)
    scale: Formula = ONE
    if allowed and given.sought:
        scale = stresses.size(allowed, given.sizes)
    elif allowed:
        stresses.check(allowed)
    if given.tau_allow is not None:
        Q = parameters.in_numbers("Q_max", Q_max.symbol, Q_max, 1, 0, "shear-value")
        add_shear_check(worksheet, given.tau_allow, [_shear(section, Q, scale)])
    if scale is ONE:
        return section.I[0]
    return worksheet.step("I", "I_x", kept(section.I[0]) * scale**4, CM4, stage="inertia")


def _alone(section: CrossSection) -> PlacedPart | None:
    """Returns the part, if the section is one upright I-beam or channel. Its table then has all that is needed."""
    (part, *others) = section.parts
    return part if not others and part.given.rolled in ("i-beam", "channel") and not part.is_on_its_side else None


def _from_its_table(section: CrossSection, what: str) -> Step | None:
    part = _alone(section)
    if not (part and part.given.rolled and part.profile):
        return None
    formula = listed(part.given.rolled, what, part.profile)
    return section.worksheet.step(f"listed_{what}", what, formula, CM3, stage="tabled", member=1, is_exact=True)


def _modulus(section: CrossSection) -> Step:
    return _from_its_table(section, "W_x") or modulus(section, 0, "W")


def _at_both_edges(parameters: Parameters, stresses: Stresses, moments: Sequence[Formula]) -> Stresses:
    """The largest moment need not be the dangerous one, so that of the other sign is tried too."""
    section, step, unit = stresses.section, parameters.worksheet.step, parameters.worksheet.measures.moment
    top, bottom, I = section.to_the_edge(1, 1), section.to_the_edge(1, -1), section.I[0]
    stretched, pressed = [], []
    for word, sign, extreme in (("sagging", "+", largest), ("hogging", "−", smallest)):
        peak = step(
            f"M_{word}", f"M_{sign}", extreme([ZERO, *moments]), unit, stage="peak-moments", shown_with="edge-stress"
        )
        M = parameters.in_numbers(f"M_{word}", peak.symbol, peak, 1, 1, "parts-moment-value")
        lower, upper = (
            stresses.add(
                f"sigma_{word}_{edge}",
                f"σ_{sign} {edge}",
                formula,
                None,
                stage="edge-stresses",
                member=word,
                shown_with="edge-stress",
            )
            for edge, formula in (
                ("bottom", M * slips(bottom, {"edges-swapped": top}) / I),
                ("top", -(M * slips(top, {"edges-swapped": bottom}) / I)),
            )
        )
        stretched.append(lower if word == "sagging" else upper)
        pressed.append(upper if word == "sagging" else lower)
    most = stresses.add("sigma_tension", "σ_tension", larger(*stretched), "edge-stress", of_others=True)
    least = stresses.add("sigma_compression", "σ_compression", smaller(*pressed), "edge-stress", of_others=True)
    stresses.add(
        "sigma_max", "σ_max", larger(most, abs(least)), "largest-normal-stress", stage="parts-stress", of_others=True
    )
    return replace(stresses, most=most, least=least)


def _shear(section: CrossSection, Q: Formula, scale: Formula) -> Step:
    """Adds the largest shear stress by Zhuravsky's formula, at the level where S/b is largest."""
    worksheet, unit, cut = section.worksheet, section.sizing.unit, Depth(section).most_sheared()

    def read(name: str, symbol: str, value: Value, power: int = 1) -> Step:
        formula = Function((), "", lambda: value)
        return worksheet.step(
            f"cut_{name}", symbol, formula, unit(power), stage="cut", shown_with="shear-stress", is_exact=True
        )

    read("level", "y_0 cut", cut.level)
    width = read("width", "b_cut", cut.width)
    worksheet.require(below(0, width), "parts", "parts-apart")
    if not (S := _from_its_table(section, "S_x")):
        area, height = read("area", "A_cut", cut.area, 2), read("centroid", "y_cut", cut.moment / cut.area)
        S = worksheet.step("cut_S", "S_x", area * (height - section.centroid[1]), unit(3), stage="first-moment")
    first, inertia, wide = (one if scale is ONE else kept(one) for one in (S, section.I[0], width))
    formula = Q * first / (inertia * wide * scale**2)
    wrong = {"whole-first-moment": 2 * formula, "mean-shear": Q / (section.A * scale**2)}
    return worksheet.step(
        "tau_max",
        "τ_max",
        slips(formula, wrong),
        MPA,
        "shear-stress",
        family=Family("tau", signed=False),
        stage="parts-shear",
    )
