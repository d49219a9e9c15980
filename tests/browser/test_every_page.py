"""Every page, on a phone: it passes axe, fits the screen, and is wholly in its language."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.conftest import PHONE
from tests.effort import a_third_or_all
from tests.views.routes import ROUTES, Term

NOT_PAGES = {"health", "set_language", "download_table", "export_table", "export_gradebook", "page", "my_page"}
NOT_PAGES |= {"lti_keys", "lti_picked"}
SAME_IN_BOTH = (
    r"Torsion|English|Moodle|Excel|Word|Email address|ID number|Enter|"
    r"Windows|Python|HEIC|Advantage|fix_jwks_alg|JPEG|xlsx|docx|http|lecturer|inviter|Asia/\w+"
)
TEXT = """() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    const copy = document.body.cloneNode(true);
    for (const other of copy.querySelectorAll("script, code, .code, svg, [name=time_zone]")) other.remove();
    return copy.innerHTML.replace(/<[^>]*>/g, " ").replace(/&[a-z]+;/g, " ");
}"""


@pytest.mark.parametrize("who", ["visitor", "student", "teacher"])
def test_every_page_is_accessible_fits_a_phone_and_is_in_russian(visit, who):
    term, axe = Term("Пример"), Axe()
    person = {"visitor": None, "student": term.students[0], "teacher": term.teacher}[who]
    page, found = visit(person, "/", "ru", **PHONE), {}
    names = [
        name for name in ROUTES if term.user_of(name) == person and ROUTES[name][2] == "get" and name not in NOT_PAGES
    ]
    for name in a_third_or_all(["home", *names]):
        assert page.goto(term.url(name)).ok, name
        english = re.findall("[A-Za-z]{4,}", re.sub(SAME_IN_BOTH + "|XML", "", page.evaluate(TEXT)))
        violations = axe.run(page, options={"resultTypes": ["violations"]}).response["violations"]
        serious = [(v["id"], v["nodes"][0]["html"][:90]) for v in violations if v["impact"] in ("serious", "critical")]
        too_wide = ["too wide"] * (page.evaluate("document.documentElement.scrollWidth") > 360)
        if english or serious or too_wide:
            found[name] = english + serious + too_wide
    assert found == {}
    assert len(names) > 3
