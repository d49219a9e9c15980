"""A beam's givens as its drawing shows them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import degrees

from solver.kinds.beam.givens import Beam
from solver.mechanics.lettering import node_letter
from solver.structure.scheme import DOWNWARD, PlaneScheme, SchemeForce, SchemeMember, SchemeNode, SchemeSpread
from solver.worksheet.steps import Given


def scheme(givens: Mapping[str, Given], given: Beam) -> PlaneScheme:
    def load(name: str) -> Given | None:
        return givens[name] if givens[name].amount else None

    def node(j: int, support: str | None) -> SchemeNode:
        angle = givens.get(f"angle{j}")
        forces = force_at(load(f"F{j}"), angle, pushes_left=bool(angle and (given.angles[j] or 0) < 0))
        return SchemeNode(node_letter(j), j, 0, support or "", None, j in given.hinges, forces, load(f"couple{j}"))

    def member(i: int) -> SchemeMember:
        end = load(f"q_end{i}" if f"q_end{i}" in givens else f"q{i}")
        return segment(i, load(f"q{i}"), end, givens.get(f"stiffness{i}") or givens.get(f"I{i}"))

    numbers = range(1, len(given.supports))
    nodes = [node(j, support) for j, support in enumerate(given.supports)]
    beam = in_a_line([givens[f"l{i}"] for i in numbers], nodes, list(map(member, numbers)), given.on_stretched_side)
    return replace(beam, drop=givens.get("drop"))


def force_at(size: Given | None, angle: Given | None, *, pushes_left: bool) -> tuple[SchemeForce, ...]:
    if not (size and angle):
        return (SchemeForce(size, DOWNWARD),) if size else ()
    return (SchemeForce(size, 180 + degrees(angle.amount) if pushes_left else -degrees(angle.amount), angle),)


def segment(number: int, start: Given | None, end: Given | None, stiffness: Given | None) -> SchemeMember:
    spreads = (SchemeSpread(DOWNWARD, start, end),) if start or end else ()
    ends = node_letter(number - 1), node_letter(number)
    return SchemeMember(number, *ends, spreads=spreads, notes=(stiffness,) if stiffness else ())


def in_a_line(
    lengths: Sequence[Given | None], nodes: Sequence[SchemeNode], members: Sequence[SchemeMember], stretched: bool
) -> PlaneScheme:
    return PlaneScheme(tuple(lengths), (), tuple(nodes), tuple(members), on_stretched_side=stretched, clockwise=True)
