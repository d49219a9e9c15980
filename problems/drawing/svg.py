"""A canvas as inline SVG, drawn by matplotlib's renderer: one path a line style, and text as text."""

import io
import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate, chain
from typing import TYPE_CHECKING

import numpy as np
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from problems.drawing.canvas import SCRIPT, SIZE, Canvas, Point, Style, run_width
from problems.drawing.fonts import FAMILY
from problems.notation.text import NBSP, TextRun

if TYPE_CHECKING:
    from matplotlib.backend_bases import RendererBase

Lines = Sequence[Sequence[Point]]
Colour = tuple[float, float, float]

MARGIN = 3.0
_ITALIC = ' class="italic" font-style="italic"'
_RISE = {"": 0.0, "sub": -2.2, "sup": 3.8}
_PENS: dict[Style, tuple[float, list[float] | None]] = {  # width and dashes, in the order of drawing
    "hatch": (0.35, None),
    "guide": (0.35, [1.5, 2]),
    "axis": (0.45, [12, 2.5, 1.2, 2.5]),
    "thin": (0.5, None),
    "thick": (1.3, None),
    "heavy": (2.2, None),
}


def to_svg(canvas: Canvas, description: str) -> SafeString:
    # Imported here, since marking and most commands never draw.
    from matplotlib.backends.backend_svg import RendererSVG

    bottom = canvas.bottom - MARGIN
    height = round(canvas.top + MARGIN - bottom, 2)
    output = io.StringIO()
    renderer = RendererSVG(canvas.width, height, output, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    draw_lines(renderer, canvas, bottom)
    renderer.finalize()

    body = output.getvalue().partition("</defs>")[2].rpartition("</svg>")[0]
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img" aria-label="{0}" viewBox="0 0 {1} {2}" '
        'width="{1}pt" height="{2}pt" font-family="{3}" stroke-linejoin="round">{4}</svg>',
        description,
        f"{canvas.width:.0f}",
        f"{height:.1f}",
        FAMILY,
        mark_safe(_compact(body) + _labels(canvas)),
    )


def draw_lines(renderer: "RendererBase", canvas: Canvas, bottom: float, scale: float = 1) -> None:
    from matplotlib.path import Path
    from matplotlib.transforms import IdentityTransform

    def draw(lines: Lines, width: float = 0, dashes: list[float] | None = None, fill: Colour | None = None) -> None:
        if lines:
            flat = np.fromiter(chain.from_iterable(chain.from_iterable(lines)), float)
            points = (flat.reshape(-1, 2) - (0, bottom)) * scale
            codes = np.full(len(points), Path.LINETO)
            codes[np.cumsum([0, *map(len, lines[:-1])])] = Path.MOVETO
            path = Path(points.round(2), codes)
            path.should_simplify = False
            pen = renderer.new_gc()
            pen.set_linewidth(width)
            pen.set_dashes(0, dashes)
            renderer.draw_path(pen, path, IdentityTransform(), fill)

    draw(canvas.lines["solid"], fill=(0.7, 0.7, 0.7))
    for style, (width, dashes) in _PENS.items():
        draw(canvas.lines[style], width, dashes)
    draw(canvas.lines["paper"], fill=(1, 1, 1))
    draw(canvas.badges, 0.7)
    draw(canvas.lines["ink"], fill=(0, 0, 0))


def placed_runs(canvas: Canvas) -> Iterator[list[tuple[TextRun, float, float, float]]]:
    """Yields each label's runs of text, each with its x, its depth below the top of the picture, and its size."""
    top = canvas.top + MARGIN
    for label in canvas.labels:
        starts = accumulate(map(run_width, label.text), initial=label.box[0])
        yield [
            (run, x, top - label.y - _RISE[run.level], SIZE * (SCRIPT if run.level else 1))
            for run, x in zip(label.text, starts, strict=False)
        ]


def _labels(canvas: Canvas) -> str:
    """Written here, since matplotlib would look up a font for each, which takes longer than all the rest."""

    def written(run: TextRun, x: float, y: float, size: float) -> str:
        look = f' class="{run.level}"' if run.level else _ITALIC * run.italic
        return f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size:g}"{look}>{escape(run.text).replace(" ", NBSP)}</text>'

    labels = ([written(*placed) for placed in runs] for runs in placed_runs(canvas))
    return "".join(f'<g class="label">{"".join(runs)}</g>' if len(runs) > 1 else "".join(runs) for runs in labels)


def _compact(svg: str) -> str:
    """Styles become attributes, which the site's content security policy allows."""

    def attributes(style: re.Match[str]) -> str:
        return " ".join('{}="{}"'.format(*rule.split(": ")) for rule in style[1].split("; "))

    return " ".join(re.sub(r'style="([^"]*)"', attributes, svg).split())
