"""How simulated students write an answer down: in which unit, with what around it, and to how many digits."""

from dataclasses import replace
from math import log10, pi
from random import Random

from benchmarks.students.student import to_digits
from solver.reading.profiles import designation_of
from solver.worksheet.steps import Step
from solver.worksheet.units import PROFILE

# By dimension: the units that students write, each with its size in SI.
UNITS = {
    "length": {"мм": 1e-3, "см": 1e-2, "м": 1, "mm": 1e-3, "миллиметров": 1e-3},
    "area": {"мм2": 1e-6, "см²": 1e-4, "кв. мм": 1e-6},
    "volume": {"см3": 1e-6, "мм^3": 1e-9, "м³": 1},
    "inertia": {"см4": 1e-8, "мм^4": 1e-12, "см⁴": 1e-8},
    "force": {"Н": 1, "кН": 1e3, "H": 1, "ньютонов": 1},
    "moment": {"Н·м": 1, "кНм": 1e3, "Н*мм": 1e-3, "(Н ∙ м)": 1, "кгс·см": 0.0980665, "kN-m": 1e3},
    "stress": {"МПа": 1e6, "мпа": 1e6, "Н/мм2": 1e6, "кН/см²": 1e7, "кгс/см2": 98066.5},
    "angle": {"рад": 1, "радиан": 1, "мрад": 1e-3, "°": pi / 180, "градуса": pi / 180},
    "twist": {"°/м": pi / 180, "град/м": pi / 180, "рад/м": 1, "1/м": 1},
    "energy": {"Дж": 1, "мДж": 1e-3, "Н·м": 1},
}
SIDES = {
    "left": ("слева", "←"),
    "right": ("справа", "→"),
    "above": ("сверху", "верхние"),
    "below": ("снизу", "низ"),
}
AROUND = ("{entry}", "{symbol} = {entry}", "{symbol}≈{entry}", "({entry})", "= {entry}")


def plainly(step: Step, value: float, digits: int = 3) -> str:
    """In the field's own unit. A size or a choice is exact."""
    size = value / step.unit.scale
    if step.unit is PROFILE:
        return designation_of(value) or f"{value:g}"
    if step.sides and size:
        return f"{step.sides[int(size < 0)]} {to_digits(abs(size), digits):f}"
    return f"{size:.6g}" if step.is_discrete else f"{to_digits(size, digits):f}"


def by_hand(step: Step, value: float, random: Random, *, carries_it_on: bool) -> str:
    """One who carries on what is written keeps to decimal multiples of the unit, or it would be rounded again."""
    if step.options or step.unit is PROFILE:
        return plainly(step, value)
    if step.sides and value:
        size = by_hand(replace(step, sides=None), abs(value), random, carries_it_on=carries_it_on)
        side = random.choice(SIDES[step.sides[int(value < 0)]])
        return random.choice((f"{side} {size}", f"{size} {side}", f"{size} ({side})"))
    units = UNITS.get(step.unit.dimension) or {step.unit.ru: step.unit.scale}
    decimal = [unit for unit in units.items() if round(log10(unit[1] / step.unit.scale), 9).is_integer()]
    unit, scale = random.choice(decimal if carries_it_on else list(units.items()))
    figure = f"{value / scale:.6g}" if step.is_discrete else f"{to_digits(value / scale, 3):f}"
    ending = random.choice((" : 1", " раза")) if step.name == "weight_ratio" else random.choice(("", ".", ","))
    entry = f"{figure.replace('.', ',').replace('-', random.choice('-−–'))} {unit}".strip()
    around = random.choice(AROUND).format(symbol=step.symbol.replace("_", ""), entry=entry)
    return around + ending if (unit or ending.startswith(" ")) and not around.endswith(")") else around
