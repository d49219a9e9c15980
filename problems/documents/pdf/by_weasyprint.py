"""HTML to PDF with WeasyPrint, which may open nothing but the package's own styles and fonts, and inline pictures."""

import atexit
import base64
import contextlib
import gc
import io
import os
import re
import sys
import threading
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from problems.documents.pdf import derived_font
from problems.documents.pdf.flattening import flatten
from problems.drawing import fonts
from problems.notation.text import fit_for_xml

_FOLDERS = {"css": settings.ASSETS / "static" / "css", "fonts": fonts.folder()}
_STYLES = ("defaults.css", "problem.css", "print.css")
_ORIGIN = "file:///torsion/"  # stands for the static files, wherever they are installed
_ONE_AT_A_TIME = threading.Lock()  # Pango's font map is shared, and is not safe across threads


@cache
def available() -> bool:
    """False where Pango is not installed, as on most computers with Windows."""
    if sys.platform == "darwin":
        look_in_homebrew()
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except (ImportError, OSError):
        return False
    return True


def look_in_homebrew(folders: Sequence[str] = ("/opt/homebrew/lib", "/usr/local/lib", "/usr/lib")) -> None:
    """On Apple Silicon, Homebrew keeps Pango where only its own Python looks. `ctypes` reads this at each search."""
    known = os.environ.get("DYLD_FALLBACK_LIBRARY_PATH", "").split(":")
    os.environ["DYLD_FALLBACK_LIBRARY_PATH"] = ":".join(dict.fromkeys(filter(None, [*known, *folders])))


def to_pdf(body: SafeString, *, title: str, language: str) -> bytes:
    page = render_to_string("documents/pdf.html", {"body": body, "title": title, "language": language})
    with _ONE_AT_A_TIME, _without_collecting():
        document, font_config, styles = _press()
        pdf: bytes = document(page).write_pdf(
            stylesheets=styles, font_config=font_config, finisher=_name_derived_characters
        )
    return pdf


def warm_up() -> None:
    """Loads the fonts and the styles, for which the first key would otherwise wait."""
    to_pdf(SafeString("<p><i>d</i></p>"), title="", language="ru")


def own_file(url: str) -> Path:
    folder, _slash, name = url.removeprefix(_ORIGIN).partition("/")
    if url.startswith(_ORIGIN) and folder in _FOLDERS:
        for path in _FOLDERS[folder].iterdir():
            if path.name == name:
                return Path(path)
    raise ValueError(f"{url} is not one of Torsion's own files")


def _parsed(page: str) -> ElementTree.Element:
    """Our own markup needs none of an HTML5 parser's forgiveness, which takes a tenth of a key's time."""
    flatten(tree := ElementTree.fromstring(fit_for_xml(page).replace("<br>", "<br/>")))
    return tree


def _name_derived_characters(_document: Any, pdf: Any) -> None:
    for found in pdf.objects:
        if (lines := getattr(found, "stream", None)) and b"begincmap" in lines[:5]:
            found.stream = list(map(derived_font.named_as_ordinary, lines))


@contextlib.contextmanager
def _without_collecting() -> Iterator[None]:
    """A layout is a great many objects that all live until it ends, so looking for garbage among them is wasted."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@cache
def _press() -> tuple[Any, Any, list[Any]]:
    """The fonts and the parsed styles are shared by every document, which saves about a fifth of the time of each."""
    from cssselect2 import ElementWrapper
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    derived = {
        name: derived_font.font(name) for name in derived_font.ITALICS
    }  # WeasyPrint would hide a fetcher's error

    class OwnFiles(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if picture := re.fullmatch("data:(image/(?:png|jpeg));base64,(.*)", url):
                return URLFetcherResponse(url, base64.b64decode(picture[2]), {"Content-Type": picture[1]})
            path = own_file(url)
            media = {".css": "text/css", ".svg": "image/svg+xml"}.get(path.suffix, "font/ttf")
            content = derived.get(path.name) or path.read_bytes()
            return URLFetcherResponse(url, content, {"Content-Type": media})

    fetcher, font_config = OwnFiles(), FontConfiguration()
    atexit.register(_press.cache_clear)  # the fonts' temporary folder must go while Python can still remove it
    styles = [CSS(url=f"{_ORIGIN}css/{name}", url_fetcher=fetcher, font_config=font_config) for name in _STYLES]
    defaults, *styles = styles

    class Document(HTML):  # type: ignore[misc]
        def __init__(self, page: str) -> None:
            super().__init__(string="", base_url=_ORIGIN, url_fetcher=fetcher)
            self.etree_element = _parsed(page)
            self.wrapper_element = ElementWrapper.from_html_root(self.etree_element)

        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [defaults]  # matching the whole of HTML's defaults against each element is slow

    return Document, font_config, styles
