"""Lines that are added to a kind are typed in the symbols of the sheet, and stored under names that do not change.

The sheet's symbols follow the language and the teacher's own letters, so a stored line cannot rest on them.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from problems.notation import text
from problems.variants.definition import Definition
from solver import GivenError
from solver.blackboard.names import NAME, RESERVED, SPELT, is_name, key
from solver.blackboard.script import Script
from solver.blackboard.writing import Blackboard
from solver.variant import Variant
from solver.worksheet.steps import Quantity


class SheetSymbols:
    def __init__(self, definition: Definition) -> None:
        self._of_the_table = {key(name) for name in (*definition.values, *definition.choices)}
        pairs = {pair for variant in _samples(definition) for pair in _needing_a_name(variant).items()}
        names, symbols = Counter(name for name, _symbol in pairs), Counter(key(symbol) for _name, symbol in pairs)
        self._symbols = {name: symbol for name, symbol in pairs if names[name] == symbols[key(symbol)] == 1}
        self._names = {key(symbol): name for name, symbol in self._symbols.items()}

    def offered(self, variant: Variant) -> dict[str, str]:
        """Returns what a teacher types for each of the kind's quantities in this variant, by its name."""
        in_need = _needing_a_name(variant)
        typed = {one.name: "" if one.name in in_need else _typeable(one) for one in _of_the_kind(variant)}
        chosen = {name: symbol or self._symbols.get(name) or _in_greek(name) for name, symbol in typed.items()}
        return {name: name if key(symbol) in self._of_the_table else symbol for name, symbol in chosen.items()}

    def shown(self, formula: str, own: set[str]) -> str:
        """`own` are the keys of the teacher's lines and tables, which hide the kind's quantities of the same names."""
        taken = own | self._of_the_table

        def symbol(name: str) -> str:
            found = self._symbols.get(name, name)
            return name if {key(name), key(found)} & taken else found

        return _renamed(formula, symbol)

    def stored(self, formula: str, own: set[str]) -> str:
        taken = own | self._of_the_table
        return _renamed(formula, lambda typed: typed if key(typed) in taken else self._names.get(key(typed), typed))


def in_each_formula(line: Mapping[str, Any], change: Callable[[str], str]) -> dict[str, Any]:
    changed = {
        "formula": change(line["formula"]),
        "also": list(map(change, line.get("also", ()))),
        "slips": [{**slip, "formula": change(slip["formula"])} for slip in line.get("slips", ())],
    }
    return {name: changed.get(name, part) for name, part in line.items()}


def _renamed(formula: str, name_for: Callable[[str], str]) -> str:
    """A unit in braces and a text in quotation marks stay as they are."""
    pattern = rf'\{{[^{{}}]*\}}|["«“][^"»”]*["»”]|(?P<name>{NAME})'
    return re.sub(pattern, lambda found: name_for(found[0]) if found["name"] else found[0], formula)


def _samples(definition: Definition) -> Iterator[Variant]:
    bare = replace(definition, conventions=replace(definition.conventions, steps=()))
    for scheme in definition.schemes_in_use if definition.kind.asks else ():
        with suppress(GivenError):
            yield bare.sample(scheme)


def _of_the_kind(variant: Variant) -> list[Quantity]:
    return [one for name, one in variant.worksheet.quantities.items() if name not in variant.worksheet.own]


def _needing_a_name(variant: Variant) -> dict[str, str]:
    """Returns, by a quantity's name, its symbol on the sheet, where the solver would not find it by that."""
    ours = variant.kind.worksheet_of(replace(variant.givens, script=Script()))
    board = Blackboard(ours, Script(), variant.givens.sizes)
    typed = {one.name: _typeable(one) for one in _of_the_kind(variant) if is_name(one.name)}
    return {
        name: symbol for name, symbol in typed.items() if symbol and board.find(symbol) is not ours.quantities.get(name)
    }


def _in_greek(name: str) -> str:
    """Where the sheet has σ at each of several sections, the solver knows sigma2 as σ2."""
    return next((name.replace(spelt, letter, 1) for letter, spelt in SPELT.items() if name.startswith(spelt)), name)


def _typeable(quantity: Quantity) -> str:
    """Returns its symbol as a name: `W_треб`, or `T_max` for |T|max. It is empty if there is no such name."""
    runs = text.symbol(quantity.symbol)
    written = "".join(f"_{run.text}" if run.level == "sub" else run.text for run in runs)
    written = re.sub(r"[|\s.]", "", written).replace("−", "")
    return written if is_name(written) and written not in RESERVED else ""
