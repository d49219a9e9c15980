"""The keys' typeface, in which an italic letter, an index or a power is one character, and needs no box of its own.

Each is derived from an ordinary character: the same outline, but already leaning, or small and lowered, or small and
raised. Derived characters have codes for private use, and a finished PDF names the ordinary characters for them, so
that its text is selected and searched as usual.
"""

import io
import re
from enum import IntEnum
from functools import cache

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from problems.drawing import fonts

SMALL, LOWERED, RAISED = 0.72, -0.28, 0.52  # as `sub` and `sup` are in problem.css
FIRST, SPAN = 0xF0000, 0x3000  # the code of the first derived character, and the codes that each form takes
REGULAR = f"{fonts.FAMILY}.ttf"
ITALICS = {REGULAR: f"{fonts.FAMILY}Italic.ttf", f"{fonts.FAMILY}Bol.ttf": f"{fonts.FAMILY}BolIta.ttf"}


class GlyphForm(IntEnum):
    JOINED = 0  # as it is, but no line breaks at it
    ITALIC = 1
    INDEX = 2
    POWER = 3
    OVER = 4  # a power of no width, which stands over the index that follows it


_LATIN, _DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", "0123456789"
_RUSSIAN, _GREEK = "абвгдежзийклмнопрстуфхцчшщъыьэюяЛП", "αβγδεζηθλμνπρστφχψω"
THIN_SPACE = "\u2009"  # which the typeface lacks
BREAKING = " /|-−–?!%°+±"  # beside which a line may break
CHARACTERS = {
    GlyphForm.JOINED: BREAKING,
    GlyphForm.ITALIC: _LATIN,
    GlyphForm.INDEX: f"{_LATIN}{_DIGITS}{_RUSSIAN}{_GREEK}{THIN_SPACE},.−",
    GlyphForm.POWER: f"{_DIGITS}−",
    GlyphForm.OVER: f"{_DIGITS}−",
}
_PLACES = {GlyphForm.INDEX: (SMALL, LOWERED), GlyphForm.POWER: (SMALL, RAISED), GlyphForm.OVER: (SMALL, RAISED)}
_CODES = {form: {ord(one): FIRST + form * SPAN + ord(one) for one in its} for form, its in CHARACTERS.items()}


def has(text: str, form: GlyphForm) -> bool:
    return all(ord(character) in _CODES[form] for character in text)


def of(text: str, form: GlyphForm) -> str:
    """Returns the text in that form. A character that has no such form stays as it is."""
    return text.translate(_CODES[form])


def named_as_ordinary(line: bytes) -> bytes:
    """A line of a PDF font's map from its glyphs to their text, which is in UTF-16."""

    def ordinary(derived: re.Match[bytes]) -> bytes:
        code = ord(bytes.fromhex(derived[1].decode()).decode("utf-16-be"))
        return b"<%04x>" % ((code - FIRST) % SPAN)

    return re.sub(rb"<(db[89ab][0-9a-f]{5})>", ordinary, line)


def width(text: str) -> float | None:
    """Returns the text's width in ems of the regular weight, with no kerning.

    None if a character is from another font.
    """
    widths = _widths()
    return sum(widths[ord(one)] for one in text) if all(ord(one) in widths for one in text) else None


@cache
def font(name: str) -> bytes:
    """Returns the font file of that name, with the derived characters added."""
    upright, italic = (TTFont(fonts.folder() / file, recalcBBoxes=False) for file in (name, ITALICS[name]))
    outlines, metrics, codes = upright["glyf"], upright["hmtx"], dict(upright.getBestCmap())
    for form, derived_codes in _CODES.items():
        source, (scale, rise) = italic if form is GlyphForm.ITALIC else upright, _PLACES.get(form, (1, 0))
        glyphs, names = source.getGlyphSet(), source.getBestCmap()
        for code, derived in derived_codes.items():
            glyph = glyphs["space" if code == ord(THIN_SPACE) else names[code]]
            recorded, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
            glyph.draw(recorded)
            recorded.replay(TransformPen(pen, (scale, 0, 0, scale, 0, rise * scale * upright["head"].unitsPerEm)))
            (outline := pen.glyph()).recalcBounds(outlines)
            codes[derived] = new = f"u{derived:X}"
            outlines[new], metrics[new] = (
                outline,
                ((round(scale * glyph.width) if form is not GlyphForm.OVER else 0), outline.xMin),
            )
    upright.setGlyphOrder(outlines.glyphOrder)
    builder = FontBuilder(font=upright)
    builder.setupCharacterMap(codes)
    builder.setupPost(keepGlyphNames=False)
    builder.save(file := io.BytesIO())
    return file.getvalue()


@cache
def _widths() -> dict[int, float]:
    with TTFont(io.BytesIO(font(REGULAR))) as made:
        return {code: made["hmtx"][name][0] / made["head"].unitsPerEm for code, name in made.getBestCmap().items()}
