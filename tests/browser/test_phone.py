"""A problem and its key on a phone."""

import pytest

from problems.teaching.actions.assignment_settings import release_keys
from tests import cast
from tests.browser.conftest import PHONE
from tests.effort import a_third_or_all
from tests.variants.sample import DRAWN, ONE_OF_EACH_SOLVER

SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll(".on-phone text")].map(
    (text) => text.getAttribute("font-size") * text.getScreenCTM().a))"""


@pytest.mark.parametrize("kind", a_third_or_all(ONE_OF_EACH_SOLVER))
def test_the_result_comes_before_a_key_that_fits_the_screen_and_can_be_read(visit, group, kind):
    homework = cast.assign(group, [kind])
    problem = cast.problem_of(homework)
    cast.hand_in(problem, cast.key_answers(problem))
    release_keys(homework, by=cast.agreeing(group.owner, cast.timezone.now()))
    page = visit(problem.work.student, f"/problem/{problem.pk}/", "ru", **PHONE)
    page.evaluate("document.fonts.ready")
    assert page.locator(".marks").bounding_box()["y"] < page.locator(".sheet").bounding_box()["y"]
    assert page.locator(".sheet").evaluate("sheet => sheet.scrollWidth - sheet.clientWidth") == 0
    if kind in DRAWN:
        assert page.evaluate(SMALLEST_TEXT) >= 8  # an index, beside letters of 11 px or more
