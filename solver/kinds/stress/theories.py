"""The equivalent stresses by the theories of strength, and the check by one of them."""

from solver.kinds.section.strength import limits
from solver.mechanics.checking import add_check
from solver.worksheet.choices import slips
from solver.worksheet.formula import Formula, Value, root
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import MPA

Principals = tuple[Step, Step, Step]

_NUMERALS = {"first": "I", "second": "II", "tresca": "III", "mises": "IV", "mohr": "mohr"}


def theories(
    worksheet: Worksheet,
    principal: Principals,
    nu: Formula | None,
    allowable: tuple[Value | None, Value | None],
    checked_by: str,
) -> dict[str, Step]:
    first, second, third = principal
    squares = (first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2
    formulas: dict[str, Formula] = {"first": first}
    if nu:
        formulas["second"] = first - nu * (second + third)
    formulas["tresca"] = slips(first - third, {"second-for-third": first - second})
    formulas["mises"] = slips(root(squares / 2), {"half-left-out": root(squares)})
    allowed = None if allowable[0] is None else limits(worksheet, allowable[0], allowable[1])
    if allowed and allowable[1] is not None:
        formulas["mohr"] = first - allowed[0] / allowed[1] * third
    found = {
        theory: worksheet.step(f"sigma_{theory}", f"σ_equivalent {_NUMERALS[theory]}", formula, MPA, theory)
        for theory, formula in formulas.items()
    }
    if allowed:
        add_check(worksheet, found[checked_by], allowed[0])
    return found
