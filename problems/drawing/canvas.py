"""A surface to draw on, in points with y upward, that keeps labels clear of lines and of each other."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import pairwise, product
from math import atan2, ceil, cos, hypot, pi, sin
from typing import Literal, NamedTuple

from problems.drawing import fonts
from problems.notation.text import Text, TextRun, symbol

Point = tuple[float, float]
Spot = tuple[float, float, float]  # of a label: x, y and align
Box = tuple[float, float, float, float]  # left, bottom, right, top
_Obstacle = tuple[Box, Sequence[Point]]  # a line with the box around it; with no line it is a label, and fills its box
Style = Literal[
    "hatch", "guide", "axis", "thin", "thick", "heavy", "solid", "paper", "ink"
]  # the last three are filled

SIZE = 11.0
SCRIPT = 0.72  # of the size
LINE = 12.0  # from one row of text to the next
CLEARANCE = 1.0
BETWEEN_LABELS = 3.0
_AROUND = sorted(  # a point: each place's distance from it, and its angle from the side that is preferred
    product((3, 6, 9, 13, 18, 24, 32, 42, 54, 70, 90), (step * pi / 8 for step in range(-7, 9))),
    key=lambda way: way[0] + 5 * abs(way[1]),
)


def run_width(run: TextRun) -> float:
    return fonts.width(run.text, italic=run.italic) * SIZE * (SCRIPT if run.level else 1)


def text_width(text: Text) -> float:
    return sum(map(run_width, text))


@dataclass(frozen=True)
class Label:
    text: Text
    x: float
    y: float  # the baseline
    align: float = 0.5  # 0 starts at x, 1 ends there

    @cached_property
    def box(self) -> Box:
        return _Extent.of(self.text).at(self.x, self.y, self.align)


class _Extent(NamedTuple):
    width: float
    depth: float  # below the baseline
    height: float

    @classmethod
    def of(cls, text: Text) -> "_Extent":
        levels = {run.level for run in text}
        return cls(text_width(text), 3.2 if "sub" in levels else 1.6, 9.5 if "sup" in levels else 7.8)

    def at(self, x: float, y: float, align: float) -> Box:
        left = x - align * self.width
        return left, y - self.depth, left + self.width, y + self.height


@dataclass
class Canvas:
    width: float
    lines: defaultdict[Style, list[Sequence[Point]]] = field(default_factory=lambda: defaultdict(list))
    labels: list[Label] = field(default_factory=list)
    badges: list[Sequence[Point]] = field(default_factory=list)  # thin lines over the paper discs
    _outlines: list[_Obstacle] = field(default_factory=list)  # the lines that no label may cross

    def line(self, style: Style, *points: Point) -> None:
        self.lines[style].append(points)
        if style != "hatch":
            self.reserve(*points)

    def reserve(self, *points: Point) -> None:
        """Keeps labels off a line that is not drawn, such as the edge of some hatching."""
        xs, ys = zip(*points, strict=True)
        self._outlines.append(((min(xs), min(ys), max(xs), max(ys)), points))

    def rectangle(self, style: Style, left: float, bottom: float, right: float, top: float) -> None:
        self.line(style, (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))

    def circle(self, style: Style, x: float, y: float, radius: float) -> None:
        self.line(style, *_circle(x, y, radius))

    def badge(self, x: float, y: float, radius: float, mark: Literal["+", "−", "×", "•", ""]) -> None:
        """A small circle that hides what is under it."""
        self.circle("paper", x, y, radius)
        self.badges.append(_circle(x, y, radius))
        arm = radius * (0.7 if mark == "×" else 0.6)
        strokes = {"+": [(arm, 0.0), (0.0, arm)], "−": [(arm, 0.0)], "×": [(arm, arm), (arm, -arm)]}
        for dx, dy in strokes.get(mark, []):
            self.badges.append([(x - dx, y - dy), (x + dx, y + dy)])
        if mark == "•":
            self.circle("ink", x, y, radius / 3)

    def head(self, tail: Point, tip: Point, length: float = 5.0) -> None:
        scale = length / hypot(tip[0] - tail[0], tip[1] - tail[1])
        dx, dy = (tip[0] - tail[0]) * scale, (tip[1] - tail[1]) * scale
        x, y = tip[0] - dx, tip[1] - dy
        self.line("ink", tip, (x + dy / 4, y - dx / 4), (x - dy / 4, y + dx / 4), tip)

    def arrow(self, tail: Point, tip: Point) -> None:
        short = min(0.2, 5 / hypot(tip[0] - tail[0], tip[1] - tail[1]))  # the line ends inside the head
        self.line("thick", tail, (tip[0] + (tail[0] - tip[0]) * short, tip[1] + (tail[1] - tip[1]) * short))
        self.head(tail, tip, 7.5)

    def dimension(self, start: Point, end: Point) -> None:
        length = min(5.0, hypot(end[0] - start[0], end[1] - start[1]) / 2.5)
        self.line("thin", start, end)
        self.head(start, end, length)
        self.head(end, start, length)

    def x_axis(self, start: float) -> None:
        self.line("axis", (start, 0), (self.width - 5, 0))
        self.head((start, 0), (self.width - 1, 0))
        self.write(symbol("x"), self.width - 5, 5)

    def hatch(self, left: float, bottom: float, right: float, top: float, spacing: float = 4.5) -> None:
        """Lines at 45° across a rectangle."""
        height, start = top - bottom, left - (top - bottom) + spacing / 2
        while start < right:
            x0, x1 = max(start, left), min(start + height, right)
            self.line("hatch", (x0, bottom + x0 - start), (x1, bottom + x1 - start))
            start += spacing

    def write(self, text: Text, x: float, y: float, align: float = 0.5) -> None:
        self.labels.append(Label(text, x, y, align))

    def place(self, text: Text, spots: Sequence[Spot]) -> None:
        """Writes at the first of the spots that is clear, or failing that at the first."""
        self.write(text, *self.first_clear(text, spots) or spots[0])

    def place_near(self, rows: Sequence[Text], at: Point, towards: Point) -> None:
        """Writes rows, from the bottom up, as near a point as they are clear, and by preference on one side of it."""
        extents = [_Extent.of(row) for row in rows]
        rise = (LINE + 1.5) * (len(rows) - 1)
        block = _Extent(max(one.width for one in extents), extents[0].depth, extents[-1].height + rise)
        turned, half = atan2(towards[1], towards[0]), (block.width / 2, (block.height + block.depth) / 2)

        def spot(distance: float, angle: float) -> Spot:
            dx, dy = cos(turned + angle), sin(turned + angle)
            edge = min(half[0] / (abs(dx) or 1e-9), half[1] / (abs(dy) or 1e-9))
            return at[0] + dx * (distance + edge), at[1] + dy * (distance + edge) - half[1] + block.depth, 0.5

        x, y, _align = self._first_clear(block, (spot(*way) for way in _AROUND)) or spot(*_AROUND[0])
        self.labels += [Label(row, x, y + (LINE + 1.5) * i) for i, row in enumerate(rows)]

    def between_labels(self, start: Point, end: Point) -> list[tuple[Point, Point]]:
        """Returns the pieces of a level or an upright line that touch no label."""
        axis = int(start[0] == end[0])
        (low, high), fixed = sorted((start[axis], end[axis])), start[1 - axis]
        boxes = (label.box for label in self.labels)
        met = sorted(
            (box[axis] - 2, box[axis + 2] + 2) for box in boxes if box[1 - axis] - 2 < fixed < box[3 - axis] + 2
        )
        pieces = []
        for near, far in [*met, (high, high)]:
            pieces += [(low, min(near, high))] if low < min(near, high) else []
            low = max(low, far)
        return [((fixed, a), (fixed, b)) if axis else ((a, fixed), (b, fixed)) for a, b in pieces]

    def cropped(self, margin: float = 3.0) -> "Canvas":
        """Returns the same drawing on a canvas that is no wider than it needs."""
        boxes = self._boxes()
        left, right = min(box[0] for box in boxes) - margin, max(box[2] for box in boxes) + margin
        moved = Canvas(ceil(right - left), labels=[replace(label, x=label.x - left) for label in self.labels])
        for style, lines in self.lines.items():
            moved.lines[style] = [[(x - left, y) for x, y in line] for line in lines]
        moved.badges = [[(x - left, y) for x, y in line] for line in self.badges]
        for _box, line in self._outlines:
            moved.reserve(*((x - left, y) for x, y in line))
        return moved

    def is_clear(self, label: Label) -> bool:
        return self.first_clear(label.text, [(label.x, label.y, label.align)], ignoring=label) is not None

    def is_written_near(self, at: Point, reach: float) -> bool:
        around = at[0] - reach, at[1] - reach, at[0] + reach, at[1] + reach
        return any(_overlap(around, label.box) for label in self.labels)

    def first_clear(self, text: Text, spots: Iterable[Spot], *, ignoring: Label | None = None) -> Spot | None:
        return self._first_clear(_Extent.of(text), spots, ignoring)

    def _first_clear(self, extent: _Extent, spots: Iterable[Spot], ignoring: Label | None = None) -> Spot | None:
        obstacles = [*self._outlines, *((_spaced(label.box), ()) for label in self.labels if label is not ignoring)]
        for spot in spots:
            left, bottom, right, top = extent.at(*spot)
            if left < 0 or right > self.width:
                continue
            box = left - CLEARANCE, bottom - CLEARANCE / 2, right + CLEARANCE, top + CLEARANCE / 2
            met = _first_met(box, obstacles)
            if met is None:
                return spot
            obstacles.insert(0, obstacles.pop(met))  # it is the likeliest to be in the way of the next spot too
        return None

    @property
    def bottom(self) -> float:
        return min(self._heights())

    @property
    def top(self) -> float:
        return max(self._heights())

    @property
    def right(self) -> float:
        return max(box[2] for box in self._boxes())

    def _boxes(self) -> list[Box]:
        return [*(around for around, _line in self._outlines), *(label.box for label in self.labels)]

    def _heights(self) -> list[float]:
        return [y for box in self._boxes() for y in box[1::2]] + [y for line in self.lines["hatch"] for _x, y in line]


def _spaced(box: Box) -> Box:
    """Two labels on one line need more room between them than a word does, or they read as one."""
    left, bottom, right, top = box
    return left - BETWEEN_LABELS, bottom, right + BETWEEN_LABELS, top


def _circle(x: float, y: float, radius: float) -> list[Point]:
    return [(x + radius * dx, y + radius * dy) for dx, dy in _directions(min(64, max(8, round(radius * 3))))]


@cache
def _directions(sides: int) -> list[Point]:
    return [(cos(2 * pi * i / sides), sin(2 * pi * i / sides)) for i in range(sides + 1)]


def _first_met(box: Box, obstacles: Iterable[_Obstacle]) -> int | None:
    left, bottom, right, top = box
    for number, (around, line) in enumerate(obstacles):
        if around[2] < left or right < around[0] or around[3] < bottom or top < around[1]:
            continue
        if any(_crosses(box, a, b) for a, b in pairwise(line)) if line else _overlap(box, around):
            return number
    return None


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _crosses(box: Box, a: Point, b: Point) -> bool:
    left, bottom, right, top = box
    if (a[1] > top and b[1] > top) or (a[1] < bottom and b[1] < bottom):
        return False
    if (a[0] > right and b[0] > right) or (a[0] < left and b[0] < left):
        return False
    sides = [(b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) for x in (left, right) for y in (bottom, top)]
    return min(sides) <= 0 <= max(sides)
