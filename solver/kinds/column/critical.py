"""A column's critical force: by Euler's formula, or below its limit by Yasinsky's."""

from solver.kinds.column.givens import Strut
from solver.worksheet.choices import at_most, below, by_formulas, slips, smaller, when
from solver.worksheet.formula import ONE, PI, Formula, Value, as_formula, root
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import GPA, KN, MPA, NUMBER, Unit

OF_ST3 = {"lambda_limit": 100.0, "yasinsky_a": 310e6, "yasinsky_b": 1.14e6, "sigma_y": 240e6}
PI_SQUARED = by_formulas(exact=PI**2, rounded=as_formula(10))


def critical_force(worksheet: Worksheet, given: Strut, slenderness: Formula, A: Formula) -> Step | None:
    """Another material than Ст3 has one only as far as the teacher has given its constants."""

    def constant(name: str, symbol: str, unit: Unit) -> Formula | None:
        amount: Value | None = getattr(given, name)
        amount = OF_ST3.get(name) if amount is None and given.is_of_st3 else amount
        return None if amount is None else worksheet.given(name, symbol, amount, unit)

    if given.E is None:
        return None
    E = worksheet.given("E", "E", given.E, GPA)
    limit: Formula | None
    if proportional := constant("sigma_proportional", "σ_proportional", MPA):
        limit = worksheet.step(
            "lambda_limit",
            "λ_limit",
            root(PI_SQUARED * E / proportional),
            NUMBER,
            "limit-slenderness",
            shown_with="critical-stress",
        )
    elif not (limit := constant("lambda_limit", "λ_limit", NUMBER)):
        return None
    euler, is_slender = PI_SQUARED * E / slenderness**2, at_most(limit, slenderness)
    a, b = constant("yasinsky_a", "a_yasinsky", MPA), constant("yasinsky_b", "b_yasinsky", MPA)
    formula, exists, branches = euler, is_slender, {"euler": is_slender}
    if a and b:
        line, most = a - b * slenderness, constant("sigma_y", "σ_yield", MPA)
        is_short = below(most, line) if most else below(ONE, 0)
        formula = when(is_slender, euler, smaller(line, most) if most else line)
        formula, exists = slips(formula, {"euler-below-its-limit": euler, "yasinsky-above-its-limit": line}), ONE
        branches |= {"yasinsky": (1 - is_slender) * (1 - is_short), "stocky": (1 - is_slender) * is_short}
    stress = worksheet.step("sigma_cr", "σ_cr", formula, MPA, "critical-stress", only_if=exists)
    for stage, is_taken in branches.items():
        worksheet.step(stage, "", ONE, only_if=is_taken, shown_with="critical-stress", stage=stage)
    return worksheet.step("F_cr", "F_cr", stress * A, KN, "critical-force", only_if=exists)
