"""Writing a problem's solution as formulas, or adding lines to that of a built-in kind."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from problems.forms.own_problem.draft import ProblemDraft
from problems.forms.own_problem.lines_editor import GREEK, SIGNS, LinesEditor
from problems.models import Teacher
from problems.views.tables.drafts import save_from_a_step, with_draft


@with_draft
def lines(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> HttpResponse:
    if not draft.is_read:
        return redirect("draft_table", token)
    editor, wish = LinesEditor(draft.definition, request.POST), request.POST.get("do")
    draft.definition = editor.definition
    if wish == "picture":
        return redirect("draft_schemes", token)
    if wish in ("next", "save") and editor.is_sound and (editor.rows or not draft.is_written):
        return save_from_a_step(request, teacher, token, draft) if wish == "save" else redirect("draft_finish", token)
    context = {
        "token": token,
        "step": 3,
        "draft": draft,
        "editor": editor,
        "code": editor.definition.code(editor.index),
        "keys": [*GREEK.split(), *SIGNS.split()],
        "is_held_up": wish in ("next", "save"),
    }
    return render(request, "tables/new/lines.html", context)
