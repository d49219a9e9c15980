"""A column's slenderness, from the fixing of its ends and the radii of gyration of its section."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.errors import GivenError
from solver.kinds.column.givens import MU, Strut
from solver.mechanics.principal import mean_of, radius_of
from solver.sections.properties import CrossSection
from solver.worksheet.choices import larger, slips, smaller, smallest
from solver.worksheet.formula import ONE, Formula, Listed, root
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import METRE, NUMBER


class Buckling(NamedTuple):
    """It is one way in which a column may buckle."""

    axis: str  # x, y, or min for whichever is the weakest
    mu: Formula
    length: Formula

    @property
    def reduced(self) -> Formula:
        return slips(self.mu, {"mu-left-out": ONE}) * self.length


def ways_to_buckle(worksheet: Worksheet, given: Strut) -> list[Buckling]:
    """A column whose parts are spaced is as stable about y as about x, so x alone counts."""
    length = worksheet.given("length", "l", given.length, METRE)
    if given.mu_x is not None and given.mu_y is not None:
        ways = [
            Buckling(axis, worksheet.given(f"mu_{axis}", f"μ_{axis}", mu), length)
            for axis, mu in (("x", given.mu_x), ("y", given.mu_y))
        ]
        return ways[:1] if given.spaced else ways
    mu: Formula
    if ends := given.ends:
        mu = worksheet.step("mu", "μ", Listed((), "", lambda: MU[ends]), NUMBER, "length-factor", is_exact=True)
    else:
        mu = worksheet.given("mu", "μ", 1.0 if given.mu is None else given.mu)
    return [Buckling("x" if given.spaced else "min", mu, length)]


def radii_of(section: CrossSection, ways: Sequence[Buckling], prefix: str = "") -> list[Step]:
    """Adds the radius of gyration that goes with each way."""
    worksheet, (I_x, I_y), unit = section.worksheet, section.I, section.sizing.unit
    if section.is_turned and ways[0].axis != "min":
        raise GivenError("spaced" if len(ways) == 1 else "mu_x", "not-principal")
    inertias: dict[str, Formula] = {"x": I_x, "y": I_y}
    if ways[0].axis == "min":
        mean, radius = mean_of(I_x, I_y), radius_of(I_x, I_y, section.I_xy)
        least, most = (mean - radius, mean + radius) if section.is_turned else (smallest([I_x, I_y]), larger(I_x, I_y))
        wrong = {"larger-inertia": most} | ({"not-the-principal": smaller(I_x, I_y)} if section.is_turned else {})
        inertias["min"] = worksheet.step(f"{prefix}I_min", "I_min", slips(least, wrong), unit(4), "least-inertia")

    def radius_about(axis: str) -> Step:
        square = inertias[axis] / section.A
        formula = slips(root(square), {"root-left-out": square / unit().scale})
        return worksheet.step(f"{prefix}i_{axis}", f"i_{axis}", formula, unit(), "radius")

    return [radius_about(way.axis) for way in ways]


def greatest(ways: Sequence[Buckling], radii: Sequence[Formula]) -> Formula:
    first, *others = (way.reduced / radius for way, radius in zip(ways, radii, strict=True))
    return _governing(first, others[0]) if others else first


def add_slenderness(worksheet: Worksheet, ways: Sequence[Buckling], radii: Sequence[Formula]) -> Step:
    formula = greatest(ways, radii)
    if len(ways) > 1:
        x, y = (
            worksheet.step(
                f"lambda_{way.axis}", f"λ_{way.axis}", greatest([way], [radius]), NUMBER, "plane-slenderness"
            )
            for way, radius in zip(ways, radii, strict=True)
        )
        formula = _governing(x, y)
    return worksheet.step("lambda", "λ", formula, NUMBER, "slenderness")


def _governing(one: Formula, other: Formula) -> Formula:
    return slips(larger(one, other), {"larger-inertia": smaller(one, other)})
