"""Which of the asked steps an answer is worked from, on each of its ways."""

from collections.abc import Sequence
from functools import lru_cache

from solver.worksheet.choices import Size
from solver.worksheet.formula import Formula
from solver.worksheet.steps import USUAL, Step, Way, walk


@lru_cache(maxsize=4096)
def feeding(step: Step, asked: frozenset[Step], way: Way = USUAL) -> list[Step]:
    """The asked steps that this one is worked from, directly or through unasked ones."""
    return asked_in(way.to(step), asked, way)


def asked_in(formula: Formula, asked: frozenset[Step], way: Way = USUAL) -> list[Step]:
    return [node for node in walk(formula, stop_at=asked, way=way) if isinstance(node, Step) and node in asked]


def forbidding(step: Step, asked: frozenset[Step]) -> list[Step]:
    """Returns, for a size that is rounded up, the asked required diameters that it must not be below."""
    sources = feeding(step, asked) if isinstance(step.core, Size) and step.core.upward else []
    return sources if all(source.unit == step.unit for source in sources) else []


def leading_to(step: Step, asked: frozenset[Step], ways: Sequence[Way]) -> list[Way]:
    """Returns the ways that change the step, or an unasked step that it rests on, and do not go in a circle."""
    found = []
    usual = {
        step,
        *(node for node in walk(step.formula, stop_at=asked) if isinstance(node, Step) and node not in asked),
    }
    for way in (way for way in ways if not usual.isdisjoint(way.formulas)):
        nodes = walk(way.to(step), stop_at=asked, way=way)
        hidden = [node for node in nodes if isinstance(node, Step) and node in way.formulas and node not in asked]
        circles = step in feeding(step, asked, way) or any(one in walk(way.to(one), way=way) for one in hidden)
        if (hidden or step in way.formulas) and not circles:
            found.append(way)
    return found
