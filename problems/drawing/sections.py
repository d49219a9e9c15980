"""Cross-sections, hatched."""

from math import sqrt

from problems.drawing.canvas import Canvas


def ring(canvas: Canvas, x: float, radius: float, hole: float = 0) -> None:
    for size in filter(None, (radius, hole)):
        canvas.circle("thick", x, 0, size)
    centre_lines(canvas, x, radius, radius)
    for i in range(-int(radius / 3.5), int(radius / 3.5) + 1):
        offset = i * 3.5  # of a hatching line from the centre
        far, near = (sqrt(max(size**2 - offset**2, 0)) for size in (radius, hole))
        for start, end in ((-far, -near), (near, far)):
            canvas.line(
                "hatch", *((x + (along - offset) / sqrt(2), (along + offset) / sqrt(2)) for along in (start, end))
            )


def centre_lines(canvas: Canvas, x: float, half_width: float, half_height: float) -> None:
    canvas.line("axis", (x - half_width - 5, 0), (x + half_width + 5, 0))
    canvas.line("axis", (x, -half_height - 5), (x, half_height + 5))
