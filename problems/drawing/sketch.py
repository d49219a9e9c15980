"""A plane structure as it is being drawn. It knows what leaves each node, and so where there is room for more."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import degrees as in_degrees

from problems.drawing import marks
from problems.drawing.canvas import Point, Style, text_width
from problems.drawing.chain import load_rows, size_rows, symbol_beside_arrow
from problems.drawing.layout import Layout, apart, bearing
from problems.drawing.loose import LooseFigure
from problems.drawing.marks import heading, moved, share_of
from problems.notation import text
from solver.structure.scheme import DOWNWARD, UPWARD, SchemeForce, SchemeMember, SchemeNode, SchemeSpread
from solver.worksheet.steps import Given

Rows = Sequence[text.Text]

FORCE = 34.0  # the length of its arrow
RIGID = 2.6  # half the depth of a rigid member
GUSSET = 12.0  # along each member of a rigid corner
CLEAR = 25.0  # degrees between two things that leave one node
_COMPASS = (135.0, 45.0, 225.0, 315.0, 90.0, 270.0, 180.0, 0.0)


class Sketch(LooseFigure):
    def __init__(self, layout: Layout, *, brief: bool = False) -> None:
        """A `brief` one names its loads, and does not give their sizes."""
        super().__init__()
        self.layout, self.brief = layout, brief
        self._taken: defaultdict[Point, list[float]] = defaultdict(list)
        self._bars: list[tuple[Point, Point]] = []

    def freest(self, at: Point, among: Sequence[float] = _COMPASS, enough: float = 180) -> float:
        """Returns the first of some directions that has `enough` room about it, or else the one that has most."""
        return max(among, key=lambda way: round(min(enough, self._room(at, way))))

    def bar(self, sort: str, start: Point, end: Point, style: Style | None = None) -> None:
        way = bearing(start, end)
        self._bars.append((start, end))
        self._taken[start].append(way)
        self._taken[end].append(way + 180)
        if sort == "rigid" and not style:
            corners = [moved(at, way, 0, aside * RIGID) for at, aside in ((start, 1), (end, 1), (end, -1), (start, -1))]
            self.canvas.line("solid", *corners, corners[0])
            self.canvas.line("thin", *corners, corners[0])
        else:
            self.canvas.line(style or ("thick" if sort == "rod" else "heavy"), start, end)

    def members(self, members: Iterable[SchemeMember], style: Style | None = None) -> None:
        for member in members:
            self.bar(member.type, *self.layout.ends(member), style)

    def hinges(self, members: Iterable[SchemeMember]) -> None:
        """A member that alone is pinned to its node has its hinge just short of the node."""
        for member in members:
            start, end = self.layout.ends(member)
            for which, name, near, far in (("start", member.start, start, end), ("end", member.end, end, start)):
                if member.type == "rod" or self.layout.nodes[name].is_a_hinge:
                    is_shared = self.layout.nodes[name].is_a_hinge or len(self.layout.scheme.held_at(name)) < 2
                    marks.hinge(self.canvas, near if is_shared else moved(near, bearing(near, far), 4.5))
                elif which in member.hinged:
                    marks.hinge(self.canvas, moved(near, bearing(near, far), 4.5))

    def support(self, node: SchemeNode, sort: str | None = None, normal: float | None = None) -> None:
        """Draws a node's own support, or another `sort` whose reaction lies along a `normal`."""
        sort, at = sort or node.support, self.layout.at(node.name)
        if normal is None and sort == "roller":
            normal = in_degrees(node.support_angle.amount) if node.support_angle else UPWARD
        if normal is not None:
            way = self.freest(at, (normal + 180, normal), enough=60)
        elif sort == "wall":
            way = self.freest(at, [*(taken + 180 for taken in self._taken[at][:1]), DOWNWARD, 180, 0, UPWARD])
        else:
            way = self.freest(at, (DOWNWARD, UPWARD, 180, 0), enough=100 if self._only_has_rods(node) else 60)
        # Members that run on over a support are not hinged there, so its hinge only touches them.
        is_under = sort in ("pin", "roller") and not node.is_a_hinge and len(self.layout.scheme.held_at(node.name)) > 1
        marks.support(self.canvas, sort, moved(at, way, marks.HINGE + 1.2) if is_under else at, way)
        self._taken[at] += [way + aside for aside in ((-90, -45, 0, 45, 90) if sort == "wall" else (-25, 0, 25))]
        if sort == "roller" and node.support_angle and apart(2 * way, 0) % 180 > 1:
            self.label(self._of(node.support_angle), moved(at, way, marks.GROUND + 6), way)

    def force(self, at: Point, degrees: float, rows: Rows, *, pulls: bool = False, length: float = FORCE) -> float:
        """Draws an arrow that ends at a point, or starts from it. Returns the side of the point on which it lies.

        One that `pulls` is a rod's, and stays where the rod was, or it would read as a push.
        """
        sides = (degrees,) if pulls else (degrees + 180, degrees)
        open_sides = [side for side in sides if not self._crosses_a_bar(moved(at, side, 6), moved(at, side, length))]
        side, aside = self.freest(at, open_sides or sides, enough=CLEAR), 0.0
        if any(apart(side, taken) < 12 for taken in self._taken[at]):  # it runs along a member, so it stands beside it
            places = {its + turn: (its, turn / 8) for its in sides for turn in (56, -56)}
            side, aside = places[self.freest(at, list(places), enough=50)]
        near, far = moved(at, side, marks.HINGE, aside), moved(at, side, length, aside)
        self.canvas.arrow(*((near, far) if side == degrees else (far, near)))
        self._taken[at].append(side)
        self.label(rows, far, side + (90 if aside > 0 else -90 if aside else 0), turn=0)
        return side

    def couple(
        self, at: Point, rows: Rows, *, clockwise: bool, radius: float = 14, facing: float | None = None
    ) -> None:
        middle = self.freest(at, [*_COMPASS, *range(15, 360, 15)]) if facing is None else facing
        sweep = min(170.0, max(90.0, 2 * self._room(at, middle) - 24)) if facing is None else 120
        marks.arc(self.canvas, at, radius, middle, sweep, clockwise=clockwise)
        self._taken[at].append(middle)
        self.label(rows, moved(at, middle, radius + 3), middle, turn=0)

    def loads(self, nodes: Iterable[SchemeNode], members: Iterable[SchemeMember]) -> None:
        named: set[object] = set()
        for member in members:
            for load in member.spreads:
                runs_on = (tuple(map(self._load_rows, filter(None, load[1:]))), self.layout.direction(member) % 180)
                is_named = load.start is load.end and any(
                    (runs_on, name) in named for name in (member.start, member.end)
                )
                self.spread(load, *self.layout.ends(member), named=not is_named)
                named |= {(runs_on, member.start), (runs_on, member.end)}
        for node in nodes:
            at = self.layout.at(node.name)
            for force in node.forces:
                self._given_force(at, force)
            if node.couple:
                self.couple(
                    at, self._load_rows(node.couple), clockwise=(node.couple.arrow > 0) == self.layout.scheme.clockwise
                )

    def spread(self, load: SchemeSpread, start: Point, end: Point, *, named: bool = True, part: float = 1) -> None:
        """Draws a distributed load, or the first `part` of it."""
        first, last = marks.heights(load)
        way, sizes = bearing(start, end), (first, first + (last - first) * part)
        if apart(2 * way, 2 * load.degrees) < 30:
            ends = moved(start, way, 0, 6), moved(end, way, 0, 6)
            is_forward = (apart(way, load.degrees) < 90) == (first + last > 0)
            marks.spread_along(self.canvas, *(ends if is_forward else ends[::-1]))
            outline, side = ends, way + 90
        else:
            outline = marks.spread(self.canvas, start, end, load.degrees, sizes)
            side = load.degrees + (180 if first + last > 0 else 0)
            for at, inward in ((start, way), (end, way + 180)):
                self._taken[at] += [inward + (45 if apart(inward + 90, side) < 90 else -45), side]
        if named and load.start is load.end and load.start:
            self.label(self._load_rows(load.start), share_of(*outline, 0.5), side)
        elif named:
            for given, at, size in zip(load[1:], outline, sizes, strict=True):
                if given and (part == 1 or at == outline[0]):
                    self.label(self._load_rows(given), at, load.degrees + (180 if size > 0 else 0))

    def names(self, nodes: Iterable[SchemeNode], *, turn: int = -1) -> None:
        for node in nodes:
            at = self.layout.at(node.name)
            self.label([text.symbol(node.name.replace("_", " "))], at, self.freest(at), turn=turn)

    def notes(self, members: Iterable[SchemeMember]) -> None:
        """Writes each rod's number, and what sets a member apart from the others."""
        for member in members:
            rows = [] if self.brief else [note_of(given) for given in reversed(member.notes)]
            rows += [text.words(str(member.number))] if member.type == "rod" else []
            if rows:
                inward = self.layout.outward(member) + (0 if member.type == "rod" else 180)
                self.label(rows, share_of(*self.layout.ends(member), self.clear_share(member)), inward, turn=0)

    def dimensions(self) -> None:
        """Draws the chains of spacings, below the structure and to its right."""
        layout, canvas = self.layout, self.labelled()
        y, x = canvas.bottom - 20, canvas.right + 10
        for spacing, (left, right) in zip(layout.scheme.across, pairwise(layout.columns), strict=True):
            if spacing:
                canvas.dimension((left, y), (right, y))
                rows = size_rows(spacing, text_width(size_rows(spacing, two=False)[0]) > right - left - 6)
                self.label(rows[::-1], ((left + right) / 2, y), DOWNWARD)
        for spacing, (low, high) in zip(layout.scheme.up, pairwise(layout.rows), strict=True):
            if spacing:
                canvas.dimension((x, low), (x, high))
                self.label(size_rows(spacing, two=True)[::-1], (x, (low + high) / 2), 0)
        joined = {frozenset(layout.ends(member)) for member in layout.scheme.members}
        nodes = [layout.at(node.name) for node in layout.scheme.nodes]
        lines = [[(at, y - 7), *sorted(one for one in nodes if one[0] == at)] for at in layout.columns]
        lines = lines if layout.scheme.across else []
        lines += [
            [*sorted(one for one in nodes if one[1] == at), (x + 7, at)] for at in layout.rows if layout.scheme.up
        ]
        for near, far in (pair for line in lines for pair in pairwise(line) if frozenset(pair) not in joined):
            self._extension(moved(near, bearing(near, far), 4), moved(far, bearing(near, far), -4))

    def gussets(self) -> None:
        """Fills each rigid corner at which a support or a rod is pinned, lest its circle be taken for a hinge."""
        for name in self.layout.scheme.pinned_corners:
            at = self.layout.at(name)
            ends = [end for member in self.layout.scheme.held_at(name) for end in self.layout.ends(member) if end != at]
            ways = [bearing(at, end) for end in ends]
            other = max(ways, key=lambda way: apart(2 * way, 2 * ways[0]))
            self.canvas.line("ink", at, moved(at, ways[0], GUSSET), moved(at, other, GUSSET), at)

    def _room(self, at: Point, way: float) -> float:
        return min((apart(way, other) for other in self._taken[at]), default=180)

    def _crosses_a_bar(self, near: Point, far: Point) -> bool:
        def parts(line: tuple[Point, Point], ends: tuple[Point, Point]) -> bool:
            first, second = (heading(bearing(line[0], end) - bearing(*line))[1] for end in ends)
            return first * second < -1e-6

        return any(parts(bar, (near, far)) and parts((near, far), bar) for bar in self._bars)

    def _extension(self, start: Point, end: Point) -> None:
        """Draws an extension line, with a gap wherever a label stands in its way."""
        start, end = ((round(x, 6), round(y, 6)) for x, y in (start, end))
        for piece in self.canvas.between_labels(start, end):
            self.canvas.line("guide", *piece)

    def _given_force(self, at: Point, force: SchemeForce) -> None:
        side = self.force(at, force.degrees + (0 if force.size.arrow > 0 else 180), self._load_rows(force.size))
        if force.angle and apart(2 * side, 0) % 180 > 1:
            self.label(self._of(force.angle), moved(at, side, FORCE / 2), self.freest(at, (side + 90, side - 90)))

    def _load_rows(self, load: Given) -> tuple[text.Text, ...]:
        return (text.symbol(symbol_beside_arrow(load)),) if self.brief else tuple(load_rows(load))

    def _of(self, given: Given) -> Rows:
        return [text.symbol(given.symbol)] if self.brief else size_rows(given, two=False)

    def clear_share(self, member: SchemeMember) -> float:
        """Two members that cross have the same middle, so they are labelled nearer an end."""
        middle = share_of(*self.layout.ends(member), 0.5)
        others = (
            share_of(*self.layout.ends(other), 0.5) for other in self.layout.scheme.members if other is not member
        )
        return 0.28 if any(abs(x - middle[0]) + abs(y - middle[1]) < 8 for x, y in others) else 0.5

    def _only_has_rods(self, node: SchemeNode) -> bool:
        meeting = [member for member in self.layout.scheme.members if node.name in (member.start, member.end)]
        return len(meeting) == 1 and meeting[0].type == "rod"


def note_of(given: Given) -> text.Text:
    """Returns a multiple such as 2EI alone, and anything else with its symbol."""
    value = float(given.amount)
    return text.value_of(given, value) if given.unit.parameter else text.equation(given, value)
