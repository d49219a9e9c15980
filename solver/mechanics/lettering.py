"""The letters of nodes, and the numerals of sections."""

from collections.abc import Callable
from string import ascii_uppercase

Lettering = Callable[[int], str]


def node_letter(node: int) -> str:
    return ascii_uppercase[node % 26] * (node // 26 + 1)


def bar_letter(node: int) -> str:
    """A bar's first section is the origin O, since A is its area."""
    return node_letter(node) if node else "O"


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]
