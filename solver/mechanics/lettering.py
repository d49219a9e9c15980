"""The letters of nodes, and the numerals of sections."""

from string import ascii_uppercase


def node_letter(node: int) -> str:
    return ascii_uppercase[node % 26] * (node // 26 + 1)


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]
