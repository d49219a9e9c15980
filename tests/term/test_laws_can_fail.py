"""With one guard taken out, the very terms that test_laws.py plays find the fault that it guards against."""

import pytest
from django import forms

from problems.forms.editing import EditingForm
from problems.models import IssuedProblem
from problems.teaching.actions import extensions, undoing
from problems.teaching.gate import gate
from problems.teaching.work import collecting
from problems.views.student import problem
from tests import cast
from tests.cast import DAY
from tests.effort import a_third_or_all
from tests.term.machine import Term


def any_draft(outcome):
    return getattr(outcome.problem, "draft", None)


def save_every_field(form):
    form.edited = frozenset(form.fields)
    forms.BaseForm.full_clean(form)


GUARDS = [
    (1, "keys", [(gate, "differences", lambda before, after: [])]),
    (1, "gradebook", [(gate, "differences", lambda before, after: [])]),
    (2, "keys", [(gate, "exposures", lambda which, now: [])]),
    (3, "forms", [(EditingForm, "full_clean", save_every_field)]),
    (5, "outages", [(problem, "keep_late", lambda *sheet, **when: False)]),
    (7, "groups", [(IssuedProblem, "has_opened", lambda problem, now: True)]),
    (9, "sittings", [(extensions, "unearned_result", lambda result, now: "")]),
]


@pytest.mark.parametrize(
    ("law", "about", "guards_out"),
    a_third_or_all(GUARDS),
    ids=lambda value: value if isinstance(value, int | str) else "",
)
def test_a_law_is_found_broken_without_its_guard(play, monkeypatch, law, about, guards_out):
    for patch in guards_out:
        monkeypatch.setattr(*patch)
    with pytest.raises(AssertionError, match=f"law {law}"):
        play(about, terms=4)


TYPES = ("a_student_answers", 0, False, False)


@pytest.mark.parametrize(
    ("law", "steps", "guards_out"),
    [
        (
            4,
            [TYPES, ("mark", 0, "right paper", "go ahead"), ("time_passes", 2 * DAY)],
            [(collecting, "unsubmitted", any_draft), (collecting, "_would_harm", lambda *draft: False)],
        ),
        (
            6,
            [TYPES, ("time_passes", 2 * DAY), ("give_more", 0, "date", "go ahead")],
            [(extensions, "_require_access", lambda act, work: None)],
        ),
        (8, [("mark", 0, 95, "go ahead")], [(undoing, "_reverse", lambda act, edit: None)]),
    ],
    ids=["4", "6", "8"],
)
def test_the_watcher_sees_a_fault_that_takes_too_long_to_meet_by_chance(
    clock, teacher, monkeypatch, law, steps, guards_out
):
    for patch in guards_out:
        monkeypatch.setattr(*patch)
    term = Term(clock, cast.listed_table(teacher, 10), "exams")
    term.issue({"mode": "exam", "due_at": DAY}, 0, "go ahead")
    *before, (last, *arguments) = steps
    try:
        for name, *its_arguments in before:
            getattr(term, name)(*its_arguments)
        with pytest.raises(AssertionError, match=f"law {law}"):
            getattr(term, last)(*arguments)
    finally:
        term.teardown()
