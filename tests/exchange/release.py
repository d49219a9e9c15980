"""Writes the small populated database of a release: `python -m tests.exchange.release 0.5`.

Run it once, when a release changes what is stored. The files of earlier releases are never changed.
"""

import gzip
import json
import os
import sys
from dataclasses import replace


def main(version):
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    import django

    django.setup()
    from django.core.management import call_command
    from django.db import connection

    from problems.teaching.results import results
    from tests.exchange.test_backup import RELEASED, everything, marks_of

    call_command("audit", "stepped-design", "--json")  # any command prepares the database
    group = populate()
    RELEASED.mkdir(exist_ok=True)
    call_command("backup", RELEASED / f"{version}.zip")
    (RELEASED / f"{version}.sql.gz").write_bytes(gzip.compress("\n".join(connection.connection.iterdump()).encode()))
    expected = {
        "rows": {name: len(rows) for name, rows in everything().items()},
        "scores": [[result.score for result in results(a.works.all())] for a in group.assignments.all()],
        "marks": marks_of(group),
    }
    (RELEASED / f"{version}.json").write_text(json.dumps(expected) + "\n")


def populate():
    from problems.exchange.files.images import read_picture
    from problems.models import Link, PrintJob, SizeSeries, Steel, Task, VariantTable, Work
    from problems.teaching import accounts
    from problems.teaching.actions import (
        assignment_settings,
        extensions,
        hand_marking,
        inventing,
        own_tables,
        regrading,
        reissuing,
    )
    from problems.teaching.work import clock, drafts, exams, late_answers
    from problems.variants.columns import Column
    from problems.variants.definition import Definition, built_in
    from problems.variants.problem_file import store
    from problems.variants.recipe import Recipe
    from tests import cast
    from tests.cast import DAY, NOON, problem_of
    from tests.exchange.tables.test_problem_file import picture

    teacher = cast.teacher("owner", is_superuser=True)
    group = cast.group(teacher)
    group.colleagues.add(cast.teacher("colleague"))
    accounts.make_link(Link.Purpose.INVITE, teacher, group=group, now=NOON)
    own_tables.save_steel(Steel(grade="20", tau_y=150, sigma_y=230), teacher=teacher)
    own_tables.save_series(SizeSeries(name="Свой", millimetres=[30, 40, 52.5, 70, 100]), teacher=teacher)
    own = Task(table=own_tables.copy_table(cast.table(), teacher=teacher), sizes="Свой", weight=2)
    invented = inventing.invent_problem(Recipe("frame", 2), 3, teacher=teacher)
    posed = built_in("unknown-moment")
    chosen = replace(posed.conventions, statement="Вал скручен моментом {=M1}.", letters={"T": "M_к"})
    pictures = dict.fromkeys(posed.schemes, read_picture(picture()))
    booklet = store(replace(posed, conventions=chosen, pictures=pictures), VariantTable(owner=teacher))
    copy = own_tables.copy_table(cast.table("buckling"), teacher=teacher)
    lined = Definition.load(copy)
    steps = [*lined.conventions.steps, {"name": "Гибкая", "formula": "λ ≥ 100"}]
    steps.append({"name": "kм", "formula": 'если(Порода = "сосна"; 2; 3)'})
    columns = [*lined.columns, Column("Порода", ["сосна", "дуб"] * 5, 1, symbol="Порода")]
    chosen = replace(lined.conventions, steps=steps, hidden=[lined.columns[-1].name])
    store(replace(lined, columns=columns, conventions=chosen), copy)
    tasks = [
        *(Task(table=table) for table in VariantTable.objects.filter(owner=None)),
        own,
        Task(table=booklet),
        Task(table=copy),
        Task(table=invented),
    ]
    homework = cast.assign(group, tasks=tasks, due_at=NOON, late_until=NOON + DAY, instructions="В тетради")
    for task in range(1, len(tasks) + 1):
        cast.hand_in(problem_of(homework, 0, task), cast.key_answers(problem_of(homework, 0, task)), at=NOON)
    cast.hand_in(problem_of(homework, 1), cast.ONE_SLIP, at=NOON + DAY)
    cast.hand_in(problem_of(homework, 2), cast.ONE_SLIP, at=NOON)
    by = cast.agreeing(teacher, NOON, "Устно")
    reissuing.reissue([(problem_of(homework, 2), "1111")], by=by)
    hand_marking.mark_by_hand(problem_of(homework, 2), score=0.75, by=by)
    regrading.regrade(homework, {tasks[0]: {"follow_through_credit": 0.25}}, by=by)
    sitting = problem_of(cast.assign(group, mode="exam", allotment="record-book"))
    exams.start(sitting.work, now=NOON)
    drafts.save_draft(sitting, cast.ONE_SLIP, writer=drafts.Writer(0), language="ru", now=NOON)
    later = cast.agreeing(teacher, NOON + 2 * DAY)
    clock.settle(Work.objects.all(), now=later.now)
    late_answers.keep_late(sitting, cast.RIGHT, writer=drafts.Writer(9), language="ru", now=later.now)
    assignment_settings.release_keys(homework, by=later)
    extensions.give_sitting(problem_of(homework, 1).work, opens=None, until=NOON + 3 * DAY, fresh=False, by=later)
    extensions.set_attendance(problem_of(homework, 2).work, "excused", by=later)
    at_the_desk(group, later)
    in_moodle(homework, later)
    PrintJob.objects.all().delete()
    return group


