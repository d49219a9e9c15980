"""What is written on a page: which paper shows it, and whether there is anything at all. It needs no Django."""

import math
from collections.abc import Callable

from PIL import Image, ImageChops, ImageFilter

Colour = tuple[int, int, int]

WHITE, SLATE, GREY = (255, 255, 255), (45, 45, 50), (135, 145, 160)
LOOKED_AT = 1200  # pixels on the longer side, within which a page is scaled down first
LIGHT, DARK = 215, 110  # levels of grey, from 0 to 255
THICKEST = 6  # pixels from the middle of a stroke to its edge; anything wider is a filled shape
FEWEST = 20  # pixels of ink, which is less than one digit has
FAINTEST = 14  # levels by which a pencil's line is darker than the paper around it


def paper_for(picture: Image.Image) -> Colour:
    """Returns the colour to put behind an RGBA picture.

    A notebook app in its dark mode writes in white on a transparent page, and white paper would hide that.
    """
    if picture.getchannel("A").getextrema()[0] == 255:
        return WHITE
    small = _reduced(picture)
    painted, grey = _where(small.getchannel("A"), lambda alpha: alpha > 24), small.convert("L")
    light = ImageChops.multiply(painted, _where(grey, lambda level: level >= LIGHT))
    dark = ImageChops.multiply(painted, _where(grey, lambda level: level <= DARK))
    if _count(light) and _count(light) == _count(painted):
        return SLATE
    shapes = _widened(ImageChops.invert(_widened(ImageChops.invert(painted), THICKEST)), THICKEST + 1)
    visible = ImageChops.lighter(shapes, _widened(dark, 2))  # a pale fringe of dark ink is no stroke of its own
    if _count(ImageChops.subtract(light, visible)) < FEWEST:
        return WHITE
    return SLATE if _count(dark) < FEWEST else GREY


def is_blank(page: Image.Image) -> bool:
    """Returns whether nothing stands out from the paper. A shadow changes slowly, and so does not count."""
    small = _reduced(page)
    contrast = ImageChops.difference(small, small.filter(ImageFilter.BoxBlur(THICKEST)))
    return all(_count(_where(band, lambda level: level >= FAINTEST)) < FEWEST for band in contrast.split())


def _reduced(picture: Image.Image) -> Image.Image:
    return picture.reduce(math.ceil(max(picture.size) / LOOKED_AT))


def _where(band: Image.Image, holds: Callable[[int], bool]) -> Image.Image:
    """Returns a mask that is white where the band's level meets the condition."""
    return band.point([255 if holds(level) else 0 for level in range(256)])


def _widened(mask: Image.Image, by: int) -> Image.Image:
    return _where(mask.filter(ImageFilter.BoxBlur(by)), lambda level: level > 0)


def _count(mask: Image.Image) -> int:
    return mask.histogram()[255]
