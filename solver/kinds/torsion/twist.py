"""Twist and energy of a segment under a torque that is constant or runs straight from one end to the other."""

from dataclasses import dataclass

from solver.worksheet.choices import largest, slips
from solver.worksheet.formula import PI, Formula, Value
from solver.worksheet.steps import ALONG, Given, Worksheet
from solver.worksheet.units import DEGREE, DEGREE_PER_M, RAD, RAD_PER_M, Unit


@dataclass(frozen=True)
class Loaded:
    """`start` and `end` are the torques; they are one formula where there is no distributed load."""

    start: Formula
    end: Formula
    length: Formula

    @property
    def uniform(self) -> bool:
        return self.start is self.end

    @property
    def largest_torque(self) -> Formula:
        if self.uniform:
            return abs(self.start)
        return slips(largest([abs(self.start), abs(self.end)]), {"mean-torque/peak": abs(self.start + self.end) / 2})

    def times(self, factor: Formula) -> "Loaded":
        start = self.start * factor
        return Loaded(start, start if self.uniform else self.end * factor, self.length)

    def twist(self, GJ: Formula) -> Formula:
        if self.uniform:
            return self.start * self.length / GJ
        wrong = {"end-torque/start": self.start * self.length / GJ, "end-torque/end": self.end * self.length / GJ}
        return slips((self.start + self.end) * self.length / (2 * GJ), wrong)

    def twist_along(self, GJ: Formula) -> Formula:
        return (self.start + (self.end - self.start) * ALONG / 2) * ALONG * self.length / GJ

    def twist_to_middle(self, GJ: Formula) -> Formula:
        return (3 * self.start + self.end) * self.length / (8 * GJ)

    def energy(self, GJ: Formula) -> Formula:
        if self.uniform:
            return self.start**2 * self.length / (2 * GJ)
        right = (self.start**2 + self.start * self.end + self.end**2) * self.length / (6 * GJ)
        return slips(right, {"mean-torque/energy": (self.start + self.end) ** 2 * self.length / (8 * GJ)})


def allowable_twist(worksheet: Worksheet, amount: Value) -> Formula:
    """[θ] in rad/m. One that is round in degrees is given in degrees, and converted in a step of its own."""
    return _in_radians(worksheet, "theta", worksheet.given("theta_allow", "[θ]", amount, RAD_PER_M, DEGREE_PER_M))


def allowable_angle(worksheet: Worksheet, amount: Value) -> Formula:
    return _in_radians(worksheet, "phi", worksheet.given("phi_allow", "[φ]", amount, RAD, DEGREE))


def in_other_angles(worksheet: Worksheet, angle: Formula, unit: Unit) -> dict[str, Formula]:
    """The slip of giving an angle, or a rate of twist, in the unit that its field does not count in."""
    if worksheet.notation.unit(unit) in (DEGREE, DEGREE_PER_M):
        return {"angle-in-radians": angle * PI / 180}
    return {"angle-in-degrees": angle * 180 / PI}


def _in_radians(worksheet: Worksheet, name: str, given: Given) -> Formula:
    if given.unit.scale == 1:
        return given
    converted = slips(given, {"degrees-as-radians": given * 180 / PI})
    return worksheet.step(
        f"{name}_radians", given.symbol, converted, given.unit.si, as_written=True, stage=f"{name}-in-radians"
    )
