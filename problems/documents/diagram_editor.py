"""What the page needs to let a student draw a diagram: the body above it, and which field is which ordinate."""

from collections.abc import Collection, Iterator, Sequence
from math import floor, log10
from typing import Any

from problems.documents.fields import Field
from problems.documents.shown_variant import ShownVariant
from problems.notation import text
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ZERO
from solver.worksheet.route import Route
from solver.worksheet.steps import ALONG, Diagram, Piece, Step


def diagram_editors(shown: ShownVariant, fields: Collection[Field]) -> list[dict[str, Any]]:
    """Returns an editor for each diagram that students draw, and of which an ordinate is asked."""
    return list(_editors(shown, {field.name: field for field in fields}))


def _editors(shown: ShownVariant, asked: dict[str, Field]) -> Iterator[dict[str, Any]]:
    ruler = shown.drawing.ruler(shown.variant.scheme, True)
    at = Evaluation(Route())
    for diagram in shown.variant.worksheet.diagrams.values():
        if diagram.editor_limit is None or not (pieces := _pieces(diagram, ruler.nodes, asked, at)):
            continue
        ends = [asked[piece[end]] for piece in pieces for end in ("start", "end", "peak") if piece.get(end) in asked]
        yield {
            "body": shown.outline,
            "fieldset": ends[0].fieldset,
            "layout": {
                "title": str(ends[0].words.diagrams[diagram.name]),
                "symbol": text.plain(text.symbol(diagram.symbol)),
                "width": round(ruler.width),
                "nodes": ruler.nodes,
                "pieces": pieces,
                "names": {field.name: text.plain(text.symbol(field.step.symbol)) for field in ends},
                "upward": -1 if diagram.downward else 1,
                "unit": diagram.unit.name(text.language()),
                "limit": _round_above(float(at(diagram.editor_limit)) / diagram.unit.scale or 1.0),
            },
        }


def _pieces(diagram: Diagram, nodes: Sequence[float], asked: Collection[str], at: Evaluation) -> list[dict[str, Any]]:
    """An end with no name is zero by the scheme itself, as the moment at a free end is."""
    pieces: list[dict[str, Any]] = []
    for i, piece in enumerate(diagram.pieces):
        start, end = (its.name if isinstance(its, Step) else None for its in (piece.start, piece.end))
        bend = _bend(piece, asked, diagram.unit.scale, at)
        if not all(its is ZERO or getattr(its, "name", "") in asked for its in (piece.start, piece.end)):
            continue
        if pieces and start and pieces[-1]["start"] == start == end:  # one ordinate on both sides of a node
            pieces[-1]["to"] = nodes[i + 1]
        else:
            pieces.append({"from": nodes[i], "to": nodes[i + 1], "start": start, "end": end} | bend)
    return pieces if any(piece["start"] or piece["end"] or piece.get("peak") for piece in pieces) else []


def _bend(piece: Piece, asked: Collection[str], scale: float, at: Evaluation) -> dict[str, Any]:
    """A parabola's sag follows from its load alone. Once the student has an extreme, it goes through that."""
    if piece.curve is None:
        return {}
    start, middle, end = (Evaluation(Route(), known={ALONG: share})(piece.curve) for share in (0, 0.5, 1))
    bend: dict[str, Any] = {"sag": float(f"{(middle - (start + end) / 2) / scale:.6g}")}
    if piece.turn and isinstance(peak := piece.turn[1], Step) and peak.name in asked:
        bend["peak"] = peak.name
        place, length = piece.turn[0].parts
        if isinstance(place, Step) and place.name in asked:
            bend |= {"place": place.name, "length": float(at(length)) / place.unit.scale}
    return bend


def _round_above(most: float) -> float:
    decade = 10.0 ** floor(log10(most))
    return next(factor * decade for factor in (1, 2, 4, 6, 10) if factor * decade >= most * (1 - 1e-9))
