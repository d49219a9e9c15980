"""The units in which a problem counts: kilonewtons and metres, or its own parameters, such as ql²."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from solver.worksheet import units
from solver.worksheet.units import Unit

Terms = Literal["ql", "qa", "Fl", "Fa", "Pl", "Pa", "F", "P"]  # the letter of the load, and that of the length

BY_POWERS = {  # of force and of length
    (0, -1): units.PER_METRE,
    (0, 0): units.NUMBER,
    (0, 1): units.METRE,
    (0, 2): units.M2,
    (0, 3): units.M3,
    (1, -1): units.KN_PER_M,
    (1, 0): units.KN,
    (1, 1): units.KN_M,
    (1, 2): units.KN_M2,
    (1, 3): units.KN_M3,
}
_RAISED = {1: "", 2: "²", 3: "³", 4: "⁴"}


@dataclass(frozen=True)
class Measures:
    """In parameters, every length and every load is a bare multiple, and so is every answer that follows from them."""

    terms: Terms | None = None

    @property
    def load_letter(self) -> str:
        return (self.terms or "")[:1]

    @property
    def length_letter(self) -> str:
        """It is empty where lengths stay in metres."""
        return (self.terms or "")[1:]

    def of(self, force: int, length: int, per: str = "") -> Unit:
        """Returns the unit of these powers of force and length. One in parameters may be `per` EI, EA or A."""
        if not self.terms or not (force or (length and self.length_letter)):
            return BY_POWERS.get((force, length)) or Unit(
                f"{length}", 1, f"m⁻{_RAISED[-length]}", f"м⁻{_RAISED[-length]}"
            )
        return _in_parameters(self.load_letter * force, self.length_letter, self.length_power(force, length), per)

    def length_power(self, force: int, length: int) -> int:
        """Returns the power of the length in such a unit: a force is ql, so it has one more than it would with F."""
        return length + force * (self.load_letter == "q")

    @property
    def length(self) -> Unit:
        return self.of(0, 1)

    @property
    def line_load(self) -> Unit:
        return self.of(1, -1)

    @property
    def force(self) -> Unit:
        return self.of(1, 0)

    @property
    def moment(self) -> Unit:
        return self.of(1, 1)


@cache
def _in_parameters(load: str, length: str, power: int, per: str) -> Unit:
    def written(metre: str) -> str:
        raised = (length or metre) + _RAISED[abs(power)] if power else ""
        above = (load + "·" * (not length) + raised) if power > 0 else load or "1"
        below = (raised if power < 0 else "") + per
        return f"{above}/{below}" if below else above

    return Unit(written("m"), 1, written("m"), written("м"), parameter=True)
