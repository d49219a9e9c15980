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


def save(name, *images):
    sheet = Image.new("RGB", (sum(image.width + 12 for image in images) - 12, max(i.height for i in images)), "#d5dae1")
    for i, image in enumerate(images):
        sheet.paste(image, (sum(before.width + 12 for before in images[:i]), 0))
    sheet.quantize(128).save(FOLDER / f"{name}.png", optimize=True)


def main():
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in this thread
    data = stage.set_up()
    from django.utils import timezone, translation

    from problems.teaching.actions.enrolment import sample_group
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

        for language, title in (("en", "Homework 1"), ("ru", "Домашнее задание 1")):
            with translation.override(language):
                group = sample_group(cast.acting(cast.teacher(language), timezone.now()))
            group.students.filter(name__endswith="01").update(variant="3407")
            homework = cast.assign(group, title=title)
            first, second = cast.problem_of(homework), cast.problem_of(homework, 1)
            cast.hand_in(first, cast.ONE_SLIP)
            cast.hand_in(second, cast.key_answers(second))

            teacher = visit(
                group.owner, f"/assignments/{homework.pk}/", language, viewport={"width": 1040, "height": 560}
            )
            save(f"results-{language}", shot(teacher))
            key = teacher.request.get(f"{site.address}/tables/{cast.table().pk}/variant/?code=3407&print=key").body()
            save(f"key-{language}", *(page.render(1.3).to_pil() for page in pypdfium2.PdfDocument(key)))
            teacher.goto(f"{site.address}/tables/new/")
            teacher.locator("[name=sort]").first.click()
            teacher.locator("textarea").fill(TWO_ROW_HEADING)
            for wish in ("read", "next"):
                teacher.locator(f"button[value={wish}]").click()
            teacher.locator("#reverse-node2").click()
            teacher.wait_for_selector("#editor:not([data-sending])")
            save(f"scheme-{language}", Image.open(io.BytesIO(teacher.locator(".chain").screenshot())))
            student, screens = visit(first.work.student, f"/problem/{first.pk}/", language, **PHONE), []
            for part in ("h1", ".diagram", ".stage:last-of-type"):
                student.locator(part).first.evaluate("part => part.scrollIntoView()")
                screens.append(shot(student))
            save(f"student-{language}", *screens)


if __name__ == "__main__":
    main()
