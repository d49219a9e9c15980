"""Formulas that people read in two ways. They are refused, with the way to write each reading."""

import re
from collections.abc import Callable
from itertools import pairwise

from solver.blackboard.names import FUNCTIONS
from solver.blackboard.parsing import SyntaxNode


def refuse_two_readings(node: SyntaxNode, has_name: Callable[[str], bool], is_a_number: Callable[[str], bool]) -> None:
    """Raises FormulaError. The two functions tell whether a name is known, and whether it has no dimension."""
    if node.kind == "term":
        _refuse_loose_divisor(node)
    elif node.kind == "tight":
        _refuse_inverse_function(node)
    elif node.kind in ("NUMBER", "MEASURE"):
        exponent = re.search("([eE])([-+]?)[0-9]+", node.text.partition("{")[0])
        if exponent and (has_name(exponent[0]) or (exponent[2] and is_a_number(exponent[1]))):
            raise node.error("number-or-name")  # 2e1 beside e1, and 2e−1 beside e
    for part in node.parts:
        refuse_two_readings(part, has_name, is_a_number)


def _refuse_loose_divisor(term: SyntaxNode) -> None:
    """T/0.2d³ plainly divides by all of 0.2d³. But 1/2 (1 + μ), E/2 (1 + μ) and F/2cos(α) may divide by 2 alone."""
    for above, sign, below in zip(term.parts[::2], term.parts[1::2], term.parts[2::2], strict=False):
        if sign.text != "/" or below.kind != "tight":
            continue
        if len(below.parts) == 2 and _has_a_raised_function(below):  # F/sin²(α) has one factor below
            continue
        is_a_fraction = _unsigned(above).kind == below.parts[0].kind == "NUMBER"
        is_spaced = any(left.end < right.start for left, right in pairwise(below.parts))
        last = below.parts[-1]
        is_a_call = last.kind == "call" and last.parts[0].text in FUNCTIONS  # a table's value is as plain as a name
        ends_in_a_function = is_a_call or last.kind == "radical" or _has_a_raised_function(below)
        if is_a_fraction or is_spaced or ends_in_a_function:
            raise sign._replace(end=below.end).error("loose-divisor")


def _refuse_inverse_function(tight: SyntaxNode) -> None:
    """tg⁻¹(x) is the arctangent to some, and 1/tg(x) to others."""
    if _has_a_raised_function(tight):
        exponent = tight.parts[-2].parts[-1]
        exponent = exponent.parts[1] if exponent.kind == "bracket" else exponent
        if exponent.text.startswith("⁻") or (exponent.kind == "sign" and exponent.parts[0].text == "-"):
            raise tight.parts[-2].error("inverse-or-reciprocal")


def _has_a_raised_function(tight: SyntaxNode) -> bool:
    """Tells whether it ends as sin²(x) does."""
    raised, last = tight.parts[-2:]
    return raised.kind in ("superscript", "power") and raised.parts[0].kind == "NAME" and last.kind == "bracket"


def _unsigned(node: SyntaxNode) -> SyntaxNode:
    return _unsigned(node.parts[1]) if node.kind == "sign" else node
