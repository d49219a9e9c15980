"""Sheets and keys as PDF, and the jobs that render them."""

import io
from dataclasses import replace
from datetime import UTC
from zoneinfo import ZoneInfo

import pikepdf
import pytest
from django.utils.safestring import mark_safe

from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf import by_weasyprint, cache, engine, jobs
from problems.models import PrintJob
from problems.notation.times import written_time
from problems.teaching.reports.papers import papers_of
from problems.variants.definition import built_in
from solver.frozen import FrozenVariant
from tests.cast import NOON, SECOND, pdf_pages
from tests.effort import a_third_or_all
from tests.variants.sample import ASSIGNABLE, DRAWN


def paper(kind="stepped-design", code="3407", what="key", language="ru", **details):
    return Paper(what, language, [PaperPart(FrozenVariant.of(built_in(kind).variant(code)), code)], **details)


@pytest.fixture
def quick(monkeypatch):
    """Rendering that takes no time, and fails for the second student."""

    def to_pdf(body, *, title, language):
        if title == "Студент 001":
            raise ValueError("no such glyph")
        return title.encode()

    monkeypatch.setattr(cache, "to_pdf", to_pdf)


@pytest.mark.parametrize("code", ["3407", "0010", "9999", "0000", "4967"])
def test_a_key_has_its_five_parts_on_at_most_two_pages(db, code):
    headed = paper(
        code=code, heading="Университет\nКафедра\nДисциплина", title="РГР", student="Ёлкин Пётр", group="ТМ-21"
    )
    pages = pdf_pages(cache.printed(headed))
    assert len(pages) <= 2
    parts = [
        line
        for page in pages
        for line in page.splitlines()
        if line in ("Дано", "Определить", "Решение", "Ответ", "Вывод")
    ]
    assert parts == ["Дано", "Определить", "Решение", "Ответ", "Вывод"]


@pytest.mark.parametrize("code", ["3407", "0010", "9999"])
def test_a_ticket_of_task_14_is_one_page_under_a_heading_of_three_lines(db, code):
    heading = "Университет\nКафедра\nДисциплина"
    ticket = paper(code=code, what="sheet", heading=heading, title="Экзамен", student="Ким", group="А", ticket=7)
    assert len(pdf_pages(cache.printed(ticket))) == 1


def test_a_key_is_a4_with_its_own_fonts_embedded(db):
    with pikepdf.open(io.BytesIO(cache.printed(paper()))) as document:
        assert [round(float(side)) for side in document.pages[0].mediabox] == [0, 0, 595, 842]
        fonts = [font for font in document.objects if isinstance(font, pikepdf.Dictionary) and "/FontName" in font]
        assert fonts
        assert all(
            "/FontFile2" in font and ("STIX" in str(font.FontName) or "Fallback" in str(font.FontName))
            for font in fonts
        )


@pytest.mark.parametrize("kind", a_third_or_all(ASSIGNABLE[1:]))
def test_every_kind_prints_a_key(db, kind):
    ending = "Conclusion" if kind in DRAWN else "Answer"
    assert ending in pdf_pages(cache.printed(paper(kind, language="en")))[-1]


def test_weasyprint_opens_nothing_but_the_packages_own_files(db, tmp_path):
    (secret := tmp_path / "secret.txt").write_text("secret")
    printed = engine.to_pdf(
        mark_safe(f'<p>x<link rel="attachment" href="{secret.as_uri()}"/></p>'), title="", language="en"
    )
    assert not pikepdf.open(io.BytesIO(printed)).attachments
    for url in (secret.as_uri(), "file:///torsion/css/../../manage.py", "file:///torsion/js/page.js"):
        with pytest.raises(ValueError, match="own files"):
            by_weasyprint.own_file(url)


def test_a_paper_is_cached_by_all_that_it_shows_and_by_the_release(db, monkeypatch):
    papers = [paper(), paper(code="3408"), paper(what="sheet"), paper(language="en"), paper(student="Ким")]
    prints = {cache.fingerprint(one) for one in [*papers, paper()]}
    monkeypatch.setattr(cache, "_release", lambda: "next")
    assert len(prints | {cache.fingerprint(paper())}) == 6


def test_issuing_orders_every_sheet_and_key_and_ordering_again_adds_none(homework):
    jobs.order(papers_of(homework.works.all(), "key"), now=NOON)
    assert sorted(job.paper["what"] for job in PrintJob.objects.all()) == ["key"] * 3 + ["sheet"] * 3


def test_one_failing_paper_is_named_and_does_not_stop_the_rest(homework, quick):
    while jobs.work_once(now=NOON):
        pass
    progress = jobs.order(papers_of(homework.works.all(), "key"), now=NOON)
    assert ([p.label for p in progress.failed], len(progress.ready), progress.waiting) == (["Студент 001"], 2, [])


def test_what_someone_waits_for_goes_first(homework):
    jobs.order([replace(paper(), student="Ким")], now=NOON, urgent=True)
    assert jobs.take(now=NOON).paper["student"] == "Ким"


def test_a_killed_workers_job_is_taken_up_again_but_not_for_ever(db, quick):
    jobs.order([paper()], now=NOON)
    assert jobs.take(now=NOON)
    assert not jobs.take(now=NOON + jobs.LEASE)
    assert jobs.take(now=NOON + jobs.LEASE + SECOND)
    assert jobs.take(now=NOON + 3 * jobs.LEASE)
    jobs.work_once(now=NOON + 5 * jobs.LEASE)
    assert jobs.order([paper()], now=NOON).failed


@pytest.mark.parametrize("place", [0, 2, 4])
def test_a_killed_workers_job_goes_before_those_that_were_ordered_with_it(db, place):
    """Wherever its row lies: PostgreSQL moves a row that is updated."""
    papers = [paper(student=str(number)) for number in range(5)]
    jobs.order(papers, now=NOON)
    PrintJob.objects.filter(pk=cache.fingerprint(papers[place])).update(taken_at=NOON, tries=1)
    assert jobs.take(now=NOON + jobs.LEASE + SECOND).paper["student"] == str(place)


def test_a_time_is_written_with_its_zone():
    zones = (ZoneInfo("Asia/Vladivostok"), ZoneInfo("America/St_Johns"), UTC)
    written = ["10.03.2031 22:00 (UTC+10)", "10.03.2031 09:30 (UTC−2:30)", "10.03.2031 12:00 (UTC)"]
    assert [written_time(NOON, zone) for zone in zones] == written
