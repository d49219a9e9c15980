"""A picture that a teacher brings. It is never trusted: only its pixels are kept, in a file of our own making."""

import base64
import io

from django.utils.translation import gettext as _
from PIL import Image

from problems.exchange.files import limits
from problems.exchange.files.pixels import pictures_in
from problems.teaching.refusal import RefusedError

MOST_PIXELS = 40_000_000
LONGEST_SIDE = 1600
SMALL_ENOUGH = 200 * 1024  # bytes


def read_picture(data: bytes) -> str:
    """Returns the picture as a `data:` address: upright, on white, scaled down, and with nothing that the camera
    recorded.
    """
    picture = _pixels(limits.within(data))
    side = LONGEST_SIDE
    while True:
        picture.thumbnail((side, side), Image.Resampling.LANCZOS)
        for form in ("png", "jpeg"):  # a drawing stays sharp, and a photograph gets small
            picture.save(written := io.BytesIO(), form, quality=85)
            if written.tell() <= SMALL_ENOUGH:
                return f"data:image/{form};base64,{base64.b64encode(written.getvalue()).decode()}"
        side = side * 3 // 4


def _pixels(data: bytes) -> Image.Image:
    try:
        return next(pictures_in(data, most=MOST_PIXELS))
    except Image.DecompressionBombError:
        message = _("The picture has more than %(count)s million pixels. Scale it down.")
        raise RefusedError(message % {"count": MOST_PIXELS // 10**6}) from None
    except Exception:  # Pillow's decoders raise errors of many classes
        raise RefusedError(_("This is not a picture that can be read. Bring a PNG or a JPEG file.")) from None
