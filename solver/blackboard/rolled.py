"""A rolled shape's properties in a teacher's lines: `Ix(Швеллер)`, `A(Nдв)` or `z0("уголок 80×8")`."""

from collections.abc import Callable, Mapping

import numpy as np

from solver.blackboard.names import key
from solver.blackboard.parsing import SyntaxNode
from solver.blackboard.script import ChosenOption
from solver.errors import GivenError
from solver.reading.profiles import PROPERTIES, Rolled, has_property, known_profile, listed, numbers_of, shape_named
from solver.worksheet.choices import Size
from solver.worksheet.formula import Formula
from solver.worksheet.series import Profiles
from solver.worksheet.steps import Given, Step
from solver.worksheet.units import PROFILE

_BY_KEY = {key(name.replace("I", letter)): name for name in PROPERTIES for letter in "IJ" if name != "tan"}


def looked_up(
    name: SyntaxNode, argument: SyntaxNode, choices: Mapping[str, ChosenOption], named: Callable[[str], Formula | None]
) -> Step | None:
    """Returns the property, or None if the call is not of a property and a profile. Raises FormulaError."""
    if key(name.text) not in _BY_KEY or not (found := _profile(argument, choices, named)):
        return None
    what, (shape, profile) = _BY_KEY[key(name.text)], found
    if not has_property(shape, what):
        raise name.error("no-such-property", options=[one for one in PROPERTIES if has_property(shape, one)])
    of = "" if argument.kind == "TEXT" or isinstance(profile, Step) else argument.text.replace("_", "")
    symbol = f"{what}{' ' if '_' in what else '_'}{of}" if of else what
    return Step((), "", symbol, PROPERTIES[what], listed(shape, what, profile), None, None, None, is_exact=True)


def _profile(
    node: SyntaxNode, choices: Mapping[str, ChosenOption], named: Callable[[str], Formula | None]
) -> tuple[Rolled, Formula] | None:
    chosen = next((one.option for name, one in choices.items() if key(name) == key(node.text)), None)
    quantity = named(node.text) if node.kind == "NAME" else None
    if isinstance(quantity, Step) and isinstance(quantity.core, Size) and isinstance(quantity.core.series, Profiles):
        return "i-beam", quantity
    if node.kind == "TEXT" or chosen is not None:
        written = node.text.strip('"') if chosen is None else chosen
        shape = shape_named(node.text.strip('"')) or shape_named(str(np.ravel(written)[0]))
        if shape is None:
            raise node.error("which-shape")
    elif isinstance(quantity, Given) and not quantity.unit.en and (shape := shape_named(node.text)):
        written = quantity.amount
    else:
        return None
    try:
        return shape, Given((), "", "", PROFILE, numbers_of(known_profile(shape, written, "")))
    except GivenError as error:
        raise node.error(error.reason, **error.details) from None
