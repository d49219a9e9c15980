"""The faults of a scheme that show before it is solved."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from solver.kinds.kind import Kind

_PLACE = {"name", "column", "row", "x", "y", "find"}


def has_a_needless_node(kind: Kind[Any], layout: Mapping[str, Any]) -> bool:
    """Tells whether a straight member is cut in two where nothing acts and nothing changes, or ends in nothing."""
    if "members" in layout:
        return any(_is_needless(node, layout) for node in layout["nodes"])
    absent = (0, "") if kind.main_name == "beam" else (0,)  # a shaft's blank is its unknown moment
    for node, (before, after) in enumerate(pairwise(layout.get("segments", ())), 1):
        is_marked = any(layout[name][node] not in absent for name in kind.of_nodes if layout.get(name))
        if not (is_marked or node in layout.get("hinges", ())) and _are_alike(before, after):
            return True
    return False


def _is_needless(node: Mapping[str, Any], layout: Mapping[str, Any]) -> bool:
    members = [member for member in layout["members"] if node["name"] in (member["start"], member["end"])]
    if len(members) > 2 or any(value for name, value in node.items() if name not in _PLACE):
        return False
    if len(members) == 1:
        return not any(value for name, value in members[0].items() if name.startswith("q"))
    joined = [other for other in layout["nodes"] if any(other["name"] in (m["start"], m["end"]) for m in members)]
    lines = ("column", "row") if "column" in node else ("x", "y")
    return any(len({other[line] for other in joined}) == 1 for line in lines) and _are_alike(*members)


def _are_alike(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    names = (one.keys() | other.keys()) - {"length", "start", "end"}
    return all((one.get(name) or 0) == (other.get(name) or 0) and not name.endswith("_end") for name in names)
