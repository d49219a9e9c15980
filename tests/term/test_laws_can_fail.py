"""With one guard taken out, the made-up terms find the fault that it guards against."""

import pytest
from django import forms

from problems.forms.editing import EditingForm
from problems.models import IssuedProblem
from problems.teaching import collecting, extending, gate
from problems.views import answering


def any_draft(outcome):
    return getattr(outcome.problem, "draft", None)


def save_every_field(form):
    form.edited = frozenset(form.fields)
    forms.BaseForm.full_clean(form)


@pytest.mark.parametrize(
    ("law", "about", "guards_out"),
    [
        (1, "keys", [(gate, "differences", lambda before, after: [])]),
        (2, "keys", [(gate, "exposures", lambda which, now: [])]),
        (3, "forms", [(EditingForm, "full_clean", save_every_field)]),
        (4, "exams", [(collecting, "unsubmitted", any_draft), (collecting, "_would_harm", lambda *draft: False)]),
        (5, "outages", [(answering, "keep_late", lambda *sheet, **when: False)]),
        (6, "forms", [(extending, "_require_access", lambda act, work: None)]),
        (7, "groups", [(IssuedProblem, "has_opened", lambda problem, now: True)]),
    ],
    ids=lambda value: value if isinstance(value, int | str) else "",
)
def test_a_law_is_found_broken_without_its_guard(play, monkeypatch, law, about, guards_out):
    for patch in guards_out:
        monkeypatch.setattr(*patch)
    with pytest.raises(AssertionError, match=f"law {law}"):
        play(about, 30)
