"""A page of a notebook with a student's answers on it, drawn for the sample group's queue."""

import io
from collections.abc import Sequence
from functools import cache

from django.utils.translation import gettext as _
from PIL import Image, ImageDraw, ImageFont

from problems.documents.fields import Field, by_fieldset
from problems.drawing import fonts
from problems.notation import text

SIZE = WIDTH, HEIGHT = 900, 1260
SQUARE = 30
INK = "#22307a"


def sample_page(name: str, title: str, fields: Sequence[Field]) -> bytes:
    """A JPEG."""
    page = Image.new("RGB", SIZE, "#fbfaf4")
    pen = ImageDraw.Draw(page)
    for at in range(0, HEIGHT, SQUARE):
        pen.line([(at, 0), (at, HEIGHT)], "#d3def0")
        pen.line([(0, at), (WIDTH, at)], "#d3def0")
    pen.line([(WIDTH - 3 * SQUARE, 0), (WIDTH - 3 * SQUARE, HEIGHT)], "#e8a3a3", 2)
    lines = [(2, text.words(name)), (2, text.words(title))]
    for stage, of_stage in by_fieldset([field for field in fields if field.typed and not field.options]):
        lines.append((2, text.words(f"{stage}:")))
        for field in of_stage:
            value = (*text.words(f" = {field.typed} "), *text.unit_name(field.step.unit))
            lines.append((4, (*text.symbol(field.step.symbol), *value)))
    step = min(2 * SQUARE, (HEIGHT - 5 * SQUARE) // len(lines))
    for row, (indent, runs) in enumerate(lines):
        x: float = indent * SQUARE
        for run in runs:
            font = _font(24 if run.level else 34)
            pen.text((x, 3 * SQUARE + row * step + {"sub": 7, "sup": -13}.get(run.level, 0)), run.text, INK, font, "ls")
            x += font.getlength(run.text)
    pen.text((2 * SQUARE, HEIGHT - SQUARE), _("A sample page, drawn by Torsion"), "#6b7280", _font(22), "ls")
    page.save(written := io.BytesIO(), "jpeg", quality=70)
    return written.getvalue()


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(fonts.folder() / f"{fonts.FAMILY}Italic.ttf", size)
