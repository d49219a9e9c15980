"""Text from bytes, in whichever encoding a teacher's computer saved it."""

import unicodedata

import chardet
from django.utils.translation import gettext as _

from problems.teaching.refusal import RefusedError

_UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
_CODE_PAGES = ["windows-1251", "windows-1252", "windows-1250", "koi8-r", "cp866", "mac-cyrillic"]
# Figures with a lone "40Х" among them fit every code page about as badly, so the usual ones have a head start.
_HEAD_START = {"Windows-1251": 0.02, "Windows-1252": 0.005}


def decode(data: bytes) -> str:
    guesses = chardet.detect_all(data, ignore_threshold=True, include_encodings=[*_UNICODE, *_CODE_PAGES])
    encoding = max(guesses, key=lambda one: one["confidence"] + _HEAD_START.get(one["encoding"] or "", 0))["encoding"]
    if encoding is None:
        raise RefusedError(_("This is not a text file or a spreadsheet that Torsion can read."))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        message = _("The file's text is damaged, or its encoding is not known. Save it again as UTF-8.")
        raise RefusedError(message) from None
    text = text.replace("\0", "").rstrip("\x1a")  # the padding and the end-of-file mark of old programs
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))
