"""The third step of a problem: its schemes, each made on its drawing or copied from another."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from problems.documents.shown_variant import ShownVariant
from problems.exchange.files.images import read_picture
from problems.exchange.files.limits import read_within
from problems.exchange.tables.flat_givens import FlatGivens
from problems.forms.givens import GivensForm
from problems.forms.own_problem.draft import ProblemDraft
from problems.forms.own_problem.editor import Editor
from problems.forms.own_problem.grid_editor import GridEditor
from problems.forms.own_problem.onto_a_grid import on_a_grid
from problems.forms.own_problem.rows_editor import RowsEditor
from problems.forms.own_problem.scheme_editor import SchemeEditor
from problems.kinds import PRESENTATIONS
from problems.models import Teacher
from problems.teaching.refusal import RefusedError
from problems.variants.definition import Definition
from problems.variants.pictures import address_of
from problems.views.tables.drafts import save_from_a_step, with_draft
from problems.wording.givens import in_words
from solver import GivenError


@with_draft
def schemes(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> HttpResponse:
    if not draft.is_read:
        return redirect("draft_table", token)
    names, (wish, _space, target) = draft.definition.schemes_in_use, request.POST.get("do", "").partition(" ")
    name = request.POST.get("name") or request.GET.get("name") or draft.scheme
    name = draft.open_scheme(name if name in names else names[0])
    context, is_sound = _edited(request, draft, name, request.POST)
    try:
        if file := request.FILES.get("picture"):
            draft.put_picture(name, read_picture(read_within(file)))
    except RefusedError as refusal:
        context["picture_error"], is_sound = str(refusal), False
    if wish == "no-picture":
        draft.put_picture(name, "")
    elif wish == "copy" and request.POST.get("source") in draft.definition.schemes:
        draft.put_scheme(name, draft.definition.schemes[request.POST["source"]])
        context, is_sound = _edited(request, draft, name, {})
    elif wish == "next" and is_sound:
        return redirect("draft_finish", token)
    elif wish == "save" and is_sound:
        return save_from_a_step(request, teacher, token, draft)
    elif wish == "open" and target in names and is_sound:
        name = draft.open_scheme(target, like=name)
        context, is_sound = _edited(request, draft, name, {})

    definition = draft.definition
    try:
        context["sample"] = ShownVariant(definition.sample(name))
    except GivenError as error:
        context["error"] = in_words(error)
    return render(request, "tables/new/schemes.html", context | {
        "token": token,
        "step": 3,
        "draft": draft,
        "name": name,
        "tabs": [(other, other in definition.schemes) for other in names],
        "following": next(iter(draft.undrawn), ""),
        "alike": _alike(definition, name, names),
        "picture": address_of(definition.pictures[name]) if name in definition.pictures else "",
        "columns": definition.columns,
    })  # fmt: skip


def _edited(request: HttpRequest, draft: ProblemDraft, name: str, data: Any) -> tuple[dict[str, Any], bool]:
    """The scheme's editor, after the draft has taken what was sent; and whether all of that could be read."""
    definition = draft.definition
    if editor := _editor_of(definition, name):
        editor.take(data)
        if data:
            draft.definition, draft.sort = replace(definition, schemes=editor.schemes(alone="alone" in data)), ""
        return {"editor": editor, "alone": "alone" in request.POST}, not editor.has_typing_faults
    if not data:
        return {"form": GivensForm(FlatGivens.of(definition.kind, definition.schemes[name]), definition.known)}, True
    form = GivensForm.sent(definition.kind, data, definition.known)
    try:
        draft.put_scheme(name, form.flat.given(sums=True))
    except GivenError as error:
        form.error = error
    return {"form": form}, form.error is None


def _editor_of(definition: Definition, name: str) -> Editor | None:
    shown = PRESENTATIONS[definition.kind.name]
    if shown.grid and (layout := on_a_grid(definition.schemes[name], definition)):
        return GridEditor(shown.grid, definition, name, layout)
    if shown.rows:
        return RowsEditor(shown.rows, definition, name)
    return SchemeEditor(shown.chain, definition, name) if shown.chain else None


def _alike(definition: Definition, name: str, names: Iterable[str]) -> list[str]:
    """Returns the other schemes that are still exact copies of this one."""
    return [other for other in names if other != name and definition.schemes.get(other) == definition.schemes[name]]
