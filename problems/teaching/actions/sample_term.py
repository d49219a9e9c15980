"""A term's work for the sample group, so that a newcomer sees results, errors, a queue and a gradebook at once."""

from dataclasses import replace
from datetime import timedelta
from itertools import count

import numpy as np
from django.utils.translation import gettext as _

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.documents.sample_page import SIZE, sample_page
from problems.models import Assignment, Comment, GradeColumn, Group, IssuedProblem, Task, VariantTable, Work
from problems.notation import text
from problems.teaching.actions import assignment_settings, extensions, grading, issuing, membership, reading
from problems.teaching.actions.enrolment import sample_group
from problems.teaching.gate.action import Actor, Consent
from problems.teaching.reports.papers import in_order
from problems.teaching.work import drafts, pages, questions
from problems.teaching.work.submitting import submit
from solver.marking.slips import slips_in
from solver.worksheet.evaluation import Evaluation

DAY = timedelta(days=1)
Writing = Work.Writing
PROBLEMS = ("stepped-design", "section-comparison", "plane-frame")
# A student's attempts at a task, in the order of the class list: Right, with a Slip, Copied, or only a Draft.
FIRST_HOMEWORK = ("R", "SR", "S", "R", "C", "SS", "R", "", "SR", "R", "S", "")
SECOND_HOMEWORK = ("R R", "SR R", "R S", "R R", "S D", "S S", "R SR", "", "R S", "R R", "D", "S R")
WRITTEN = (
    "defended",
    "accepted",
    "handed-in",
    "defended",
    "begun",
    "returned",
    "handed-in",
    "",
    "handed-in",
    "accepted",
)
COLLOQUIUM = ("5", "4", "4", "5", "2 3", "3", "5", "excused", "4", "5", "absent 3", "absent")


def load_sample(by: Actor) -> Group:
    """Pressed again, it adds nothing."""
    group, by = sample_group(by), replace(by, consent=Consent(to_anything=True))
    if not (group.assignments.exists() or group.columns.exists() or Work.objects.filter(student__group=group).exists()):
        membership.change_group(group, {"scale": Group.Scale.FIVE}, by=by)
        shaft, *later = (VariantTable.objects.get(owner=None, name=name) for name in PROBLEMS)
        _first_homework(group, [shaft], replace(by, now=by.now - 35 * DAY))
        _second_homework(group, later, replace(by, now=by.now - 12 * DAY))
        grading.change_columns(group, {}, add=(column := GradeColumn(title=_("Colloquium"))), by=by)
        students = sorted(group.students.all(), key=lambda student: student.alphabetical)
        entries = [
            grading.MarkEntry(student, column, marks) for student, marks in zip(students, COLLOQUIUM, strict=False)
        ]
        grading.type_marks(group, entries, by=by)
    return group


def _first_homework(group: Group, tables: list[VariantTable], by: Actor) -> None:
    works = _issue(group, tables, _("Homework 1"), by)
    for work, attempts in zip(works, FIRST_HOMEWORK, strict=False):
        _answer(work.all_problems[0], attempts, works[0].all_problems[0], replace(by, now=by.now + 9 * DAY))
    for work in works[7:8]:
        extensions.set_attendance(work, Work.Attendance.EXCUSED, by=replace(by, now=by.now + 10 * DAY))
    assignment_settings.release_keys(works[0].assignment, by=replace(by, now=by.now + 15 * DAY))


def _second_homework(group: Group, tables: list[VariantTable], by: Actor) -> None:
    works = _issue(group, tables, _("Homework 2"), by, written=Assignment.Written.DEFENDED)
    for number, (work, of_tasks) in enumerate(zip(works, SECOND_HOMEWORK, strict=False)):
        then = replace(by, now=by.now + (6 + number / 3) * DAY)
        solved = zip(work.all_problems, of_tasks.split(), strict=False)
        sheets = {problem: _answer(problem, attempts, problem, then) for problem, attempts in solved}
        for state in filter(None, WRITTEN[number : number + 1]):
            _write(work, sheets, state, then)
    for work in works[2:3]:
        question = _("I have checked the second task twice. At which step did I go wrong?")
        questions.ask(work, question, task=work.all_problems[1].task, now=by.now + 11 * DAY)


def _issue(group: Group, tables: list[VariantTable], title: str, by: Actor, written: str = "") -> list[Work]:
    assignment = Assignment(owner=by.teacher, title=title, time_zone=by.teacher.time_zone, written=written)
    assignment.due_at = (
        (by.now + 14 * DAY).astimezone(assignment.zone).replace(hour=18, minute=0, second=0, microsecond=0)
    )
    issuing.create_assignment(assignment, groups=[group], tasks=[Task(table=table) for table in tables], by=by)
    return in_order(assignment.works.all())


def _answer(problem: IssuedProblem, attempts: str, neighbour: IssuedProblem, by: Actor) -> dict[str, str]:
    """Returns the last sheet."""
    sheet, slips, language = dict[str, str](), count(problem.work.ticket), text.language()
    for number, attempt in enumerate(attempts):
        last, sheet = sheet, _sheet(neighbour if attempt == "C" else problem, next(slips) if attempt == "S" else None)
        if attempt == "D":
            sheet = dict(list(sheet.items())[:3])
            drafts.save_draft(problem, sheet, writer=drafts.Writer(0), language=language, now=by.now)
        elif sheet != last:
            submit(problem, sheet, form=str(number), language=language, now=by.now + number * DAY / 24)
    return sheet


def _sheet(problem: IssuedProblem, slip: int | None) -> dict[str, str]:
    """Worked rightly, or with one of the first few slips that would show in it."""
    solved = problem.solved
    steps, right = solved.fields(), solved.solution.at
    slipped = (Evaluation(right.route, slip=form) for form in dict.fromkeys(f for s in steps for f in slips_in(s)))
    showing = [
        at
        for at in slipped
        if slip is not None
        and all(np.isfinite(at(step)) for step in steps)
        and any(not np.isclose(at(step), right(step), rtol=0.05, atol=0) for step in steps)
    ]
    at = showing[(slip or 0) * 3 % len(showing)] if showing else right
    return {
        field.name: str(int(at(field.step)))
        if field.step.options
        else RightAnswer(field).written(float(at(field.step)))
        for field in fields_of(solved)
    }


def _write(work: Work, sheets: dict[IssuedProblem, dict[str, str]], state: str, by: Actor) -> None:
    drawn = (
        sample_page(work.student.name, str(problem.task), fields_of(problem.solved, typed=sheet))
        for problem, sheet in sheets.items()
    )
    pages.add_pages(work, [pages.Jpeg(content, *SIZE) for content in drawn], now=by.now)
    if state != Writing.BEGUN:
        pages.hand_in(work, now=by.now)
    if state == Writing.RETURNED:
        for y, words in ((22, _("Show the formula, and then the substitution.")), (45, _("The diagram is missing."))):
            comment = Comment(work=work, page=work.pages.first(), x=55, y=y, text=words, by=by.teacher)
            reading.add_comment(comment, now=by.now)
    if state in reading.DECISIONS:
        reading.decide(work, state, by=replace(by, now=by.now + DAY))
