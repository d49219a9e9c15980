"""Schemes like a teacher's own: the same members, supports and columns, with the loads and the parts moved about."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any

from problems.invention.brief import Brief
from problems.invention.placing import FACES, carried_round, plainly, welded
from problems.invention.shapes import has_a_shape
from problems.invention.sorts.beams import UPWARD
from problems.invention.sorts.sort import Drawn, Ranges
from problems.variants.definition import Definition
from problems.variants.layout import negated
from solver import GivenError
from solver.kinds.kind import Kind
from solver.variant import Variant

MODELS = 12  # of a problem's schemes, after which the new ones are made
LEEWAY = 2  # by what factor an answer may lie outside those of the teacher's own variants
_ON_A_SEGMENT = ("q", "q_end", "m", "heating", "alpha")
_ON_A_MEMBER = ("qx", "qy", "qx_end", "qy_end")


def can_be_varied(problem: Definition) -> bool:
    """Lines that are kept to some schemes say nothing about a new one."""
    return has_a_shape(problem.kind) and not any(step.get("schemes") for step in problem.conventions.steps)


def brief_like(problem: Definition, asks: Sequence[str]) -> Brief:
    samples = dict(samples_of(problem))
    models = [_with_flat_plates(problem.schemes[name], sample) for name, sample in samples.items()]

    def propose(random: Random) -> Drawn | None:
        if not models:
            return None
        model = random.choice(models)
        if "members" in model:
            return _frame_like(random, model)
        return _chain_like(random, problem.kind, model) if "segments" in model else _section_like(random, model)

    columns = [column for column in problem.columns if column.name != "scheme"]
    bare = replace(problem, digits=0, columns=columns, pictures={}, conventions=replace(problem.conventions, rule=None))
    return Brief(bare, propose, asks, _ranges(list(samples.values()), asks))


def samples_of(problem: Definition) -> Iterator[tuple[str, Variant]]:
    for name in problem.schemes_in_use[:MODELS]:
        with suppress(GivenError):
            yield name, problem.sample(name)


def _ranges(samples: Sequence[Variant], asks: Sequence[str]) -> Ranges:
    largest: dict[str, list[float]] = {}
    for sample in samples:
        for topic in asks:
            if sizes := [abs(sample.solution[step.name]) for step in sample.fields([topic]) if not step.options]:
                largest.setdefault(topic, []).append(max(sizes))
    return {topic: (min(sizes) / LEEWAY, max(sizes) * LEEWAY) for topic, sizes in largest.items()}


def _chain_like(random: Random, kind: Kind[Any], model: Mapping[str, Any]) -> Drawn | None:
    count, supports = len(model["segments"]) + 1, model.get("supports", "both")
    if isinstance(supports, str):
        is_walled = {0: supports in ("left", "both"), count - 1: supports in ("right", "both") and "gap" not in model}
        supports = ["wall" if is_walled.get(node) else "" for node in range(count)]
    drawn = {**model, "segments": _segments_like(random, model["segments"], may_reverse=kind.main_name != "beam")}
    for name in (name for name in kind.of_nodes if model.get(name) and name not in ("supports", "angles")):
        free = [node for node, support in enumerate(supports) if not support]
        if name == "couples":
            taken = {*model.get("hinges", ()), *(node for node, force in enumerate(drawn.get("forces", ())) if force)}
            free = [node for node in range(count) if supports[node] != "wall" and node not in taken]
        loaded = [node for node, load in enumerate(model[name]) if load != 0]
        if len(loaded) > len(free):
            return None
        source = dict(zip(random.sample(free, len(loaded)), loaded, strict=True))
        share = UPWARD if (kind.main_name, name) == ("beam", "forces") else 0.5
        drawn[name] = [_either_way(random, model[name][source[n]], share) if n in source else 0 for n in range(count)]
        if name == "forces" and model.get("angles"):
            drawn["angles"] = [model["angles"][source[node]] if node in source else "" for node in range(count)]
    return drawn


def _segments_like(random: Random, segments: Sequence[Mapping[str, Any]], *, may_reverse: bool) -> list[Drawn]:
    """The lengths stay where they are. The sections change places, and so do the loads."""
    made = []
    for segment, section, load in zip(segments, _shuffled(random, segments), _shuffled(random, segments), strict=True):
        new = {name: value for name, value in segment.items() if name == "length"}
        new |= {name: value for name, value in section.items() if name not in ("length", *_ON_A_SEGMENT)}
        new |= {name: value for name, value in load.items() if name in _ON_A_SEGMENT}
        made.append(new | {name: _either_way(random, new[name]) for name in "qm" if name in new and may_reverse})
    return made


def _frame_like(random: Random, model: Mapping[str, Any]) -> Drawn | None:
    nodes = [_without(node, "Fx", "Fy", "force", "force_angle", "couple") for node in model["nodes"]]
    members = [_without(member, *_ON_A_MEMBER) for member in model["members"]]
    free = [node for node in nodes if not node.get("support")]
    turnable = [node for node in nodes if node.get("support") != "wall" and not node.get("hinge")]
    for old in model["nodes"]:
        forces = [{name: old[name] for name in names if name in old} for names in (("Fy",), ("force", "force_angle"))]
        forces.append({"Fx": _either_way(random, old.get("Fx"))})
        moves = [(free, force) for force in forces if any(force.values())]
        moves += [(turnable, {"couple": _either_way(random, old["couple"])})] if old.get("couple") else []
        for places, load in moves:
            if not (vacant := [node for node in places if not node.keys() & load.keys()]):
                return None
            random.choice(vacant).update(load)
    bent = _shuffled(random, [member for member in members if member.get("type") != "rod"])
    loaded = [old for old in model["members"] if any(map(old.get, _ON_A_MEMBER))]
    for member, old in zip(bent, loaded, strict=False):
        member.update(_across(random, old, is_a_post=_is_a_post(member, nodes)))
    return {**model, "nodes": nodes, "members": members}


def _across(random: Random, loaded: Mapping[str, Any], *, is_a_post: bool) -> Drawn:
    """Returns a member's distributed load, turned to act across a post or down on a girder."""
    was, now = "qx" if loaded.get("qx") or loaded.get("qx_end") else "qy", "qx" if is_a_post else "qy"
    load = {name.replace(was, now): loaded[name] for name in (was, f"{was}_end") if name in loaded}
    is_negative = any(str(size).lstrip("=").startswith("-") for size in load.values())
    is_reversed = random.random() < 0.5 if is_a_post else was == "qx" and not is_negative
    return {name: negated(size) for name, size in load.items()} if is_reversed else load


