"""Text from bytes, in whichever encoding a Russian or an English computer saved it."""

import codecs
import re
import unicodedata

from django.utils.translation import gettext as _

from problems.teaching.refusal import RefusedError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "cp1252", "koi8-r", "cp866", "mac-cyrillic", "iso8859-5", "mac-roman")  # the likeliest first
_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
SAMPLE = 20_000  # bytes by which a code page is judged


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data[:SAMPLE])
    if encoding is None and re.search(b"[\x01-\x08\x0e-\x1b]", data.rstrip(b"\x1a\0")):
        raise RefusedError(_("This is not a text file or a spreadsheet that Torsion can read."))
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        mostly_utf8 = data.decode("utf-8", "replace")
        scores = {name: _plausibility(data[:SAMPLE].decode(name, "replace")) for name in _CODE_PAGES}
        likeliest = max(scores, key=lambda name: scores[name] + 2 * (name == _CODE_PAGES[0]))
        if (
            encoding
            or scores[likeliest] < -2
            or len(re.findall("[А-я]", mostly_utf8)) > 3 * mostly_utf8.count("\ufffd")
        ):
            message = _("The file's text is damaged, or its encoding is not known. Save it again as UTF-8.")
            raise RefusedError(message) from None
        text = data.decode(likeliest, "replace")
    text = text.replace("\0", "").rstrip("\x1a")  # the padding and the end-of-file mark of old programs
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _unmarked_utf16(sample: bytes) -> str | None:
    """In Latin or Cyrillic UTF-16, every other byte is a small one."""
    for start, name in enumerate(("utf-16-be", "utf-16-le")):
        if sum(byte < 5 for byte in sample[start::2]) > len(sample) / 3:
            return name
    return None


def _plausibility(text: str) -> float:
    """Words in a wrong code page have rare letters, capitals inside them, two alphabets, or signs for letters."""
    score = 0.0
    for word in re.findall(r"[^\x00-\x40\x5b-\x60\x7b-\x7f\s«»№–—−“”„‘’·°×²³…]+", text):
        if word.isascii():
            continue
        cased = word.islower() or word.isupper() or word.istitle()
        if re.fullmatch("[А-яЁё]+", word):
            score += sum(1.5 - _BY_FREQUENCY.index(letter) / 20 for letter in word.lower()) if cased else -len(word)
            score += word.istitle() and len(word) > 2
        elif cased and re.fullmatch("[A-Za-zÀ-ÖØ-öø-ž]+", word) and re.search("[A-Za-z]", word):
            score += 1
        else:
            score -= 2 * sum(not letter.isascii() for letter in word)
    return score
