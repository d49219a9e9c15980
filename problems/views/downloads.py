"""Sending documents: as PDF, or as a page to print where no PDF can be made or the teacher prefers one."""

import io
import logging
import re
import tempfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from PIL import Image

from problems.documents.papers import Paper
from problems.documents.pdf import cache, engine, jobs
from problems.documents.pdf.by_browser import BrowserError
from problems.documents.pdf.merging import merge
from problems.models import Page, Scan
from problems.notation.text import language
from problems.teaching.refusal import RefusedError

LENT_TURNS = 5  # questions, which take about as long as one key
_BINDER = ThreadPoolExecutor(1)  # each thread that merged a long file would keep that memory for itself


def attachment(content: bytes, media_type: str, title: str, ending: str) -> HttpResponse:
    response = HttpResponse(content, content_type=media_type)
    response.headers["Content-Disposition"] = content_disposition_header(True, _file_name(title, ending)) or ""
    return response


def send_document(request: HttpRequest, template: str, context: Mapping[str, Any], title: str) -> HttpResponse:
    body = render_to_string(template, context)
    make_pdf = partial(engine.to_pdf, body, title=title, language=language())
    return _as_file(request, make_pdf, title) or _page(request, [body], title)


def send_paper(request: HttpRequest, paper: Paper, title: str) -> HttpResponse:
    return _as_file(request, partial(cache.printed, paper), title) or _page(request, [paper.html()], title)


def send_page(page: Page) -> HttpResponse:
    """Sends a page of written work. Its picture may have been dropped, or left out of a restore."""
    content = bytes(get_object_or_404(Scan, page=page, page__dropped=False).content)
    if page.turns:
        Image.open(io.BytesIO(content)).rotate(-90 * page.turns, expand=True).save(turned := io.BytesIO(), "jpeg")
        content = turned.getvalue()
    return HttpResponse(content, content_type="image/jpeg")


def send_papers(request: HttpRequest, papers: Sequence[Paper], title: str, *, back: str) -> HttpResponseBase:
    """The file if it is ready, or else a page of progress. Nothing is kept between requests, so it can be reloaded."""
    if not 0 < len(papers) <= cache.MOST_PAPERS:
        message = _("One file holds from 1 to %(count)s students. Choose a group.")
        raise RefusedError(message % {"count": cache.MOST_PAPERS})
    if _as_page(request):
        return _page(request, [paper.html() for paper in papers], title)
    progress = ordered(request, papers)
    if "watch" in request.GET or progress.waiting or (progress.failed and "rest" not in request.GET):
        return progress_page(request, progress, title, back)
    book = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    documents = [(paper.label, cache.printed(paper)) for paper in progress.ready]
    _BINDER.submit(merge, documents, book, title=title, duplex="duplex" in request.GET).result()
    book.seek(0)
    response_with_file = FileResponse(book, as_attachment=True, filename=_file_name(title, "pdf"))
    response_with_file.block_size = 2**18
    return response_with_file


def ordered(request: HttpRequest, papers: Sequence[Paper]) -> jobs.Progress:
    """Where no worker runs, each look at the progress does some of the work itself."""
    if "watch" in request.GET:
        for _turn in range(LENT_TURNS if papers[0].what == "question" else 1):
            if jobs.unattended(now=timezone.now()):
                jobs.work_once(now=timezone.now())
    return jobs.order(papers, now=timezone.now(), urgent=True)


def progress_page(
    request: HttpRequest, progress: jobs.Progress, title: str, back: str, *, is_bank: bool = False
) -> HttpResponse:
    context = {"progress": progress, "title": title, "back": back, "is_bank": is_bank}
    return render(request, "teacher/progress.html", context, status=202 if progress.waiting else 200)


def _as_file(request: HttpRequest, make_pdf: Callable[[], bytes], title: str) -> HttpResponse | None:
    """Returns None if the document must go as a page instead."""
    if _as_page(request):
        return None
    try:
        return attachment(make_pdf(), "application/pdf", title, "pdf")
    except BrowserError as error:
        logging.getLogger(__name__).error("%s", error)
        return None


def _as_page(request: HttpRequest) -> bool:
    return "page" in request.GET or not engine.available()


def _page(request: HttpRequest, bodies: Sequence[SafeString], title: str) -> HttpResponse:
    return render(request, "documents/printable.html", {"bodies": bodies, "title": title})


def _file_name(title: str, ending: str) -> str:
    return " ".join(re.sub(r"[^\w .,()№-]", " ", title).split())[:100].strip(". -") + f".{ending}"
