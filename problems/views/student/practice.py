"""Practice: a spare variant, marked at once, that counts for nothing."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from problems.documents.fields import fields_of, first_wrong
from problems.documents.gallery import by_topic
from problems.documents.shown_variant import ShownVariant
from problems.invention.problem import for_practice
from problems.models import Student, VariantTable
from problems.notation.text import language
from problems.teaching.work import practice
from problems.variants.definition import Definition
from problems.views.access import for_students
from problems.views.answer_form import answer_form, typed_in
from problems.views.student import practice_sheets
from problems.views.student.practice_sheets import PracticeSheet
from solver import Marks, Rules
from solver.frozen import FrozenVariant
from solver.marking.marker import mark


@for_students
def choose(request: HttpRequest, student: Student) -> HttpResponse:
    return render(request, "student/practice_tables.html", {"student": student, "topics": by_topic(_tables(student))})


@for_students
def practise(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    row, now = get_object_or_404(_tables(student), pk=pk), timezone.now()
    definition, wish = Definition.load(row), request.POST.get("do")
    sheet = practice_sheets.find(request, pk, request.POST.get("sheet") or request.GET.get("sheet"))
    solved = sheet and sheet.variant(definition)
    if wish == "another" or not (sheet and solved and practice.is_spare(solved, student, now=now)):
        if (fresh := _fresh_sheet(pk, definition, student)) is None:
            messages.warning(
                request,
                _(
                    "Every variant of this table is too similar to one in an assignment that is still open. Try it "
                    "later."
                ),
            )
            return redirect("practice")
        if sheet and wish not in (None, "another"):
            messages.warning(
                request,
                _("That variant is now too similar to one in an assignment that is still open. Here is another."),
            )
        practice_sheets.keep(request, fresh)
        return redirect(_address(fresh))

    typed = typed_in(request, solved) if request.method == "POST" else sheet.typed
    if request.method == "POST":
        sheet.take(typed, shown=QueryDict(request.POST.get("shown", "")).dict())
        if wish in ("check", "solution") and not any(field.unreadable for field in fields_of(solved, typed=typed)):
            sheet.note(mark(solved, typed, Rules(), language()), typed)
        if wish == "solution":
            practice.note_solution_shown(student, solved)
            sheet.solution_shown = True
        practice_sheets.keep(request, sheet)
    fields = fields_of(solved, (), typed, verdicts := sheet.verdicts(typed))
    context = {
        **answer_form(ShownVariant(solved, name=str(row)), fields),
        "student": student,
        "sheet": sheet,
        "address": _address(sheet),
        "as_shown": urlencode(typed),
        "marks": Marks(verdicts) if len(verdicts) == len(fields) else None,
        "first_wrong": first_wrong(fields),
        "solution": ShownVariant(solved, worked=True, name=str(row)) if sheet.solution_shown else None,
    }
    return render(request, "student/practice.html", context)


def _fresh_sheet(table: int, definition: Definition, student: Student) -> PracticeSheet | None:
    """A problem with invented schemes keeps its own for the work that counts."""
    if definition.recipe:
        invented = for_practice(definition)
        is_spare = invented and practice.is_spare(invented, student, now=timezone.now())
        return (
            PracticeSheet(table, "", invented=FrozenVariant.of(invented).as_json()) if invented and is_spare else None
        )
    code = practice.spare_code(definition, student, now=timezone.now())
    return None if code is None else PracticeSheet(table, code)


def _address(sheet: PracticeSheet) -> str:
    return reverse("practise", args=[sheet.table], query={"sheet": sheet.name})


def _tables(student: Student) -> QuerySet[VariantTable]:
    if not practice.may_practise(student, now=timezone.now()):
        raise PermissionDenied(_("Practice opens when your teacher allows it and you are not sitting an exam."))
    return practice.tables_for(student, now=timezone.now())
