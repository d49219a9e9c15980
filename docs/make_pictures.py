"""Makes the manual's pictures from the running product: `.venv/bin/python -m docs.make_pictures`."""

import io
import os
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks import stage
from tests.running import Site

FOLDER = Path(__file__).parent / "pictures"
THEORY = {
    "en": ["Hooke's law in shear.", "Torsion of a round bar: stresses.", "Angles of twist.", "Rational sections."],
    "ru": [
        "Закон Гука при сдвиге.",
        "Кручение круглого бруса: напряжения.",
        "Углы закручивания.",
        "Рациональные сечения.",
    ],
}


def save(name, *images):
    sheet = Image.new("RGB", (sum(image.width + 12 for image in images) - 12, max(i.height for i in images)), "#d5dae1")
    for i, image in enumerate(images):
        sheet.paste(image, (sum(before.width + 12 for before in images[:i]), 0))
    sheet.quantize(128).save(FOLDER / f"{name}.png", optimize=True)


def pages_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.render(1.3).to_pil().copy() for page in document]


def sit_an_exam(group, theory):
    from django.utils import timezone
    from django.utils.translation import gettext

    from problems.teaching.actions.drawing import note_exam
    from tests import cast

    subject = dict.fromkeys(("department", "discipline"), gettext("Strength of materials"))
    exam = cast.assign(group, mode="tickets", from_pile=True, title=gettext("Exam"), theory=[[2, theory]], **subject)
    works = list(exam.works.order_by("ticket"))
    drawn = dict(zip(works, (7, 2, 15, 11, 4, 9, 1, 13, 16, 6), strict=False))
    marks = dict(zip(works, ("5", "4", "4", "5", "2 3", "3", "5", "4", "4", "5", "barred", "absent"), strict=True))
    note_exam(exam, drawn=drawn, marks=marks, by=cast.agreeing(group.owner, timezone.now()))
    return exam


def main():
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in this thread
    data = stage.set_up()
    from django.utils import timezone, translation

    from problems.teaching.actions.own_tables import copy_table
    from problems.teaching.actions.sample_term import load_sample
    from tests import cast
    from tests.browser.conftest import PHONE, QUIET, chromium
    from tests.browser.test_own_booklet import TWO_ROW_HEADING

    FOLDER.mkdir(exist_ok=True)
    with Site(data) as site, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)

        def visit(person, path, language, **options):
            page = browser.new_page(**options)
            cookies = cast.client_of(person, language).cookies.items()
            page.context.add_cookies(
                [{"name": name, "value": cookie.value, "url": site.address} for name, cookie in cookies]
            )
            page.goto(site.address + path)
            return page

        def shot(page):
            return Image.open(io.BytesIO(page.screenshot()))

        for language, theory in THEORY.items():
            with translation.override(language):
                group = load_sample(cast.acting(cast.teacher(language), timezone.now()))
                exam = sit_an_exam(group, theory)
            written = group.assignments.get(written="defended")
            returned = written.works.get(writing="returned")
            teacher = visit(group.owner, "/", language)
            for name, path, size in (
                ("today", "/", (1100, 640)),
                ("results", f"/assignments/{written.pk}/", (1100, 760)),
                ("desk", f"/review/{returned.pk}/written/", (1200, 800)),
                ("gradebook", f"/groups/{group.pk}/gradebook/", (1100, 740)),
            ):
                teacher.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
                teacher.goto(site.address + path, wait_until="networkidle")
                save(f"{name}-{language}", shot(teacher))
            ticket = teacher.request.get(f"{site.address}/assignments/{exam.pk}/tickets/7/?print=sheet").body()
            teacher.goto(f"{site.address}/groups/{group.pk}/statement/?of=a{exam.pk}")
            teacher.fill("[name=examiner]", "…")
            with teacher.expect_download() as statement:
                teacher.locator("button.main").click()
            save(f"exam-{language}", *pages_of(ticket), *pages_of(statement.value.path().read_bytes()))

            group.students.filter(name__endswith="01").update(variant="3407")
            first = cast.problem_of(cast.assign(group, title=written.title))
            cast.hand_in(first, cast.ONE_SLIP)
            key = teacher.request.get(f"{site.address}/tables/{cast.table().pk}/variant/?code=3407&print=key").body()
            save(f"key-{language}", *pages_of(key))
            frame = f"{site.address}/tables/{cast.table('plane-frame').pk}/variant/?code=3407&print=key"
            save(f"frame-{language}", *pages_of(teacher.request.get(frame).body())[:3])
            teacher.goto(f"{site.address}/tables/new/")
            teacher.locator("[name=sort]").first.click()
            teacher.locator("textarea").fill(TWO_ROW_HEADING)
            for wish in ("read", "next"):
                teacher.locator(f"button[value={wish}]").click()
            teacher.locator("#reverse-node2").click()
            teacher.wait_for_selector("#editor:not([data-sending])")
            save(f"scheme-{language}", Image.open(io.BytesIO(teacher.locator(".chain").screenshot())))
            copy = copy_table(cast.table("riveted-joint"), teacher=group.owner)
            teacher.goto(f"{site.address}/tables/{copy.pk}/edit/?lines", wait_until="networkidle")
            save(f"lines-{language}", shot(teacher))
            student, screens = visit(first.work.student, f"/problem/{first.pk}/", language, **PHONE), []
            for part in ("h1", ".diagram", ".fieldset:last-of-type"):
                student.locator(part).first.evaluate("part => part.scrollIntoView()")
                screens.append(shot(student))
            save(f"student-{language}", *screens)


if __name__ == "__main__":
    main()
