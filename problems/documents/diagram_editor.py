"""What the page needs to let a student draw the torque diagram: the shaft, and which field is which ordinate."""

from collections.abc import Collection
from itertools import pairwise
from math import floor, log10
from typing import Any

from django.utils.translation import gettext as _

from problems.documents.fields import Field
from problems.documents.shown_problem import statement_of
from problems.drawing.figures import ruler_of
from problems.notation import text
from problems.wording.topics import STAGES
from solver import Rules
from solver.kinds.kind import Problem
from solver.worksheet.evaluation import Evaluation, Route
from solver.worksheet.steps import Step


def torque_editor(problem: Problem, fields: Collection[Field]) -> dict[str, Any] | None:
    """None if no ordinate is asked."""
    diagram, ruler = problem.sheet.diagrams["T"], ruler_of(problem.scheme, compact=True)
    asked = {field.step: field for field in fields}
    pieces: list[dict[str, Any]] = []
    for i, piece in enumerate(diagram.pieces):
        if isinstance(piece.start, Step) and piece.start in asked and isinstance(piece.end, Step):
            if pieces and pieces[-1]["start"] == piece.start.name:  # one torque on both sides of a bearing
                pieces[-1]["to"] = ruler.nodes[i + 1]
            else:
                pieces.append(
                    {"from": ruler.nodes[i], "to": ruler.nodes[i + 1], "start": piece.start.name, "end": piece.end.name}
                )
    if not pieces:
        return None
    names = {
        step.name: text.plain(text.symbol(step.symbol)) for step in asked if step.family and step.family.name == "T"
    }
    return {
        "shaft": statement_of(problem, text.language(), Rules(), "").outline,
        "stage": str(STAGES[str(next(step.topic for step in asked if step.name == pieces[0]["start"]))]),
        "layout": {
            "title": _("The torque diagram"),
            "width": round(ruler.width),
            "nodes": ruler.nodes,
            "pieces": pieces,
            "names": names,
            "unit": diagram.unit.name(text.language()),
            "reach": _reach(problem),
        },
    }


def _reach(problem: Problem) -> float:
    """A round number that no ordinate exceeds. It comes from the applied loads, and tells only their order of size."""
    diagram, walls = problem.sheet.diagrams["T"], getattr(problem.scheme, "supports", "none")
    at = Evaluation(Route())
    ordinates = [float(at(end)) for piece in diagram.pieces for end in (piece.start, piece.end)]
    free_left, free_right = ([0.0] * (walls not in (side, "both")) for side in ("left", "right"))
    applied = sum(abs(b - a) for a, b in pairwise([*free_left, *ordinates, *free_right])) / diagram.unit.scale
    most = (applied / 2 if walls == "none" else applied) or 1.0
    decade = 10.0 ** floor(log10(most))
    return next(factor * decade for factor in (1, 2, 4, 6, 10) if factor * decade >= most * (1 - 1e-9))
