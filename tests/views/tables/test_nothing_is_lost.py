"""No edit of a problem is lost: not to other drafts, to signing out, to a skipped step or to a second click."""

import pytest

from problems.forms.own_problem.draft import ProblemDraft
from problems.models import KeptDraft
from problems.views.tables import drafts
from tests import cast
from tests.term.people import words
from tests.views.forms import send
from tests.views.tables.author import Author
from tests.views.tables.test_other_subjects import BEAM, ROD, at_step_3, first_variant, write


@pytest.fixture
def row(as_teacher):
    return at_step_3(as_teacher, "beam", "cantilever", BEAM).press("next").save()


def test_a_new_problem_outlasts_any_number_of_opened_links_and_signing_out(as_teacher, teacher, row, monkeypatch):
    monkeypatch.setattr(drafts, "UNCHANGED_KEPT", 3)
    address = at_step_3(as_teacher, "formulas", "any", ROD).page.request["PATH_INFO"]
    for _link in range(8):
        as_teacher.get(f"/tables/{row.pk}/edit/")
    as_teacher.logout()

    assert cast.client_of(teacher).get(address).status_code == 200
    assert KeptDraft.objects.filter(is_unsaved=False).count() == 4


def test_a_changed_scheme_says_so_on_its_page_and_on_the_problems_and_is_saved_from_its_step(as_teacher, row):
    author = Author(as_teacher, f"/schemes/{row.schemes.get().pk}/").press("apply")
    assert "not saved" not in words(author.page) + words(as_teacher.get(f"/tables/{row.pk}/"))
    author.put("length-1", "7")
    assert "The changes are not saved yet." in words(author.page)
    assert "You have changes that are not saved" in words(as_teacher.get(f"/tables/{row.pk}/"))

    assert "not saved" not in words(author.press("save").page)
    assert first_variant(row).given["segments"][0]["length"] == 7


def test_a_change_that_spoils_the_problem_is_not_saved_from_its_step(as_teacher, row):
    author = Author(as_teacher, f"/schemes/{row.schemes.get().pk}/").put("supports0", "roller").press("save")
    assert author.faults[0].startswith("Nothing was saved yet.")
    assert first_variant(row).given["supports"][0] == "wall"


def test_a_second_click_on_save_stores_no_second_problem(as_teacher, teacher):
    page = write(at_step_3(as_teacher, "formulas", "any", ROD), "σ = F/d²").press("next").page
    pages = [send(as_teacher, page, {"do": "save"}) for _click in range(2)]
    assert [one.request["PATH_INFO"] for one in pages] == [f"/tables/{teacher.tables.get().pk}/"] * 2


def test_a_draft_is_thrown_away_only_by_its_teacher(as_teacher):
    token = at_step_3(as_teacher, "formulas", "any", ROD).page.context["token"]
    cast.client_of(cast.teacher("other")).post(f"/tables/new/{token}/discard/")
    assert "You have a draft" in words(as_teacher.get("/tables/"))
    assert "You have a draft" not in words(as_teacher.post(f"/tables/new/{token}/discard/", follow=True))


def test_a_draft_that_an_earlier_release_left_in_a_session_opens(as_teacher, row):
    stored = ProblemDraft.editing(row).as_json()
    del stored["found"], stored["typed"]["title"], stored["typed"]["hidden"]
    (session := as_teacher.session).update({"drafts": {"old": stored}})
    session.save()
    assert Author(as_teacher, "/tables/new/old/table/").shown("heading-0") == "q, kN/m"


@pytest.mark.parametrize("button", ["apply", "save"])
def test_two_tabs_of_one_draft_each_keep_their_change(as_teacher, row, button):
    one = Author(as_teacher, f"/tables/{row.pk}/edit/")
    other = Author(as_teacher, address := one.page.request["PATH_INFO"])
    one.put("cell-0-0", "71").put("cell-0-0", "72")
    other.press(button, **{"cell-0-1": "99"})

    assert "this tab now has a draft of its own" in words(other.page)
    assert other.put("cell-1-0", "3").shown("cell-0-1") == "99"
    assert "draft of its own" not in words(one.put("cell-1-0", "4").page)
    assert Author(as_teacher, address).shown("cell-0-0") == "72"
    assert words(as_teacher.get("/tables/")).count("You have changes that are not saved") == 2


def test_a_page_that_was_left_for_another_step_can_be_sent_again(as_teacher):
    author = Author(as_teacher).start("any", "formulas").paste(ROD)
    left = author.page
    write(author.press("next"), "σ = F/d²")
    assert "draft of its own" not in words(send(as_teacher, left, {"do": "apply", "cell-0-0": "5"}))
