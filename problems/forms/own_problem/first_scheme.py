"""Putting a table's columns where they most likely go, so that the teacher corrects a scheme and does not build one."""

import re
from collections.abc import Collection, Mapping
from copy import deepcopy
from functools import partial
from itertools import cycle
from typing import Any

from problems.forms.own_problem.list_editor import ListEditor
from problems.forms.own_problem.slots import fitting, slots_of_the_rest
from problems.kinds.chain import UNKNOWN, Chain, Link, Links, OfTheWhole, Slot, is_negative, present
from problems.kinds.grid import SchemeGrid
from problems.kinds.presentation import Presentation
from problems.kinds.rows import RowsScheme
from problems.variants.columns import Column
from problems.variants.definition import Definition
from problems.variants.layout import is_sum, negated
from problems.variants.puts import terms, with_columns_renamed
from solver.reading.profiles import shape_named
from solver.reading.schema import terms_of


def first_of(shown: Presentation, example: Mapping[str, Any], definition: Definition) -> dict[str, Any]:
    if shown.chain:
        return _as_a_chain(shown.chain, example, definition)
    if shown.grid:
        return _on_a_grid(shown.grid, example, definition)
    return _in_rows(shown.rows, example, definition) if shown.rows else dict(example)


def _as_a_chain(chain: Chain, example: Mapping[str, Any], definition: Definition) -> dict[str, Any]:
    """It has the example's supports and sizes."""
    chain, model = chain.for_layout(example), chain.read(deepcopy(example))
    nodes, segments = (
        _like(model, chain, definition) if chain.keeps_example else _for_each_load(model, chain, definition)
    )
    placed = {
        name for link in (*nodes, *segments) for put in link.values() if is_sum(put) for _f, name in terms(put) or ()
    }
    rest = {name: model.rest[name] for name in chain.kept if name in model.rest} | _rest(chain, definition, placed)
    rest = {name: value for name, value in rest.items() if name in model.rest or name not in chain.if_in_the_example}
    _fill_lists(chain, rest, rest, definition)
    return chain.write(Links(model.walls, nodes, segments, chain.completed(rest)))


def _on_a_grid(grid: SchemeGrid, example: Mapping[str, Any], definition: Definition) -> dict[str, Any]:
    """It has the example's shape. Each spacing and each load takes a column where one fits, with the example's sign."""
    layout, placed = deepcopy(dict(example)), set[str]()
    slots = {**grid.spacings, **grid.node_slots, **grid.member_slots}
    for part in grid.own:
        for link, name in ((one, given) for one in layout[part] for given in one):
            if slot := slots.get(part if part in grid.spacings else name):
                like = [slot, grid.spacings["bays"]] if part in grid.spacings else [slot]
                fitting_it = [
                    put for one in like if one.columns for its in columns_for(one, definition) for put in its.values()
                ]
                if put := min(fitting_it, key=lambda put: put[1:] in placed, default=None):
                    link[name] = negated(put) if is_negative(link[name]) else put
                    placed.add(put[1:])
    return layout | grid.completed(_rest(grid, definition, placed), layout)


def _in_rows(declared: RowsScheme, example: Mapping[str, Any], definition: Definition) -> dict[str, Any]:
    """It is the example, each of whose numbers gives way to a column where one fits, with the example's sign."""
    own, rest = declared.read(deepcopy(example)), declared.rest_of(example)
    for name, slot in declared.slots.items():
        if (name in own or declared.takes_any_column) and slot.columns and (found := columns_for(slot, definition)):
            is_reversed = slot.keeps_its_sign and is_negative(own.get(name))
            own[name] = negated(found[0][name]) if is_reversed else found[0][name]
    placed = set(re.findall(r"(?<==)-?(\w+)", str(own)))
    rest |= _rest(declared, definition, placed)
    _fill_lists(declared, own, rest, definition)
    return rest | declared.write(own)


def _fill_lists(whole: OfTheWhole, holder: Link, rest: Link, definition: Definition) -> None:
    for declared in (one for one in whole.lists if one.name in holder):
        ListEditor(declared, holder, rest, definition).take_columns()


def _like(model: Links, chain: Chain, definition: Definition) -> tuple[list[Link], list[Link]]:
    """Each number of the example gives way to a column. With none, a length stays, and so does a multiple."""
    for links, slots in (
        (model.nodes, (chain.load, *chain.node_slots.values())),
        (model.segments, chain.slots.values()),
    ):
        for slot in (slot for slot in slots if slot.columns):
            (member,), columns = slot.members, cycle(columns_for(slot, definition) or [{}])
            for link in (link for link in links if member in link):
                put = next(columns)
                if put and slot.keeps_its_sign and is_negative(link[member]):
                    put = {member: negated(put[member])}
                link |= put or {member: link[member] if member in slot.from_example or terms_of(model.rest) else 0}
    return [present(link) for link in model.nodes], [present(link) for link in model.segments]


