"""What the page needs to let a student draw a diagram: where each piece stands, its curve, and its fields."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from math import dist, floor, log10
from typing import Any

from problems.documents.fields import Field
from problems.documents.shown_variant import ShownVariant
from problems.drawing.figures import BoardPlace
from problems.notation import text
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ZERO, Formula, Negative
from solver.worksheet.route import Route
from solver.worksheet.steps import ALONG, Piece, Step

Json = dict[str, Any]

GRIP, INSET = 28.0, 12.0  # of a handle at a piece's end: its width, and how far inside the piece it stands


def diagram_editors(shown: ShownVariant, fields: Collection[Field]) -> list[Json]:
    """Returns an editor for each diagram that students draw, and of which an ordinate is asked."""
    return list(_editors(shown, {field.name: field for field in fields}))


def _editors(shown: ShownVariant, asked: Mapping[str, Field]) -> Iterator[Json]:
    at = Evaluation(Route())
    for diagram in shown.variant.worksheet.diagrams.values():
        if diagram.editor_limit is None:
            continue
        board = shown.figures.drawing.board(shown.variant.scheme, diagram)
        placed = zip(diagram.pieces, board.places, strict=True)
        pieces = [
            _piece(piece, place, asked, diagram.unit.scale, at)
            for piece, place in placed
            if _is_asked(piece, place, asked)
        ]
        if not (handles := _handles(pieces, asked)):
            continue
        first = asked[handles[0]["name"]]
        yield {
            "body": "" if board.names else shown.outline,  # a frame is drawn on the board itself
            "fieldset": first.fieldset,
            "layout": {
                "title": str(first.words.diagrams[diagram.name]),
                "symbol": text.plain(text.symbol(diagram.symbol)),
                "unit": diagram.unit.name(text.language()),
                "limit": _round_above(float(at(diagram.editor_limit)) / diagram.unit.scale or 1.0),
                **{part: getattr(board, part) for part in ("width", "height", "reach", "names")},
                "axes": [(place.start, place.end) for place in board.places],
                "pieces": pieces,
                "handles": handles,
            },
        }


def _is_asked(piece: Piece, place: BoardPlace, asked: Collection[str]) -> bool:
    """An end that is ZERO is so by the scheme itself, as the moment at a free end is."""
    ends = (_ordinate(end) for end in (piece.start, piece.end) if end is not ZERO)
    return place.is_drawn_on and all(end and end["name"] in asked for end in ends)


def _ordinate(end: Formula) -> Json | None:
    """A member that runs the other way has its neighbour's ordinate with the other sign."""
    step = -end if isinstance(end, Negative) else end
    return {"name": step.name, "sign": 1 if step is end else -1} if isinstance(step, Step) else None


def _piece(piece: Piece, place: BoardPlace, asked: Collection[str], scale: float, at: Evaluation) -> Json:
    """A curve's bow, at the thirds of its length, follows from its load alone. It goes through a student's extreme."""
    found: Json = {"from": place.start, "to": place.end, "positive": place.positive}
    found |= {"start": _ordinate(piece.start), "end": _ordinate(piece.end)}
    if piece.curve is None:
        return found
    start, near, far, end = (Evaluation(Route(), known={ALONG: third / 3})(piece.curve) for third in range(4))
    bows = near - (2 * start + end) / 3, far - (start + 2 * end) / 3
    found["bow"] = [float(f"{bow / scale:.6g}") for bow in bows]
    for share, peak in piece.turns[:1]:
        where, length = share.parts
        if isinstance(peak, Step) and peak.name in asked:
            found["peak"] = peak.name
            if isinstance(where, Step) and where.name in asked:
                found |= {"place": where.name, "length": float(at(length)) / where.unit.scale}
    return found


def _handles(pieces: Sequence[Json], asked: Mapping[str, Field]) -> list[Json]:
    """Returns one handle for each field, where its ordinate first appears."""
    found: dict[str, Json] = {}
    for number, piece in enumerate(pieces):
        start, end, length = piece["start"], piece["end"], dist(piece["from"], piece["to"])
        following = next(iter(pieces[number + 1 :]), {})
        runs_on = end == following.get("start") and (piece["to"], piece["positive"]) == (
            following.get("from"),
            following.get("positive"),
        )
        spots: list[tuple[Any, float | None, float]] = [(start, 0.5, length)] if start == end else []
        spots += [(start, INSET / length, GRIP), ("peak" in piece and {"name": piece["peak"], "sign": 1}, None, 22.0)]
        spots += [(end, 1 if runs_on else 1 - INSET / length, GRIP)]
        for ordinate, along, width in (spot for spot in spots if spot[0]):
            field = asked[ordinate["name"]]
            label, sides = text.plain(text.symbol(field.step.symbol)), [words for _side, words in field.sides]
            found.setdefault(
                field.name,
                {**ordinate, "piece": number, "along": along, "width": width, "label": label, "sides": sides},
            )
    return list(found.values())


def _round_above(most: float) -> float:
    decade = 10.0 ** floor(log10(most))
    return next(factor * decade for factor in (1, 2, 4, 6, 10) if factor * decade >= most * (1 - 1e-9))
