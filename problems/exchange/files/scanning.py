"""A student's photograph or PDF, as pages. Only their pixels are kept, so no location or name of a device is."""

import base64
import json
import subprocess
import sys
from typing import IO

from django.conf import settings
from django.utils.translation import gettext as _

from problems.exchange.files import limits, scanner
from problems.teaching.refusal import RefusedError
from problems.teaching.work.pages import Jpeg

SECONDS = 60  # for one file


def read_pages(file: IO[bytes]) -> list[Jpeg]:
    data = limits.read_within(file, limits.WRITTEN_WORK_BYTES)
    if not data:
        raise RefusedError(_("The file is empty. If it is kept in a cloud, open it on the phone first."))
    command = [sys.executable, "-m", scanner.__name__]
    try:
        ran = subprocess.run(command, input=data, capture_output=True, timeout=SECONDS, cwd=settings.PACKAGE.parent)
    except subprocess.TimeoutExpired:
        raise RefusedError(_("The file takes too long to read. Photograph the pages instead.")) from None
    answer = {} if ran.returncode else json.loads(ran.stdout)
    if not answer.get("pages"):
        raise RefusedError(_why(answer.get("unfit")))
    return [Jpeg(base64.b64decode(content), *details) for content, *details in answer["pages"]]


def _why(unfit: str | None) -> str:
    causes = {
        "format": _("This is neither a photograph nor a PDF. Bring a JPEG, PNG, HEIC or PDF file."),
        "pixels": _("The picture has more than %(count)s million pixels. Scale it down.")
        % {"count": scanner.MOST_PIXELS // 10**6},
        "password": _("The PDF has a password. Save it without one."),
        "pages": _("The file has more than %(count)s pages.") % {"count": scanner.MOST_PAGES},
    }
    return causes.get(unfit or "") or _("The file is damaged, or only a part of it was saved. Make it again.")
