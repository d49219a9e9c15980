"""The pixels of a picture that someone brings, and nothing else of it. It needs no Django."""

import io
import warnings
from collections.abc import Iterator, Sequence

from PIL import Image, ImageOps, ImageSequence

from problems.exchange.files.ink import paper_for

USUAL_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")
_OF_SEVERAL_PAGES = ("TIFF", "HEIF")  # the other formats' further frames are an animation or a preview


def pictures_in(
    data: bytes, *, most: int, formats: Sequence[str] = USUAL_FORMATS, enough: int = 0
) -> Iterator[Image.Image]:
    """Yields the picture, or each one of a TIFF or a HEIC. A JPEG is decoded only to `enough` pixels a side.

    Raises DecompressionBombError past `most` pixels. Pillow's decoders raise errors of many other classes.
    """
    with warnings.catch_warnings(action="ignore"):
        opened = Image.open(io.BytesIO(data), formats=list(formats))
    if enough and opened.format in ("JPEG", "MPO"):
        opened.draft(None, (enough, enough))
    for frame in ImageSequence.Iterator(opened) if opened.format in _OF_SEVERAL_PAGES else [opened]:
        if frame.width * frame.height > most:
            raise Image.DecompressionBombError
        yield _on_paper(frame)


def _on_paper(picture: Image.Image) -> Image.Image:
    """Returns it upright, on a paper that shows its ink, and with nothing that the camera recorded."""
    with warnings.catch_warnings(action="ignore"):
        upright = ImageOps.exif_transpose(picture)
        if upright.mode.startswith("I"):  # sixteen bits of grey, which a plain conversion would turn white
            upright = upright.convert("I").point(lambda level: level * (1 / 256)).convert("L")
        seen = upright.convert("RGBA")
    paper = Image.new("RGB", seen.size, paper_for(seen))
    paper.paste(seen, mask=seen)
    return paper
