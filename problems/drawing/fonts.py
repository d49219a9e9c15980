"""The typefaces of drawings and documents, which come with matplotlib, and the widths of their letters."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

FAMILY = "STIXGeneral"


def folder() -> Path:
    spec = find_spec("matplotlib")  # found, not imported: that takes a third of a second
    assert spec
    assert spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def width(text: str, *, italic: bool) -> float:
    """Returns the text's width in ems."""
    widths = _widths(italic)
    return sum(widths.get(ord(character), 0.7) for character in text)


@cache
def _widths(italic: bool) -> dict[int, float]:
    with TTFont(folder() / f"{FAMILY}{'Italic' if italic else ''}.ttf") as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
