"""What makes the PDFs on this computer: WeasyPrint if it loads, or else the computer's own browser."""

import sys
from importlib import import_module

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.pdf import by_browser, by_weasyprint


def name() -> str:
    """Returns what makes them, or an empty text if nothing can. Every document is then a page to print."""
    if by_weasyprint.available():
        return "WeasyPrint"
    return str(by_browser.program() or "")


def available() -> bool:
    return bool(name())


def to_pdf(body: SafeString, *, title: str, language: str) -> bytes:
    maker = by_weasyprint if by_weasyprint.available() else by_browser
    pdf: bytes = maker.to_pdf(body, title=title, language=language)
    return pdf


def warm_up() -> None:
    """Loads what the first key would otherwise wait for."""
    import_module("matplotlib.backends.backend_svg")
    if by_weasyprint.available():
        by_weasyprint.warm_up()


def how_to_install() -> str:
    advice = _(
        "Torsion cannot make PDF files on this computer, so every sheet and key opens as a page to print. "
        "To get the files, install Microsoft Edge or Google Chrome, and start Torsion again."
    )
    if sys.platform == "win32":
        return advice
    command = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
    if sys.platform == "darwin":
        command = "brew install pango"
    return advice + " " + _("The Pango library makes them too, and faster: %(command)s") % {"command": command}
