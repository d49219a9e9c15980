"""HTML to PDF with the computer's own Edge, Chrome or Chromium, for a computer on which WeasyPrint cannot load.

The browser runs with no window, in an empty profile and with no network. It gets one file, which holds the styles and
the fonts, and whose content security policy lets it open nothing else.
"""

import base64
import html
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from problems.drawing import fonts

PATIENCE = 120  # seconds for one document, at a worker's low priority
_FLAGS = (
    "--headless",
    "--no-pdf-header-footer",
    "--print-to-pdf-no-header",  # the same, before version 111
    "--disable-pdf-tagging",  # merging drops the tags
    "--disable-gpu",
    "--disable-extensions",
    "--no-first-run",
    # Nothing goes out.
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # It asks for no password of the system's.
    "--use-mock-keychain",
    "--password-store=basic",
    # On Windows it would otherwise hand the work to another process, and return before the file is written.
    "--do-not-de-elevate",
    "--edge-skip-compat-layer-relaunch",
)


class BrowserError(Exception):
    """The browser made no PDF. An administrator's policy can forbid it to run without a window."""


@cache
def program() -> Path | None:
    """Returns the browser that TORSION_BROWSER names, or else the first one that is installed."""
    named = os.environ.get("TORSION_BROWSER")
    for candidate in [named] if named else usual_places(sys.platform):
        if found := shutil.which(candidate):
            return Path(found)
    return None


def usual_places(system: str) -> Iterator[str]:
    if system == "win32":
        roots = [os.environ.get(name) for name in ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")]
        for folder, file in (("Microsoft/Edge", "msedge"), ("Google/Chrome", "chrome"), ("Chromium", "chrome")):
            yield from (f"{root}/{folder}/Application/{file}.exe" for root in roots if root)
    if system == "darwin":
        for app in ("Google Chrome", "Microsoft Edge", "Chromium"):
            yield from (f"{root}/Applications/{app}.app/Contents/MacOS/{app}" for root in ("", Path.home()))
    yield from ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")


def to_pdf(body: SafeString, *, title: str, language: str) -> bytes:
    context = {"body": body, "title": title, "language": language, "styles": _styles(), "footer": _footer(body)}
    with tempfile.TemporaryDirectory(prefix="torsion-", ignore_cleanup_errors=True) as temporary:
        page, pdf, profile = (Path(temporary, name) for name in ("page.html", "page.pdf", "profile"))
        page.write_text(render_to_string("documents/for_browser.html", context), encoding="utf-8")
        command = [str(program()), *_FLAGS, f"--user-data-dir={profile}", f"--print-to-pdf={pdf}", page.as_uri()]
        if sys.platform != "win32" and os.geteuid() == 0:
            command.insert(1, "--no-sandbox")  # it does not start as root otherwise
        try:
            nothing = subprocess.DEVNULL
            subprocess.run(command, stdin=nothing, stdout=nothing, stderr=nothing, timeout=PATIENCE)
            made = pdf.read_bytes()
        except (OSError, subprocess.TimeoutExpired) as error:
            raise BrowserError(f"{program()} made no PDF") from error
    if not made.rstrip().endswith(b"%%EOF"):
        raise BrowserError(f"{program()} made only a part of a PDF")
    return made


@cache
def _styles() -> str:
    """Returns the styles of a document, with each font and picture that they name written into them."""
    folder = settings.ASSETS / "static" / "css"

    def written_in(named: re.Match[str]) -> str:
        name = Path(named[1]).name
        path, media = (fonts.folder() / name, "font/ttf") if name.endswith(".ttf") else (folder / name, "image/svg+xml")
        return f"url(data:{media};base64,{base64.b64encode(path.read_bytes()).decode()})"

    styles = "\n".join((folder / name).read_text(encoding="utf-8") for name in ("problem.css", "print.css"))
    return re.sub(r"url\((.+?)\)", written_in, styles)


def _footer(body: str) -> str:
    """Returns the name that stands at the foot of a paper's pages, with every character escaped for CSS.

    WeasyPrint takes it from the paper by `string-set`, which no browser has.
    """
    named = re.match(r'\s*<article\s+class="paper[^"]*"\s+data-name="([^"]*)"', body)
    return "".join(f"\\{ord(character):06x}" for character in html.unescape(named[1] if named else ""))
