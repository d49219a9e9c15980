"""A canvas as a PNG, for programs that take no SVG."""

import io

from problems.drawing import fonts
from problems.drawing.canvas import SCRIPT, SIZE, Canvas, run_width
from problems.drawing.svg import MARGIN, RISE, draw_lines

PIXELS = 2.5  # to the point


def to_png(canvas: Canvas) -> bytes:
    from matplotlib.backends.backend_agg import RendererAgg
    from matplotlib.font_manager import FontProperties
    from PIL import Image

    bottom, top = canvas.bottom - MARGIN, canvas.top + MARGIN
    size = round(canvas.width * PIXELS), round((top - bottom) * PIXELS)
    renderer = RendererAgg(*size, 72 * PIXELS)
    draw_lines(renderer, canvas, bottom, PIXELS)
    for label in canvas.labels:
        x = label.box[0]
        for run in label.text:
            file = fonts.folder() / f"{fonts.FAMILY}{'Italic' if run.italic else ''}.ttf"
            font = FontProperties(fname=file, size=SIZE * (SCRIPT if run.level else 1))
            y = top - label.y - RISE[run.level]
            renderer.draw_text(renderer.new_gc(), x * PIXELS, y * PIXELS, run.text, font, 0)
            x += run_width(run)
    ink = Image.frombuffer("RGBA", size, bytes(renderer.buffer_rgba()))
    file_of_bytes = io.BytesIO()
    Image.alpha_composite(Image.new("RGBA", size, "white"), ink).convert("L").save(file_of_bytes, "PNG")
    return file_of_bytes.getvalue()