def at_the_desk(group, by):
    from problems.models import Comment, GradeColumn
    from problems.teaching.actions import drawing, extensions, grading, reading
    from problems.teaching.work import pages, questions
    from tests import cast

    written = cast.assign(group, written="defended", allotment="distinct")
    for student, state in enumerate(("defended", "returned")):
        work = (problem := cast.problem_of(written, student)).work
        cast.hand_in(problem, cast.key_answers(problem), at=by.now)
        cast.hand_in_pages(work, ["red", "blue"], at=by.now)
        reading.add_comment(
            Comment(work=work, page=work.pages.first(), x=9, text="Нет эпюры", by=by.teacher), now=by.now
        )
        reading.decide(work, state, by=by)
    pages.remove_page(work.pages.first(), now=by.now)
    pages.turn_page(work.pages.last())
    questions.ask(work, "Почему?", task=problem.task, now=by.now)
    questions.answer(work.questions.get(), "Знак", by=by.teacher, now=by.now)
    pile = cast.assign(group, mode="tickets", from_pile=True, theory=[[1, ["Сдвиг", "Кручение"]]], department="СМ")
    first, second, third = pile.works.order_by("ticket")
    drawing.note_exam(pile, drawn={first: 3, second: 1}, marks={first: "90%", second: "20%", third: "barred"}, by=by)
    extensions.give_sitting(second, opens=None, until=by.now + cast.DAY, by=by)
    grading.change_columns(group, {pile: {"weight": 3}}, add=(column := GradeColumn(title="Коллоквиум")), by=by)
    typed = [grading.MarkEntry(first.student, column, "absent 4"), grading.MarkEntry(second.student, None, "7.5/10")]
    grading.type_marks(group, typed, by=by)


def in_moodle(homework, by):
    """Its address is of no site, and the key that it stores has signed nothing."""
    from problems.exchange.lti import grades, members, registration
    from problems.models import Platform

    registration.allow(address := "https://moodle.invalid", now=by.now)
    course = Platform.objects.create(address=address, issuer=address, client_id="1").courses.create(title="Сопромат")
    course.teachers.add(by.teacher)
    for work in homework.works.all():
        course.members.create(account=work.pk, student=work.student, surname="Студент")
    members.note_waiting(course, {"account": "late", "surname": "Поздний"})
    grades.enqueue(course.activities.create(assignment=homework, link_id="1", line_item_url=address), now=by.now)


if __name__ == "__main__":
    main(sys.argv[1])
