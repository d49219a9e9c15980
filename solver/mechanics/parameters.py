"""The values of a problem's parameters, which are put in last, and only for what is sized."""

from dataclasses import dataclass

from solver.worksheet.formula import ONE, Formula, Value
from solver.worksheet.measures import BY_POWERS
from solver.worksheet.steps import Given, Worksheet, kept
from solver.worksheet.units import KN, KN_PER_M, METRE, Unit, parameter


@dataclass(frozen=True)
class Parameters:
    """The load and the length are ONE where they have no value, or are no parameters."""

    worksheet: Worksheet
    load: Formula
    length: Formula

    @classmethod
    def of(cls, worksheet: Worksheet, *, q: Value | None, F: Value | None, l: Value | None) -> "Parameters":
        letters = worksheet.measures
        load = ONE if q is None else worksheet.given("q", "q", q, KN_PER_M)
        load = load if F is None else worksheet.given("F", letters.load_letter, F, KN)
        return cls(worksheet, load, ONE if l is None else worksheet.given("l", letters.length_letter, l, METRE))

    def lengths_in(self, force: int, length: int) -> Formula:
        """Returns the power of the length that stands in the unit of a result: l² in ql²."""
        power = self.worksheet.measures.length_power(force, length)
        return self.length**power if power > 1 else self.length if power else ONE

    def put_into(self, multiple: Formula, force: int, length: int) -> Formula:
        """Returns a result of these powers of force and length as a number with a unit."""
        if not self.worksheet.measures.terms:
            return multiple
        return kept(multiple) * self.load * self.lengths_in(force, length)

    def in_numbers(self, name: str, symbol: str, multiple: Formula, force: int, length: int, stage: str) -> Formula:
        """Adds the step that puts the values into a result. With no parameters there is none to add."""
        if not self.worksheet.measures.terms:
            return multiple
        formula = self.put_into(multiple, force, length)
        return self.worksheet.step(f"{name}_value", symbol, formula, BY_POWERS[force, length], stage=stage)


def letters(symbol: str) -> Given:
    """Returns a stiffness or an area that stays a letter in every result, such as EI."""
    return Given((), symbol, symbol, parameter(symbol), 1.0)


def worth_of(worksheet: Worksheet, unit: Unit) -> dict[str, float]:
    """Returns what one of a unit such as ql² is in SI, by its dimension, if the parameters have values."""
    measures, named = worksheet.measures, worksheet.quantities
    load, length = named.get("q") or named.get("F"), named.get("l") if measures.length_letter else letters("")
    if not (isinstance(load, Given) and isinstance(length, Given)):
        return {}
    return {
        plain.dimension: float(load.amount ** powers[0] * length.amount ** measures.length_power(*powers))
        for powers, plain in BY_POWERS.items()
        if unit.parameter and measures.of(*powers) == unit
    }
