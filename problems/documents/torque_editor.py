"""What the page needs to let a student draw the torque diagram: the shaft, and which field is which ordinate."""

from collections.abc import Collection
from typing import Any

from django.utils.translation import gettext as _

from problems.documents.exhibit import statement_of
from problems.documents.fields import Field
from problems.drawing.figures import ruler_of
from problems.notation import text
from problems.wording.topics import STAGES
from solver import Rules
from solver.kinds.kind import Problem
from solver.worksheet.sheet import Step

REACH = {"M": 5, "N·m": 2000, "N·mm": 200_000}  # the same for every variant; the page refits it to what is typed


def torque_editor(problem: Problem, fields: Collection[Field]) -> dict[str, Any] | None:
    """None if no ordinate is asked."""
    diagram, ruler = problem.sheet.diagrams["T"], ruler_of(problem.scheme)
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
        "shaft": statement_of(problem, text.language(), Rules()).outline,
        "stage": str(STAGES[str(next(step.topic for step in asked if step.name == pieces[0]["start"]))]),
        "layout": {
            "title": _("The torque diagram"),
            "width": round(ruler.width),
            "nodes": ruler.nodes,
            "pieces": pieces,
            "names": names,
            "unit": diagram.unit.name(text.language()),
            "reach": REACH[diagram.unit.en],
        },
    }
