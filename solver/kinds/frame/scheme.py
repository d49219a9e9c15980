"""A frame's givens as its drawing shows them."""

from collections.abc import Mapping
from math import degrees

from solver.kinds.frame.givens import Frame, FrameMember, FrameNode
from solver.kinds.frame.grid import grid_of
from solver.structure.scheme import RIGHTWARD, UPWARD, PlaneScheme, SchemeForce, SchemeMember, SchemeNode, SchemeSpread
from solver.worksheet.steps import Given

AXES = {"x": RIGHTWARD, "y": UPWARD}
NOTES = ("stiffness", "ratio", "A", "I", "E", "alpha", "heating", "misfit")


def scheme(givens: Mapping[str, Given], given: Frame) -> PlaneScheme:
    def present(name: str) -> Given | None:
        return givens[name] if name in givens and givens[name].amount else None

    def node(j: int, own: FrameNode, column: int, row: int) -> SchemeNode:
        forces = [SchemeForce(size, way) for axis, way in AXES.items() if (size := present(f"F{axis}{j}"))]
        if size := present(f"force{j}"):
            angle = givens[f"force_angle{j}"]
            forces.append(SchemeForce(size, degrees(angle.amount), angle))
        tilt, couple = givens.get(f"support_angle{j}"), present(f"couple{j}")
        return SchemeNode(own.name, column, row, own.support or "", tilt, bool(own.hinge), tuple(forces), couple)

    def member(i: int, own: FrameMember) -> SchemeMember:
        spreads = []
        for axis, way in AXES.items():
            start, end = f"q{axis}{i}", f"q{axis}_end{i}"
            spread = SchemeSpread(way, present(start), present(end if end in givens else start))
            spreads += [spread] if spread.start or spread.end else []
        notes = tuple(filter(None, (present(f"{name}{i}") for name in NOTES)))
        return SchemeMember(i, own.start, own.end, own.type, own.hinged, tuple(spreads), notes)

    columns, rows = grid_of(given)
    places = zip(given.nodes, columns.of_nodes, rows.of_nodes, strict=True)
    return PlaneScheme(
        tuple(present(f"bay{i}") for i in range(1, len(columns.spacings) + 1)),
        tuple(present(f"storey{i}") for i in range(1, len(rows.spacings) + 1)),
        tuple(node(j, *place) for j, place in enumerate(places, 1)),
        tuple(member(i, own) for i, own in enumerate(given.members, 1)),
        given.on_stretched_side,
    )
