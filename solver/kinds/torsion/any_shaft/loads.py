"""The loads of a shaft: moments, powers or multiples of a parameter at its nodes, and distributed torques."""

import re

from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.power_shaft import MOMENTS, angular_speed
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.lettering import node_letter
from solver.worksheet.choices import below, when
from solver.worksheet.formula import ONE, ZERO, Formula, Value, total
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import IN_M, KW, METRE, N_M, N_M_PER_M


def applied_loads(worksheet: Worksheet, given: Shaft) -> AxialLoads:
    unit = IN_M if given.multiples else N_M
    omega = angular_speed(worksheet, given.omega, given.rpm) if given.powers else None

    def at_node(node: int, amount: Value | None) -> Formula:
        prime = "′" if node in given.walls else ""  # a wall's own letter is kept for its reaction
        name = f"{prime}_{node_letter(node)}"
        if amount is None:
            worksheet.given("unknown", "X", 0.0, unit)  # its letter, for the statement and the drawing
            return ZERO
        if omega:
            return _from_power(worksheet, node, name, amount, omega)
        return worksheet.load(f"M{node}", f"M{name}", amount, unit)

    numbered = list(enumerate(given.segments, 1))
    loads = AxialLoads(
        [at_node(node, amount) for node, amount in enumerate(given.loads)],
        [worksheet.load(f"m{i}", f"m_{i}", segment.m, N_M_PER_M) for i, segment in numbered],
        [
            ONE if part.length is None else worksheet.given(f"l{i}", f"l_{i}", part.length, METRE)
            for i, part in numbered
        ],
        unit,
    )
    free = loads.in_order[0 in given.walls : -1 if len(numbered) in given.walls else None]
    worksheet.require(below(0, total(map(abs, free))), given.loaded_by, "no-load")
    return loads


def _from_power(worksheet: Worksheet, node: int, name: str, amount: Value, omega: Formula) -> Formula:
    """The step is the moment's size. A positive power turns the shaft along the axis."""
    power = worksheet.load(f"P{node}", f"P{name}", amount, KW)
    if power is ZERO:
        return ZERO
    stated = worksheet.quantities[f"P{node}"]
    numbered = re.fullmatch(r"\w(_\w+)", stated.symbol)  # the moment of P₁ is M₁
    size = when(below(stated, 0), abs(stated), stated) / omega
    moment = worksheet.step(
        f"M{node}", f"M{numbered[1] if numbered else name}", size, N_M, "pulley-moment", family=MOMENTS
    )
    return when(below(power, 0), -moment, moment)
