"""What the drawings of a shaft, a bar and a beam share: walls, lengths, the names of parts, and labels in rows."""

from collections.abc import Sequence
from itertools import chain, pairwise, product

from problems.drawing.canvas import LINE, Canvas, Label, text_width
from problems.notation import text
from solver.mechanics.lettering import Lettering, node_letter
from solver.worksheet.steps import Given


def spread(givens: Sequence[Given | None]) -> list[float]:
    """The lengths to which segments are drawn."""
    return [float(length.amount) if length else 1.0 for length in givens]


def wall(canvas: Canvas, x: float, half: float, outward: float) -> None:
    canvas.line("thick", (x, -half), (x, half))
    canvas.hatch(min(x, x + 10 * outward), -half, max(x, x + 10 * outward), half, 3.5)


def lengths(canvas: Canvas, givens: Sequence[Given | None], nodes: Sequence[float], y: float) -> None:
    """The chain of dimensions at y, and under it each segment's number."""
    spans = list(zip(givens, pairwise(nodes), strict=True))
    short = any(too_wide(length, x1 - x0 + 8) for length, (x0, x1) in spans)
    for i, (length, (x0, x1)) in enumerate(spans, 1):
        if length:
            canvas.dimension((x0, y), (x1, y))
            canvas.write(size_rows(length, short)[-1], (x0 + x1) / 2, y + 5.1)
        number(canvas, i, (x0 + x1) / 2, y - 11)


def number(canvas: Canvas, segment: int, x: float, y: float) -> None:
    canvas.circle("thin", x, y, 7.8 if segment < 10 else 9.4)
    canvas.write(text.words(str(segment)), x, y - 3.4)


def letters(canvas: Canvas, nodes: Sequence[float], y: float, lettering: Lettering = node_letter) -> None:
    for node, x in enumerate(nodes):
        canvas.write(text.symbol(lettering(node)), x, y - 14.4)


def too_wide(size: Given | None, room: float) -> bool:
    return size is not None and text_width(text.equation(size, float(size.amount))) > room - 13


def size_rows(size: Given, two: bool) -> list[text.Text]:
    name, value = text.symbol(size.symbol), text.value_of(size, float(size.amount))
    return [name, value] if two and name != value else [text.equation(size, float(size.amount))]


def load_rows(load: Given) -> list[text.Text]:
    """Returns a load's label: its size, and over it its name.

    The drawing shows its sense; beside a fixed arrow the value keeps its sign.
    """
    size = text.value_of(load, float(load.amount) if load.sense else abs(float(load.amount)))
    if isinstance(load, text.Placeholder):
        return [size[1:] if size[0].text == "−" and load.amount < 0 else size]
    if text.plain(size) == "q":  # one over the other, they would look like two loads
        return [text.symbol(load.symbol) + text.words(" = ") + size]
    return [size, text.symbol(load.symbol)]


def symbol_beside_arrow(load: Given) -> str:
    """A negative load that is drawn as it acts is labelled by its size, since equations take it with its sign."""
    return f"|{load.symbol}|" if load.amount < 0 and not load.sense else load.symbol


def stack(canvas: Canvas, labels: Sequence[text.Text], x: float, y: float) -> None:
    """Writes rows upward from y, each in the lowest place that is clear."""
    for row in labels:
        inside = min(x, canvas.width - text_width(row) / 2 - 1)
        canvas.place(row, [(inside, y + lift, 0.5) for lift in range(0, 72, 2)])
        y = canvas.labels[-1].y + LINE


def set_near(canvas: Canvas, labels: Sequence[text.Text], x: float, y: float, aside_by: float = 0) -> None:
    """Writes rows upward as one block, in the nearest clear place: higher up, or up to `aside_by` aside."""
    widest = max(map(text_width, labels))
    x = max(widest / 2 + 1, min(x, canvas.width - widest / 2 - 1))
    ways = product(range(0, 120, 2), range(-int(aside_by), int(aside_by) + 1, 2))
    blocks = (
        [Label(row, x + aside, y + lift + (LINE + 1.5) * i) for i, row in enumerate(labels)]
        for lift, aside in sorted(ways, key=lambda way: way[0] + 0.6 * abs(way[1]))
    )
    first = next(blocks)
    canvas.labels += next((block for block in chain([first], blocks) if all(map(canvas.is_clear, block))), first)
