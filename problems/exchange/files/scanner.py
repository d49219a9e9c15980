"""A program that turns a photograph or a PDF on its input into JPEG pages, as JSON on its output.

It runs apart from the site, and without Django, so that a file that hangs or crashes a decoder harms nobody else.
"""

import base64
import io
import json
import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress

from PIL import Image, UnidentifiedImageError

from problems.exchange.files.ink import is_blank, paper_for
from problems.exchange.files.pixels import USUAL_FORMATS, pictures_in

MOST_PAGES = 40  # in one file, as in a whole solution
MOST_PIXELS = 70_000_000  # to decode. A JPEG of 200 million is decoded at a fraction of its size
KEPT_PIXELS = 3_200_000  # 180 dots an inch on A4, at which a pencilled subscript can be read
LONGEST_SIDE = 8000
SMALL_ENOUGH = 600 * 1024  # bytes
MEMORY = 3 * 2**30


class UnfitError(Exception):
    """Its argument is a code for the cause."""


def scan(data: bytes) -> Iterator[Image.Image]:
    if b"%PDF-" in data[:1024]:
        yield from _of_pdf(data)
        return
    if data[4:8] == b"ftyp":
        from pillow_heif import register_heif_opener

        register_heif_opener(thumbnails=False)
    Image.init()
    Image.MAX_IMAGE_PIXELS = None  # we have a limit of our own
    formats = [name for name in (*USUAL_FORMATS, "AVIF", "HEIF") if name in Image.OPEN]
    try:
        for number, picture in enumerate(pictures_in(data, most=MOST_PIXELS, formats=formats, enough=1500), 1):
            if number > MOST_PAGES:
                raise UnfitError("pages")
            scale = min(1, _scale(*picture.size))
            width, height = (max(1, round(side * scale)) for side in picture.size)
            yield picture.resize((width, height), Image.Resampling.LANCZOS)
    except Image.DecompressionBombError:
        raise UnfitError("pixels") from None
    except UnidentifiedImageError:
        raise UnfitError("format") from None


def as_jpeg(page: Image.Image) -> bytes:
    for quality in (80, 65, 50, 35, 20):
        page.save(written := io.BytesIO(), "jpeg", quality=quality, optimize=True)
        if written.tell() <= SMALL_ENOUGH:
            break
    return written.getvalue()


def _of_pdf(data: bytes) -> Iterator[Image.Image]:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise UnfitError("password" if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD else "damaged") from None
    if len(document) > MOST_PAGES:
        raise UnfitError("pages")
    document.init_forms()  # or what was typed into a form's fields is not drawn
    for page in document:
        scale = _scale(*page.get_size())
        bare = page.render(scale / 2, fill_color=(255, 255, 255, 0)).to_pil().convert("RGBA")
        yield page.render(scale, fill_color=(*paper_for(bare), 255)).to_pil().convert("RGB")


def _scale(width: float, height: float) -> float:
    """Returns the factor that fits a page by area, so that several pages joined into one long picture stay legible."""
    return min(math.sqrt(KEPT_PIXELS / width / height), LONGEST_SIDE / max(width, height))


def main() -> None:
    if sys.platform != "win32":
        import resource

        os.nice(5)  # students who are answering come first
        with suppress(ValueError, OSError):  # macOS has no such limit
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    answer: dict[str, object]
    try:
        pages = scan(sys.stdin.buffer.read())
        answer = {"pages": [[base64.b64encode(as_jpeg(page)).decode(), *page.size, is_blank(page)] for page in pages]}
    except UnfitError as error:
        answer = {"unfit": error.args[0]}
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