def _for_each_load(model: Links, chain: Chain, definition: Definition) -> tuple[list[Link], list[Link]]:
    loads = columns_for(chain.load, definition)
    if not loads:
        loads = [
            node for node in model.nodes if node.keys() & chain.load.from_example or (node and terms_of(model.rest))
        ]
    elif all(load < 0 for node in model.nodes for name, load in node.items() if name != UNKNOWN):  # they resist X
        loads = [{name: negated(load) for name, load in node.items()} for node in loads]
    loads += [node for node in model.nodes if UNKNOWN in node]
    left, right = ([Link()] if model.walls in (side, "both") else [] for side in ("left", "right"))
    nodes: list[Link] = [*left, *loads, *right]
    nodes += [{} for _node in range(max(2, len(columns_for(chain.slots["length"], definition)) + 1) - len(nodes))]
    segments: list[Link] = [{} for _node in nodes[1:]]
    for slot in chain.slots.values():
        kept = slot.members if terms_of(model.rest) else slot.from_example
        usual = [{member: link[member] for member in kept if member in link} for link in model.segments]
        found = columns_for(slot, definition)
        if slot.beside_a_ratio and len(found) == 1 and found[0].keys() == slot.beside_a_ratio.keys():
            found.append(slot.beside_a_ratio)
        for segment, value in zip(segments, found if slot.rare else cycle(found or usual), strict=False):
            segment |= value
    return nodes, segments


def renamed(old: Definition, new: Definition) -> tuple[dict[str, Any], dict[str, str]]:
    """The schemes of `new`, in which each column that is gone gives way to the next new one of the same dimension."""
    spare = sorted((column for column in new.columns if column.name not in old.named), key=lambda c: c.name)
    names = {}
    for gone in sorted((column for column in old.columns if column.name not in new.named), key=lambda c: c.name):
        if like := [column for column in spare if _measures_alike(column, gone)]:
            spare.remove(nearest := max(like, key=partial(_likeness, gone)))
            names[gone.name] = nearest.name

    def rewritten(part: Any) -> Any:
        if isinstance(part, Mapping):
            return {name: rewritten(value) for name, value in part.items()}
        if isinstance(part, list):
            return [rewritten(value) for value in part]
        return with_columns_renamed(part, old.named, names) if names and is_sum(part) else part

    return rewritten(new.schemes), names


def _measures_alike(one: Column, other: Column) -> bool:
    if shape := shape_named(one.symbol):  # a column of profiles is one of texts only while it has a cell such as 16a
        return shape == shape_named(other.symbol)
    return bool(one.unit) and one.measure.dimension == other.measure.dimension


def _likeness(one: Column, other: Column) -> tuple[bool, ...]:
    """The unit tells a length from a diameter. After that the letter counts, and then the subscript."""
    return one.unit == other.unit, one.name[0] == other.name[0], one.name[1:] == other.name[1:]


def columns_for(slot: Slot, definition: Definition) -> list[Link]:
    """Returns the columns that a slot takes by their names.

    A parameter that others are ratios to is no length or load itself, unless it has a number: P1, with P2/P1.
    """
    parameters = {c.measure.en for c in definition.columns if c.measure.parameter and not c.measure.en[-1].isdigit()}
    named = (
        c for c in definition.columns if c.unit and c.name not in parameters and re.fullmatch(slot.columns, c.name)
    )
    plain = (c for c in named if not (c.measure.parameter and c.name.upper() == c.measure.en))  # d/D is a bore's ratio
    return [{member: f"={c.name}"} for c in plain if (member := fitting(slot, f"={c.name}", definition))]


def _rest(whole: OfTheWhole, definition: Definition, placed: Collection[str]) -> Link:
    """Fills a given of the whole only from a column whose symbol plainly means it, and whose unit fits it."""
    slots, rest = slots_of_the_rest(whole, definition), {}
    for column in (column for column in definition.columns if column.name not in placed):
        symbol = re.sub("[_ ]", "", column.shown_symbol)
        meant = (name for name, symbols in whole.columns.items() if re.fullmatch(symbols, symbol))
        fits = (name for name in meant if name not in rest and fitting(slots[name], f"={column.name}", definition))
        if name := next(fits, None):
            rest[name] = f"={column.name}"
    return rest
