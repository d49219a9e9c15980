"""The strains at a point, by the generalised Hooke's law."""

from collections.abc import Sequence

from solver.kinds.stress.theories import Principals
from solver.worksheet.choices import slips
from solver.worksheet.formula import ZERO, Formula, Value, total
from solver.worksheet.steps import Family, Step, Worksheet
from solver.worksheet.units import GPA, NUMBER

STRAINS = Family("epsilon", physical=True)


def strains(
    worksheet: Worksheet,
    normal: Sequence[Formula],
    tau: Formula,
    principal: Principals,
    *,
    E: Value | None,
    nu: Formula | None,
) -> None:
    modulus = None if E is None else worksheet.given("E", "E", E, GPA)
    if not (modulus and nu):
        return

    def along(letters: str, stresses: Sequence[Formula], topic: str) -> list[Step]:
        steps = []
        for k, letter in enumerate(letters):
            across = nu * total([*stresses[:k], *stresses[k + 1 :]])
            across = across if across is ZERO else slips(-across, {"poisson-left-out": ZERO, "poisson-added": across})
            formula = (stresses[k] + across) / modulus
            steps.append(worksheet.step(f"epsilon_{letter}", f"ε_{letter}", formula, NUMBER, topic, family=STRAINS))
        return steps

    by_axes, by_principal = along("xyz", normal, "strain"), along("123", principal, "principal-strain")
    volume = worksheet.step("volume_strain", "ε_V", total(by_axes), NUMBER, "volume-strain", family=STRAINS)
    for formula in (total(by_principal), *((1 - 2 * nu) * total(some) / modulus for some in (normal, principal))):
        worksheet.way({volume: formula})
    if tau is not ZERO:
        G = worksheet.step("G", "G", modulus / (2 * (1 + nu)), GPA, stage="shear-strain")
        worksheet.step("gamma_xy", "γ_xy", tau / G, NUMBER, "shear-strain", family=Family("gamma"))
