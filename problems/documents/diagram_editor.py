"""What the page needs to let a student draw a diagram: the body above it, and which field is which ordinate."""

from collections.abc import Collection, Iterator
from math import floor, log10
from typing import Any

from problems.documents.fields import Field
from problems.documents.shown_problem import statement_of
from problems.notation import text
from solver import Rules
from solver.kinds.kind import Problem
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Route
from solver.worksheet.steps import Diagram, Step


def diagram_editors(problem: Problem, fields: Collection[Field]) -> list[dict[str, Any]]:
    """One for each diagram that students draw, and of which an ordinate is asked."""
    return list(_editors(problem, {field.name: field for field in fields}))


def _editors(problem: Problem, asked: dict[str, Field]) -> Iterator[dict[str, Any]]:
    shown = statement_of(problem, text.language(), Rules(), "")
    ruler = shown.drawing.ruler(problem.scheme, True)
    for diagram in problem.worksheet.diagrams.values():
        if diagram.reach is None or not (pieces := _pieces(diagram, ruler.nodes, asked)):
            continue
        ends = [asked[piece[end]] for piece in pieces for end in ("start", "end") if piece[end] in asked]
        yield {
            "body": shown.outline,
            "stage": ends[0].stage,
            "layout": {
                "title": str(ends[0].words.diagrams[diagram.name]),
                "symbol": text.plain(text.symbol(diagram.symbol)),
                "width": round(ruler.width),
                "nodes": ruler.nodes,
                "pieces": pieces,
                "names": {field.name: text.plain(text.symbol(field.step.symbol)) for field in ends},
                "unit": diagram.unit.name(text.language()),
                "reach": _round_above(float(Evaluation(Route())(diagram.reach)) / diagram.unit.scale or 1.0),
            },
        }


def _pieces(diagram: Diagram, nodes: tuple[float, ...], asked: Collection[str]) -> list[dict[str, Any]]:
    pieces: list[dict[str, Any]] = []
    for i, piece in enumerate(diagram.pieces):
        if isinstance(piece.start, Step) and piece.start.name in asked and isinstance(piece.end, Step):
            if pieces and pieces[-1]["start"] == piece.start.name:  # one ordinate on both sides of a node
                pieces[-1]["to"] = nodes[i + 1]
            else:
                pieces.append({"from": nodes[i], "to": nodes[i + 1], "start": piece.start.name, "end": piece.end.name})
    return pieces


def _round_above(most: float) -> float:
    decade = 10.0 ** floor(log10(most))
    return next(factor * decade for factor in (1, 2, 4, 6, 10) if factor * decade >= most * (1 - 1e-9))
