"""A table may give a segment no length, as for a missing overhang. Its variant is then solved without that segment.

The drawing and the form number what is left. The answers in JSON keep the numbers of the givens.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from solver.errors import GivenError

_OF_A_SEGMENT = re.compile(r"(?!X|[Dd]elta)([A-Za-z_]+)([0-9]+)(_start|_end|_extreme2?|)")


@dataclass(frozen=True)
class Numbering:
    segments: Sequence[int]  # the number in the givens of each one that is left
    nodes: Sequence[Sequence[int]]  # those that each node stands for, and first the one with its support or its load

    def names(self, name: str, of_nodes: Collection[str], shifts: Collection[str]) -> Iterator[str]:
        """Yields an answer's names in JSON. One of the `shifts` has a name for each node that it stands for."""
        found = _OF_A_SEGMENT.fullmatch(name)
        if not found:
            yield name
        elif not found[3] and found[1] in (*of_nodes, *shifts):
            nodes = self.nodes[int(found[2])]
            yield from (f"{found[1]}{node}" for node in (nodes if found[1] in shifts else nodes[:1]))
        else:
            yield f"{found[1]}{self.segments[int(found[2]) - 1]}{found[3]}"


def without_empty_segments(givens: Any, of_nodes: Sequence[str]) -> tuple[Any, Numbering | None]:
    segments = givens.segments if of_nodes else ()
    empty = [i for i, segment in enumerate(segments, 1) if segment.length is not None and not np.any(segment.length)]
    if not empty:
        return givens, None
    place, kept = f"segments[{empty[0]}].length", [i for i in range(1, len(segments) + 1) if i not in empty]
    if not kept:
        raise GivenError(place, "positive")
    if givens.script.lines or getattr(givens, "redundants", ()):
        raise GivenError(place, "numbers-would-shift")
    lists = {name: getattr(givens, name) for name in of_nodes if getattr(givens, name)}
    runs = groupby(range(len(segments) + 1), key=lambda node: sum(i <= node for i in kept))
    groups = [
        sorted(nodes, key=lambda node: [not _is_there(items[node]) for items in lists.values()]) for _n, nodes in runs
    ]
    changes: dict[str, Any] = {"segments": tuple(segments[i - 1] for i in kept)}
    changes |= {name: tuple(_merged(name, lists, nodes, place) for nodes in groups) for name in lists}
    if hinges := getattr(givens, "hinges", ()):
        changes["hinges"] = tuple(j for j, nodes in enumerate(groups) if set(nodes) & set(hinges))
    return replace(givens, **changes), Numbering(kept, groups)


def _merged(name: str, lists: Mapping[str, Sequence[Any]], nodes: Sequence[int], place: str) -> Any:
    """Loads that come to one point add up. Two supports do not, nor forces at two angles, nor an unknown moment."""
    items = [lists[name][node] for node in nodes]
    if name == "angles":
        present = [lists[name][node] for node in nodes if "forces" in lists and np.any(lists["forces"][node])]
    else:
        present = [item for item in items if _is_there(item) or (item is None and name != "supports")]
    if len(present) < 2:
        return present[0] if present else items[0]
    if name == "angles" and all(np.array_equal(angle, present[0]) for angle in present):
        return present[0]
    if name in ("angles", "supports") or any(item is None for item in present):
        raise GivenError(place, "nodes-coincide")
    return sum(present)


def _is_there(item: Any) -> bool:
    return bool(item) if isinstance(item, str) else bool(np.any(item))
