"""The check of a demand against what is allowed."""

from solver.worksheet.choices import below, check
from solver.worksheet.formula import Formula
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import NUMBER


def add_check(
    worksheet: Worksheet, demand: Formula, allowed: Formula, name: str = "strength", topic: str = "strength-check"
) -> None:
    """Adds the conclusion, and a step that is there only where the check fails, for the key and the audit."""
    worksheet.step(name, "", check(demand, allowed), NUMBER, topic)
    exceeded = below(allowed, demand)
    worksheet.step("sigma_excess", "", demand / allowed, only_if=exceeded, shown_with=topic, stage="exceeded")
