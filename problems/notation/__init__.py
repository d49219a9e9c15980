"""Symbols, numbers and formulas as the reader sees them, in the active language."""
