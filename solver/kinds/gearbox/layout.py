"""A gearbox shaft as the course draws it: lengths from one part or bearing to the next, in place of coordinates."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.kinds.gearbox.givens import GearboxShaft, Load
from solver.kinds.gearbox.scheme import Bearing, DrawnLoad, DrawnSection, GearboxScheme
from solver.mechanics.lettering import roman
from solver.worksheet.choices import below, when
from solver.worksheet.formula import Formula, Value, total
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import MM, Unit


class Station(NamedTuple):
    """The middle of a part, or a bearing's outer face. Where only its reaction is placed, it is that point."""

    name: str  # of its given
    label: str
    x: Value


def directed(worksheet: Worksheet, name: str, symbol: str, amount: Value, unit: Unit) -> Formula:
    """The statement gives its size, and the drawing its sense."""
    size = worksheet.given(name, symbol, np.abs(amount), unit).unless_zero()
    return when(below(Given((), "", "", unit, amount), 0), -size, size)


def lay_out(worksheet: Worksheet, given: GearboxShaft) -> None:
    """Adds the lengths that the statement gives, and the steps by which the key gets its coordinates from them."""
    places = _places(given)
    origin = worksheet.quantities[places[0][0].name]
    assert isinstance(origin, Given)
    lengths = worksheet.givens("l", [b[0].x - a[0].x for a, b in pairwise(places)], MM)

    def coordinate(name: str, formula: Formula) -> Formula:
        return worksheet.step(f"place_{name}", worksheet.quantities[name].symbol, formula, MM, stage="coordinates")

    found = {
        station.name: coordinate(station.name, total([origin.unless_zero(), *lengths[:k]]) if k else origin)
        for k, stations in enumerate(places)
        for station in stations
    }
    for j, section in enumerate(given.sections, 1):
        anchor = _anchor(given, section.x)
        offset = directed(worksheet, f"offset{j}", f"s_{roman(j)}", np.round(section.x - anchor.x, 12), MM)
        coordinate(f"x_section{j}", found[anchor.name] + offset)


def scheme(givens: Mapping[str, Given], given: GearboxShaft) -> GearboxScheme:
    def beam_load(i: int, load: Load) -> DrawnLoad:
        force = (0.0, 1.0, 1.0) if load.pull else tuple(map(float, load.forces))  # a pull's angle has the signs
        symbols = tuple(f"F_{role}{i}" for role in load.roles)
        return DrawnLoad(float(load.x), load.kind, force, symbols, tuple(map(float, load.at)), givens.get(f"pitch{i}"))

    def beam_section(j: int, x: Value) -> DrawnSection:
        anchor = _anchor(given, x)
        offset = givens[f"offset{j}"] if _mean(x - anchor.x) else None
        return DrawnSection(float(x), anchor.label, float(anchor.x), offset)

    seats = [(seat.type, float(seat.face), float(seat.width)) for seat in given.seats or ()]
    ends = pairwise(float(stations[0].x) for stations in _places(given))
    return GearboxScheme(
        tuple(Bearing(float(x), *seats[i]) if seats else Bearing(float(x)) for i, x in enumerate(given.bearings or ())),
        tuple(beam_load(i, load) for i, load in enumerate(given.loads, 1)),
        tuple(beam_section(j, section.x) for j, section in enumerate(given.sections, 1)),
        tuple((start, end, givens[f"l{k}"]) for k, (start, end) in enumerate(ends, 1) if f"l{k}" in givens),
    )


def _places(given: GearboxShaft) -> list[list[Station]]:
    """Returns the places from left to right, each with the stations that stand there."""
    stations = [Station(f"x{i}", str(i), load.x) for i, load in enumerate(given.loads, 1)]
    for i, (name, x) in enumerate(zip("AB", given.bearings or (), strict=True)):
        stations += [Station(f"face{name}", name, given.seats[i].face) if given.seats else Station(f"x{name}", name, x)]
    places: dict[float, list[Station]] = {}
    for station in sorted(stations, key=lambda station: _mean(station.x)):
        places.setdefault(_mean(station.x), []).append(station)
    return list(places.values())


def _anchor(given: GearboxShaft, x: Value) -> Station:
    return min((stations[0] for stations in _places(given)), key=lambda station: abs(_mean(station.x - x)))


def _mean(x: Value) -> float:
    return round(float(np.mean(np.nan_to_num(x))), 9)
