"""The impact of a falling weight on a beam or a frame, whose own mass is left out."""

import numpy as np

from solver.errors import GivenError
from solver.mechanics.checking import add_check
from solver.structure.model import Node, PointLoad, Structure
from solver.worksheet.choices import below, slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, Value, root
from solver.worksheet.route import Route
from solver.worksheet.steps import Family, Worksheet
from solver.worksheet.units import CM, MM, MPA, NUMBER

SIZES = Family("impact", signed=False)


def struck_node(structure: Structure) -> Node:
    """Returns the node of the weight, which is the structure's only load."""
    load, at = structure.loads[0] if len(structure.loads) == 1 else None, Evaluation(Route())
    if not isinstance(load, PointLoad) or not load.direction or np.any(at(load.direction.x)):
        raise GivenError("drop", "one-weight")
    if np.all(at(load.size * load.direction.y) > 0):
        raise GivenError("drop", "one-weight")
    return load.node


def impact(worksheet: Worksheet, drop: Value, node: Node, sinking: Formula | None, allowed: Formula | None) -> None:
    """`sinking` is the node's vertical displacement under the weight at rest, if the givens have its stiffness."""
    if sinking is None:
        raise GivenError("drop", "no-stiffness-to-strike")
    h, step = worksheet.given("drop", "h", drop, CM), worksheet.step
    worksheet.require(below(sinking, 0), "drop", "falls-on-a-support", name=node.name)
    static = step("delta_static", "δ_static", abs(sinking), MM, "static-displacement", family=SIZES)
    ratio = slips(2 * h / static, {"two-left-out": h / static, "height-in-centimetres": 2 * h / static / 10})
    formula = slips(1 + root(1 + ratio), {"one-left-out": root(1 + ratio), "no-root": 2 + ratio})
    k = step("k_dynamic", "k_dynamic", formula, NUMBER, "dynamic-factor")
    step("delta_dynamic", "δ_dynamic", k * static, MM, "dynamic-displacement", family=SIZES)
    for name, symbol, unit, topic in (
        ("v_max", "|v|_max dynamic", MM, "dynamic-deflection"),
        ("sigma_max", "σ_dynamic", MPA, "dynamic-stress"),
    ):
        if at_rest := worksheet.quantities.get(name):
            found = step(f"{name.removesuffix('_max')}_dynamic", symbol, k * at_rest, unit, topic, family=SIZES)
            if allowed and name == "sigma_max":
                add_check(worksheet, found, allowed)
