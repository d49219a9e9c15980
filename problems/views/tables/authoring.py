"""The four steps from a booklet to a problem: its sort, its table, its schemes, and what it asks."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from problems.documents.audit_report import AuditReport
from problems.documents.gallery import drawing_of_sort
from problems.documents.papers import Paper, PaperPart
from problems.documents.shown_variant import ShownVariant
from problems.exchange.files.limits import read_within
from problems.exchange.tables.problem_file import MOST_BYTES, read_problem_file
from problems.exchange.tables.typed_table import TypedTable
from problems.forms.own_problem.asking import AskingForm
from problems.forms.own_problem.draft import ProblemDraft
from problems.forms.own_problem.table_editor import TableEditor, correct
from problems.forms.uploads import UploadForm
from problems.kinds import PRESENTATIONS
from problems.models import Group, Student, Teacher, VariantTable
from problems.notation.text import language
from problems.teaching.refusal import RefusedError
from problems.variants.audit import audited_at_once
from problems.variants.catalogue import catalogue_of
from problems.variants.row_rule import Person
from problems.views.access import for_teachers
from problems.views.downloads import send_paper
from problems.views.tables.drafts import begin, begun, save, save_from_a_step, with_draft
from solver.frozen import FrozenVariant


@for_teachers
def start(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    catalogue, error = catalogue_of(teacher), ""
    sorts = {
        f"{kind} {name}": (shown, sort) for kind, shown in PRESENTATIONS.items() for name, sort in shown.sorts.items()
    }
    if request.POST.get("sort") in sorts:
        kind, name = request.POST["sort"].split()
        return redirect("draft_table", begin(teacher, ProblemDraft.of_sort(kind, name, catalogue)))
    if file := request.FILES.get("file"):
        try:
            read = read_problem_file(read_within(file, MOST_BYTES), catalogue)
            return redirect("draft_finish", begin(teacher, ProblemDraft(read, TypedTable.of(read))))
        except RefusedError as refusal:
            error = str(refusal)
    cards = [
        (shown.subject, value, sort.title, drawing_of_sort(*value.split(), language()))
        for value, (shown, sort) in sorts.items()
    ]
    context = {
        "cards": cards,
        "error": error,
        "begun": begun(request, teacher),
        "others": VariantTable.objects.of(teacher),
    }
    return render(request, "tables/new/sort.html", context)


@with_draft
def table(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> HttpResponse:
    wish = request.POST.get("do", "read" if request.method == "POST" else "")
    upload, not_joined = UploadForm(*((request.POST, request.FILES) if wish == "read" else ())), ""
    if upload.is_valid():
        try:
            draft.bring(upload.content())
            return redirect("draft_table", token)
        except RefusedError as refusal:
            upload.add_error(None, str(refusal))
    elif wish == "choose":
        try:
            draft.choose_tables(request.POST.getlist("tables"))
            return redirect("draft_table", token)
        except RefusedError as refusal:
            not_joined = str(refusal)
    elif draft.typed and wish not in ("", "read"):
        correct(draft.typed, request.POST)
    editor = draft.typed and TableEditor(draft.typed, draft.definition, _person(request, teacher))
    if editor and editor.definition and wish in ("next", "save"):
        if names := draft.take_columns(editor.definition):
            pairs = ", ".join(f"{old} → {new}" for old, new in names.items())
            messages.warning(
                request, _("The schemes now use the new columns: %(pairs)s. Check them.") % {"pairs": pairs}
            )
        elif wish == "save":
            return save_from_a_step(request, teacher, token, draft)
        return redirect("draft_lines" if draft.is_written else "draft_schemes", token)
    context = {"token": token, "draft": draft, "upload": upload, "editor": editor, "refusal": not_joined, "step": 2}
    return render(request, "tables/new/table.html", context)


@with_draft
def finish(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> HttpResponse:
    if not draft.is_read:
        return redirect("draft_table", token)
    if draft.undrawn:
        messages.warning(
            request, _("These schemes are still to be drawn: %(names)s.") % {"names": ", ".join(draft.undrawn)}
        )
        return redirect(reverse("draft_schemes", args=[token], query={"name": draft.undrawn[0]}))
    wish, form = request.POST.get("do"), AskingForm(request.POST or None, draft.definition)
    posed = form.posed()
    if form.is_bound:
        draft.definition = posed
    if wish in ("lines", "picture"):
        return redirect("draft_lines" if wish == "lines" else "draft_schemes", token)
    report = AuditReport(posed, audited_at_once(posed))
    if (
        wish in ("save", "issue")
        and form.is_valid()
        and not report.faults
        and (row := save(request, teacher, token, draft))
    ):
        if wish == "issue":
            return redirect(reverse("new_assignment", query={"table": row.pk}))
        return redirect("table", row.pk)

    context: dict[str, Any] = {"token": token, "draft": draft, "form": form, "report": report, "step": 4}
    samples = {name: shown.variant for name, shown, _error in report.samples if shown}
    context["scheme"] = request.POST["scheme"] if request.POST.get("scheme") in samples else next(iter(samples), "")
    if variant := samples.get(context["scheme"]):
        if wish in ("sheet", "key"):
            paper = Paper(
                "key" if wish == "key" else "sheet",
                language(),
                [PaperPart(FrozenVariant.of(variant), name=posed.title)],
            )
            return send_paper(request, paper, posed.title)
        context["statement"] = ShownVariant(variant, name=posed.title)
        context["solution"] = ShownVariant(variant, worked=True, for_teacher=True, name=posed.title)
    return render(request, "tables/new/finish.html", context)


def _person(request: HttpRequest, teacher: Teacher) -> Person:
    """Returns the person whose row the preview picks out: whoever was typed, or else one of the teacher's students."""
    student = Student.objects.filter(group__in=Group.objects.of(teacher), archived=False).first()
    usual = Person(student.student_id if student else "", student.name if student else "", 1)
    place = request.POST.get("place", "")[:4]
    return Person(
        request.POST.get("number", usual.number or "287052")[:50],
        request.POST.get("name", usual.name or _("Surname Name Patronymic"))[:200],
        int(place) if place.isdecimal() else usual.place,
    )
