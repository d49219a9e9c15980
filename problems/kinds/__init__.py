"""How each kind is shown. Every `Presentation` in a module under this package is found by itself."""

from importlib import import_module
from pkgutil import walk_packages

from problems.kinds.presentation import Presentation
from problems.notation.text import SUBSCRIPTS
from solver.kinds import KINDS


def _find() -> dict[str, Presentation]:
    modules = (import_module(module.name) for module in walk_packages(__path__, f"{__name__}."))
    values = (value for module in modules for value in vars(module).values())
    found = {value.kind.name: value for value in values if isinstance(value, Presentation)}
    if missing := KINDS.keys() - found.keys():
        raise LookupError(f"No module under {__name__} has a Presentation of: {', '.join(missing)}")
    return {name: found[name] for name in KINDS}


PRESENTATIONS = _find()
SUBSCRIPTS.update(pair for shown in PRESENTATIONS.values() for pair in shown.words.subscripts.items())
