"""A canvas as a PNG, for programs that take no SVG."""

import io
from itertools import chain

from problems.drawing import fonts
from problems.drawing.canvas import Canvas
from problems.drawing.svg import MARGIN, draw_lines, placed_runs

PIXELS = 2.5  # to the point
GREYS = 4  # enough to smooth a line, at two bits a pixel


def to_png(canvas: Canvas) -> bytes:
    from matplotlib.backends.backend_agg import RendererAgg
    from matplotlib.font_manager import FontProperties
    from PIL import Image

    bottom, top = canvas.bottom - MARGIN, canvas.top + MARGIN
    size = round(canvas.width * PIXELS), round((top - bottom) * PIXELS)
    renderer = RendererAgg(*size, 72 * PIXELS)
    draw_lines(renderer, canvas, bottom, PIXELS)
    for run, x, y, points in chain.from_iterable(placed_runs(canvas)):
        font = FontProperties(fname=fonts.folder() / f"{fonts.FAMILY}{'Italic' if run.italic else ''}.ttf", size=points)
        renderer.draw_text(renderer.new_gc(), x * PIXELS, y * PIXELS, run.text, font, 0)
    ink = Image.frombuffer("RGBA", size, bytes(renderer.buffer_rgba()))
    file = io.BytesIO()
    grey = Image.alpha_composite(Image.new("RGBA", size, "white"), ink).convert("L")
    few = grey.point(lambda level: round(level * (GREYS - 1) / 255))
    few.putpalette([level * 255 // (GREYS - 1) for level in range(GREYS) for _channel in "RGB"])
    few.save(file, "PNG", optimize=True, bits=2)
    return file.getvalue()
