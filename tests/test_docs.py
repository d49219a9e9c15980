"""The manual's links lead somewhere, and its examples give what it says."""

import re

import pytest

from docs.draw_kinds import DOCS, example_on
from problems.variants.catalogue import catalogue_of
from solver.kinds import KINDS
from solver.variant import Variant

PAGES = [DOCS.parent / "README.md", *DOCS.rglob("*.md")]


def anchors_of(page):
    headings = re.findall("^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_page_and_to_a_heading_on_it():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append((page.name, path, anchor))
    assert broken == []


def test_each_page_of_the_guide_is_in_both_languages():
    russian = {page.name.removesuffix(".ru.md") for page in (DOCS / "guide").glob("*.ru.md")}
    assert {page.stem for page in (DOCS / "guide").glob("*.md") if ".ru" not in page.suffixes} == russian


@pytest.mark.parametrize("kind", dict.fromkeys(kind.main_name for kind in KINDS.values()))
def test_a_kinds_page_has_an_example_that_gives_what_the_page_says(db, kind):
    page = DOCS / "kinds" / f"{kind}.md"
    name, value = re.search(r"finds `(\w+)` = (-?[0-9.]+[0-9])", page.read_text("utf-8")).groups()
    answers = Variant(KINDS[kind], example_on(page), catalogue_of(None)).answers
    assert answers[name] == pytest.approx(float(value), rel=1e-3)
