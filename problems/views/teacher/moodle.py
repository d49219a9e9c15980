"""A question bank for Moodle, of an assignment or of a table. It is made in the background, and comes in parts."""

import secrets
from itertools import islice

import numpy as np
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from problems.documents.papers import PaperPart
from problems.documents.pdf import jobs
from problems.exchange.moodle.question_bank import MOST_QUESTIONS, Bank, Category
from problems.models import Assignment, Teacher, VariantTable
from problems.variants.allotment import distinct
from problems.variants.definition import Definition
from problems.variants.survey import survey
from problems.views.access import for_teachers, own_assignment, own_table, own_works
from problems.views.downloads import attachment, ordered, progress_page
from problems.views.teacher.printing import dealt
from solver.frozen import FrozenVariant


@for_teachers
def of_assignment(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """A script may post here, and wait for the whole bank as one file."""
    assignment = own_assignment(teacher, pk)
    if request.method == "POST":
        return _file(_dealt_bank(teacher, assignment).whole(), assignment.title)
    return render(request, "teacher/moodle.html", {"assignment": assignment})


@for_teachers
def of_table(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row, seed = own_table(teacher, pk), secrets.randbelow(10**9)
    if request.method == "POST":
        return _file(_drawn_bank(row, _number(request.POST.get("count")), seed).whole(), str(row))
    return render(request, "teacher/moodle.html", {"table": row, "most": MOST_QUESTIONS, "seed": seed})


@for_teachers
def assignment_bank(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk)
    return _send(request, _dealt_bank(teacher, assignment), assignment.title, reverse("assignment_moodle", args=[pk]))


@for_teachers
def table_bank(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    bank = _drawn_bank(row, _number(request.GET.get("count")), _number(request.GET.get("seed")))
    return _send(request, bank, str(row), reverse("table_moodle", args=[pk]))


def _send(request: HttpRequest, bank: Bank, title: str, back: str) -> HttpResponse:
    if request.method == "POST":
        jobs.cancel(bank.questions)
        return redirect(request.get_full_path() if request.POST.get("do") == "again" else back)
    progress = ordered(request, bank.questions)
    if "watch" in request.GET or progress.waiting or progress.failed:
        return progress_page(request, progress, title, back, is_bank=True)
    files = list(bank.files())
    if "part" not in request.GET:
        return render(request, "teacher/bank.html", {"title": title, "back": back, "sizes": list(map(len, files))})
    if not 0 < (part := _number(request.GET["part"])) <= len(files):
        raise Http404
    return _file(files[part - 1], title, (f" {part}-{len(files)}" if len(files) > 1 else ""))


def _dealt_bank(teacher: Teacher, assignment: Assignment) -> Bank:
    problems, categories = dealt(assignment, own_works(teacher, assignment)), []
    for task in assignment.tasks.all():
        rules = task.rules
        frozen = {problem.variant: problem.frozen_variant for problem in problems if problem.task == task}
        settings = (rules.topics, rules.tolerance, rules.digits, str(task.table))
        categories.append(Category((assignment.title, str(task)), [PaperPart(frozen[v], v, *settings) for v in frozen]))
    return Bank(categories)


def _drawn_bank(row: VariantTable, count: int, seed: int) -> Bank:
    """The same seed draws the same variants, so that its address can be opened again."""
    definition = Definition.load(row)
    indexes = islice(distinct(survey(definition, np.random.default_rng(seed)), []), min(count, MOST_QUESTIONS + 1))
    variants = [
        PaperPart(FrozenVariant.of(definition.variant(code)), code, name=str(row))
        for code in map(definition.code, indexes)
    ]
    return Bank([Category((str(row),), variants)])


def _number(written: object) -> int:
    return int(str(written)[:9]) if str(written)[:9].isdecimal() else 0


def _file(content: bytes, title: str, part: str = "") -> HttpResponse:
    return attachment(content, "application/xml", f"{title[:80]} (Moodle{part})", "xml")