def _is_a_post(member: Mapping[str, Any], nodes: Sequence[Mapping[str, Any]]) -> bool:
    ends = [node for node in nodes if node["name"] in (member["start"], member["end"])]
    return len({node.get("column", node.get("x")) for node in ends}) == 1


def _section_like(random: Random, model: Mapping[str, Any]) -> Drawn:
    parts: list[Drawn] = []
    for part in model["parts"]:
        if not part.get("against") or random.random() < 0.25:
            parts.append(dict(part))
        elif part["shape"] in FACES and parts[0]["shape"] in FACES and not part.get("hole"):
            parts.append(welded(random, part, parts))
        else:
            parts.append(carried_round(part, random.randrange(4)))
    return {**model, "parts": [plainly(part) for part in parts]}


def _with_flat_plates(layout: Mapping[str, Any], sample: Variant) -> Mapping[str, Any]:
    """A rectangle that stands upright is written as a flat one that is turned, so that its broad sides are known."""
    if "segments" in layout or "members" in layout:
        return layout
    parts = [
        {**part, "b": part["h"], "h": part["b"], "turn": (int(part.get("turn") or 0) + 90) % 360}
        if its.shape == "rectangle" and its.h > its.b
        else part
        for part, its in zip(layout["parts"], sample.givens.parts, strict=True)
    ]
    return {**layout, "parts": parts}


def _either_way(random: Random, load: Any, reversed_share: float = 0.5) -> Any:
    return negated(load) if random.random() < reversed_share else load


def _shuffled(random: Random, items: Sequence[Any]) -> list[Any]:
    return random.sample(list(items), len(items))


def _without(item: Mapping[str, Any], *names: str) -> Drawn:
    return {name: value for name, value in item.items() if name not in names}
