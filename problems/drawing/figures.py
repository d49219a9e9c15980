"""The figures of a problem: its scheme alone, or with its diagrams under it on the same x.

A `compact` one is laid out for a phone, where the usual one would shrink until its labels could not be read.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.drawing.canvas import Canvas, Point
from problems.drawing.diagram import draw_diagram
from problems.drawing.ruler import Ruler, ruler
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Diagram

S = TypeVar("S")  # a kind's scheme
Painter: TypeAlias = Callable[[Canvas, S, Sequence[float]], None]  # the last is where the nodes fall across the canvas


BOARD_HEIGHT, BOARD_REACH = 250.0, 100.0  # of the board under a straight body


class BoardPlace(NamedTuple):
    """Where one piece of a diagram stands on a board, with y downward."""

    start: Point
    end: Point
    positive: Point  # the direction across it in which a positive ordinate goes
    is_drawn_on: bool = True


class Board(NamedTuple):
    """The surface on which a student draws a diagram. One that has no `names` at its nodes has a scale beside it."""

    width: float
    height: float
    reach: float  # of the largest ordinate
    places: Sequence[BoardPlace]
    names: Mapping[str, Point] = {}


@dataclass(frozen=True)
class Drawing(Generic[S]):
    """How a kind is drawn."""

    ruler: Callable[[S, bool], Ruler]  # of a scheme, compact or not
    body: Painter[S]
    title: StrOrPromise  # what a screen reader says of the scheme
    title_with_diagrams: StrOrPromise
    orientation: StrOrPromise = ""  # what a teacher's own picture in the scheme's place may not show
    views: Mapping[str, Painter[S]] = field(default_factory=dict)  # each stands above the diagram of its name
    solved: Callable[[S, Solution], S] = lambda scheme, _solution: scheme  # the scheme as the key shows it
    sketches: Mapping[str, Callable[..., Canvas]] = field(default_factory=dict)  # each of a scheme and its solution
    heads_the_key: bool = False  # its diagrams come so late that even a short key starts with the scheme
    is_blank: bool = False  # the kind has no drawing but its teacher's picture

    def is_to_scale(self, scheme: S, *, compact: bool = False) -> bool:
        return self.ruler(scheme, compact).to_scale

    def is_only_its_outline(self, scheme: S) -> bool:
        return not self.views

    def outline(self, scheme: S, *, compact: bool = False) -> Canvas:
        """The body, without its other views."""
        ruler = self.ruler(scheme, compact)
        canvas = Canvas(ruler.width)
        self.body(canvas, scheme, ruler.nodes)
        return canvas

    def evenly(self, scheme: S, nodes: int, step: float) -> Canvas:
        """Draws the body for an editor, whose controls stand at equal steps: one for each node, with the node in its
        middle.
        """
        canvas = Canvas(nodes * step)
        self.body(canvas, scheme, [(node + 0.5) * step for node in range(nodes)])
        return canvas

    def board(self, scheme: S, diagram: Diagram) -> Board:
        ruler, axis = self.ruler(scheme, True), BOARD_HEIGHT / 2
        positive = (0, 1 if diagram.downward else -1)
        places = [BoardPlace((left, axis), (right, axis), positive) for left, right in pairwise(ruler.nodes)]
        return Board(round(ruler.width), BOARD_HEIGHT, BOARD_REACH, places)

    def scheme(self, scheme: S, *, compact: bool = False) -> Canvas:
        canvas, nodes = self.outline(scheme, compact=compact), self.ruler(scheme, compact).nodes
        for view in self.views.values():
            view(canvas, scheme, nodes)
        return canvas

    def with_diagrams(
        self, scheme: S, solution: Solution, *, compact: bool = False, without: Collection[str] = ()
    ) -> Canvas:
        scheme = self.solved(scheme, solution)
        canvas, nodes = self.outline(scheme, compact=compact), self.ruler(scheme, compact).nodes
        for name, diagram in solution.worksheet.diagrams.items():
            if name in self.views:
                self.views[name](canvas, scheme, nodes)
            if name not in without:
                draw_diagram(canvas, solution, diagram, nodes)
        return canvas


@dataclass(frozen=True, kw_only=True)
class FreeDrawing(Drawing[S]):
    """It is of a kind that does not lie along one axis, so each of its figures is painted whole."""

    ruler: Callable[[S, bool], Ruler] = field(default=lambda _scheme, _compact: ruler([1]))
    body: Painter[S] = field(default=lambda _canvas, _scheme, _nodes: None)
    title_with_diagrams: StrOrPromise = ""
    heads_the_key: bool = True
    paint: Callable[[S, bool], Canvas]  # its scheme, compact or not
    chief: Callable[[S, Solution], Canvas]  # of the figures of its key

    def outline(self, scheme: S, *, compact: bool = False) -> Canvas:
        return self.paint(scheme, compact)

    def with_diagrams(
        self, scheme: S, solution: Solution, *, compact: bool = False, without: Collection[str] = ()
    ) -> Canvas:
        return self.chief(scheme, solution)


NO_DRAWING: Drawing[Any] = Drawing(
    lambda _scheme, _compact: ruler([1]),
    lambda _canvas, _scheme, _nodes: None,
    _("The picture of the problem"),
    _("The picture of the problem"),
    is_blank=True,
)
