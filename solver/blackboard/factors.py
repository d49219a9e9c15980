"""A formula as products, each a flat list of what stands above its line and below it."""

from collections.abc import Iterator

from solver.worksheet import formula as f

Factors = list[tuple[f.Formula, int]]  # each with 1 above the line, and −1 below it


def products(formula: f.Formula) -> Iterator[Factors]:
    """Yields the factors of the whole, and those of each product that stands inside one of them."""
    yield (factors := _factors(formula, 1))
    for factor, _side in factors:
        for part in factor.parts:
            yield from products(part)


def _factors(formula: f.Formula, side: int) -> Factors:
    match formula:
        case f.Product() | f.Negative() | f.Root():
            return [factor for part in formula.parts for factor in _factors(part, side)]
        case f.Quotient():
            return _factors(formula.parts[0], side) + _factors(formula.parts[1], -side)
        case f.Power():
            return _factors(formula.parts[0], side if formula.exponent > 0 else -side)
    return [(formula, side)]
