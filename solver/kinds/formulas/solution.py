"""The kind that has no mechanics of its own: its worksheet holds a teacher's lines alone."""

from solver.kinds.kind import CommonGivens, Kind, at_least
from solver.worksheet.steps import Worksheet


def solve(_worksheet: Worksheet, given: CommonGivens) -> None:
    at_least(1, "steps", given.script.lines)


KIND = Kind("formulas", CommonGivens, solve, asks=(), result="")
