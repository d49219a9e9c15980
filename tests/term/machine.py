"""A term that Hypothesis plays through the site's routes, with three students, two groups and ten variants."""

from contextlib import suppress
from itertools import count

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from problems.models import Assignment, Change, Group, IssuedProblem, Student, VariantTable, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import Phase, phase
from problems.teaching.work import pages
from problems.teaching.work.clock import settle
from problems.variants.definition import Definition
from tests import cast
from tests.cast import DAY, MINUTE, fresh
from tests.exchange.test_backup import everything
from tests.term.laws import Watcher
from tests.term.people import HOUR, Clock, Lecturer, Pupil, words
from tests.views.forms import faults

WHICH = st.sampled_from([0, 0, 0, 1, 2, 3, 4, 5])  # an accident takes several steps with one student
ANSWER = st.sampled_from(["go ahead", "go ahead", "let them keep", "go back"])
RULES = st.fixed_dictionaries(
    {
        "mode": st.sampled_from(["homework", "exam", "homework", "exam", "tickets", "pile"]),
        "written": st.sampled_from(["", "read", "accepted", "defended"]),
        "release": st.sampled_from(["at-close", "by-hand"]),
        "allotment": st.sampled_from(["list", "distinct"]),
        "counted": st.sampled_from(["best", "last"]),
        "attempts": st.sampled_from([3, 1]),
        "due_at": st.sampled_from([2 * HOUR, DAY]),
    },
    optional={"opens_at": st.just(HOUR), "late_until": st.just(DAY + HOUR)},
)
SETTING = st.sampled_from(
    [
        *[("due_at", time) for time in (DAY, 3 * DAY, -MINUTE, HOUR)],
        *[("opens_at", time) for time in (HOUR, "")],
        *[("late_until", time) for time in (4 * DAY, "")],
        *[("minutes", 600), ("minutes", 5), ("attempts", 1), ("attempts", 5), ("late_credit", 70)],
        *[("counted", "last"), ("counted", "best"), ("release", "at-close"), ("release", "by-hand"), ("title", "New")],
        *[("written", "defended"), ("written", "")],
    ]
)
FIRST_RULES = {
    "exams": {"mode": "exam", "opens_at": ""},
    "tickets": {"mode": "pile"},
    "invention": {"allotment": "distinct", "opens_at": ""},
    "sittings": {"written": "", "opens_at": ""},
    "desk": {"mode": "homework", "opens_at": "", "written": "accepted"},
}
WITHIN_A_SITTING = {  # none of these may change what a past sitting came to
    *("time_passes", "the_laptop_sleeps", "a_student_answers", "a_student_looks_for_the_key", "release_or_withdraw"),
    *("give_more", "give_a_sitting", "note_attendance", "mark", "reissue", "note_a_ticket", "type_a_mark", "issue"),
}
REOPENS, MARKS = {"opens", "uncounts"}, {"raises", "lowers", "zeroes", "grades", "uncounts"}
TAKES, GIVES = {"closes", "lowers", "uncounts", "hides key", "hides marks"}, {"opens", "raises", "grades"}


def step(**arguments):
    def with_arguments(method):
        method.arguments = st.fixed_dictionaries(arguments)
        return method

    return with_arguments


def pick(rows, which):
    rows = list(rows.order_by("pk") if hasattr(rows, "order_by") else rows)
    return rows[which % len(rows)] if rows else None


class Term(RuleBasedStateMachine):
    def __init__(self, clock: Clock, table, about):
        super().__init__()
        self.undone_after = transaction.atomic()
        self.undone_after.__enter__()
        self.clock, self.table, self.about, self.numbers, self.tabs = clock, table, about, count(1001), []
        clock.now = cast.NOON
        self.groups = [cast.group(table.owner, "A", size=0), cast.group(table.owner, "B", size=0)]
        for number, (name, group) in enumerate((("Anna", 0), ("Boris", 0), ("Vera", 1)), 1):
            Student.objects.create(group=self.groups[group], name=name, student_id=1000 + number, variant=number)
        self.lecturer = Lecturer(table.owner)
        self.watcher = Watcher(self.lecturer, clock)

    @initialize(rules=RULES)
    def the_term_begins(self, rules):
        self.issue(rules | FIRST_RULES.get(self.about, {}), 0, "go ahead")

    @rule(data=st.data())
    def something_happens(self, data):
        """One rule for them all, since Hypothesis switches half of a machine's rules off in each run."""
        name = data.draw(st.sampled_from(STEPS[self.about].split()))
        if name not in WITHIN_A_SITTING:
            self.watcher.the_past_may_change()
        getattr(self, name)(**data.draw(getattr(self, name).arguments))

    def teardown(self):
        transaction.set_rollback(True)
        self.undone_after.__exit__(None, None, None)

    def act(self, press, answer, *, work=None, **promise):
        self.watcher.time_passes(MINUTE)
        if work:
            promise["about"] = lambda *subject: subject == (work.student, work.assignment)
        return self.watcher.teacher_acts(press, answer, **promise)

    def dated(self, values):
        return {name: self.clock.now + v if isinstance(v, type(DAY)) else v for name, v in values.items()}

    def sheet(self, problem, right):
        """With a number of its own, too small to matter to the mark."""
        answers = cast.key_answers(problem)
        first = next(iter(answers))
        answers[first] += f"{'' if '.' in answers[first] else '.'}000{next(self.numbers)}"
        return answers if right else dict.fromkeys(answers, "") | {first: answers[first]}

    # The clock

    @step(time=st.sampled_from([2 * HOUR, 2 * DAY, 20 * MINUTE]))
    def time_passes(self, time):
        end = self.clock.now + time
        openings = Work.objects.values_list("assignment__opens_at", "sitting_from")
        for moment in sorted({end, *(t for pair in openings for t in pair if t and self.clock.now < t < end)}):
            self.watcher.time_passes(moment - self.clock.now)

    @step()
    def the_laptop_sleeps(self):
        if Work.objects.filter(assignment__opens_at__gt=self.clock.now) or Work.objects.filter(
            sitting_from__gt=self.clock.now
        ):
            return  # the watcher would not see that work open
        self.clock.sleep(3 * HOUR)
        settle(Work.objects.all(), now=self.clock.now)
        for (_student, assignment), happened in self.watcher.look().items():
            came_out = "shows key" in happened and fresh(assignment).released_at == self.clock.now
            assert not (came_out and "closes" in happened), "law 5: keys came out on waking"

    # Students

    @step(which=WHICH, right=st.booleans(), submits=st.booleans())
    def a_student_answers(self, which, right, submits):
        self.watcher.time_passes(MINUTE)
        if work := pick(Work.objects.all(), which):
            self.watcher.yet_to_come.discard((work.student, work.assignment))
            Pupil(work.student).start(work.assignment)
            self.watcher.look()
        theirs = IssuedProblem.objects.filter(pk__in=[p.pk for p in self.watcher.shown], work=work)
        if problem := pick(theirs.filter(work__student__archived=False), -1 if right else 0):  # perhaps in an old tab
            pupil, answers = Pupil(work.student), self.sheet(problem, right)
            send = pupil.submit if submits else pupil.type
            own_number = next(iter(answers.values()))
            self.watcher.student_sends(problem, lambda: send(problem, answers), own_number, score=float(right))

    @step(which=WHICH)
    def a_student_hands_in_pages(self, which):
        self.watcher.time_passes(MINUTE)
        work, jpeg = pick(Work.objects.all(), which), cast.photograph(size=(60, next(self.numbers)))
        with suppress(RefusedError):  # reading the file is left out, since it starts a process
            pages.add_pages(work, [pages.Jpeg(jpeg, 60, 80)], now=self.clock.now)
            self.watcher.pages_kept.append((work, jpeg))
        Pupil(work.student).browser.post(f"/my/{work.pk}/written/", {"do": "hand-in"})
        assert self.watcher.look() == {}, "law 1: handing in pages has moved a grade"

    @step(which=WHICH)
    def a_student_looks_for_the_key(self, which):
        work = pick(Work.objects.all(), which)
        assert Pupil(work.student).reads_key(work.assignment) == self.watcher.sights[work.student, work.assignment].key

    # The teacher, for everyone

    @step(rules=RULES, which=WHICH, answer=ANSWER)
    def issue(self, rules, which, answer):
        if Assignment.objects.count() == 3:
            return
        group, rules = pick(self.groups, which), self.dated(rules)
        rules |= {"task1-table": "invent" if self.about == "invention" else self.table.pk}
        self.act(
            lambda: self.lecturer.try_to_issue(group, **rules),
            answer,
            says={"opens"},
            inverse=lambda: self.lecturer.press(
                f"/assignments/{Assignment.objects.last().pk}/take-back/", group=group.pk
            ),
        )

    @step(which=WHICH, setting=SETTING, answer=ANSWER)
    def change_a_setting(self, which, setting, answer):
        assignment = pick(Assignment.objects, which)
        says = {"opens"} if setting[0] == "written" else REOPENS
        self.act(lambda: self.lecturer.settings(assignment, **self.dated(dict([setting]))), answer, says=says)

    @step(which=WHICH, answer=ANSWER)
    def release_or_withdraw(self, which, answer):
        url = f"/assignments/{pick(Assignment.objects, which).pk}/release/"
        self.act(lambda: self.lecturer.open(url), answer, inverse=NotImplemented)

    @step(which=WHICH, tolerance=st.sampled_from(["0,001", "5"]), topics=st.booleans(), answer=ANSWER)
    def regrade(self, which, tolerance, topics, answer):
        rules = {"task1-tolerance": tolerance, "do": "preview"} | ({"task1-topics": ["torque"]} if topics else {})
        url = f"/assignments/{pick(Assignment.objects, which).pk}/regrade/"
        self.act(lambda: self.lecturer.send(url, rules), answer)

    @step(which=WHICH, group=WHICH, answer=ANSWER)
    def add_a_group_or_take_it_back(self, which, group, answer):
        assignment, group = pick(Assignment.objects, which), pick(self.groups, group)
        if assignment.groups.contains(group):
            url = f"/assignments/{assignment.pk}/take-back/"
            self.act(lambda: self.lecturer.press(url, group=group.pk), answer, says=TAKES - {"lowers"})
        else:
            self.act(lambda: self.lecturer.settings(assignment, groups=[group.pk]), answer, says={"opens"})

    @step(which=WHICH, answer=ANSWER)
    def delete(self, which, answer):
        if assignment := pick(list(Assignment.objects.all())[1:], which):
            url = f"/assignments/{assignment.pk}/delete/"
            self.act(lambda: self.lecturer.press(url), answer, says=TAKES - {"lowers"}, inverse=NotImplemented)

    @step(which=WHICH, answer=ANSWER)
    def accept_late_answers_and_end_the_outage(self, which, answer):
        assignment = pick(Assignment.objects, which)
        url = f"/assignments/{assignment.pk}/late/"
        if 'name="late"' in self.lecturer.open(url).text:
            self.act(lambda: self.lecturer.send(url, {"do": "accept"}, "late"), answer, says={"raises", "grades"})
        if outage := assignment.outages.filter(dealt_with=False).last():
            self.act(lambda: self.lecturer.press(url, outage=outage.pk), answer, says={"shows key", "shows marks"})

    @step(which=WHICH, answer=ANSWER)
    def undo(self, which, answer):
        if change := pick([change for change in Change.objects.filter(undone=False) if change.edits], which):
            self.act(lambda: self.lecturer.undo(change), answer)
            self.watcher.forget_the_order()

    @step(which=WHICH, answer=ANSWER)
    def set_up_a_term(self, which, answer):
        group, source = self.groups[:: 1 if which % 2 else -1]
        if Assignment.objects.count() + source.assignments.count() > 4 or not source.assignments.exists():
            return
        newest = Assignment.objects.last().pk

        def take_it_all_back():
            for made in Assignment.objects.filter(pk__gt=newest):
                self.lecturer.agree(self.lecturer.press(f"/assignments/{made.pk}/take-back/", group=group.pk))
            for change in Change.objects.filter(at=self.clock.now, group=group):
                self.lecturer.agree(self.lecturer.undo(change))
            return self.lecturer.open("/")

        begins = self.clock.now + DAY * (which // 2)
        self.act(
            lambda: self.lecturer.set_up_term(group, source.pk, begins),
            answer,
            says={"opens"},
            inverse=take_it_all_back,
        )

    @step(which=WHICH, answer=ANSWER)
    def redraw_a_scheme(self, which, answer):
        if table := VariantTable.objects.filter(conventions__has_key="invented").first():
            problem = Definition.load(table)
            wish = f"redraw 1 {problem.digest_of(pick(problem.schemes_in_use, which))}"
            self.act(lambda: self.lecturer.press(f"/tables/{table.pk}/schemes/", do=wish), answer, says={"opens"})

    # The teacher, for one student

    @step(which=WHICH, how=st.sampled_from(["date", "minutes", "sitting", "later sitting", "attempt"]), answer=ANSWER)
    def give_more(self, which, how, answer):
        work, lecturer, until = pick(Work.objects, which), self.lecturer, self.clock.now + 5 * DAY
        score = self.watcher.sights[work.student, work.assignment].score
        press = {
            "date": lambda: lecturer.extend(work, extended_to=until),
            "attempt": lambda: lecturer.extend(work, extra_attempts=work.extra_attempts + 1),
            "minutes": lambda: lecturer.more_time(work),
            "sitting": lambda: lecturer.sitting(work, until=until),
            "later sitting": lambda: lecturer.sitting(work, opens=until - DAY, until=until),
        }[how]
        if (work.taken_back or work.assignment.mode == "tickets") and how in ("date", "attempt"):
            return  # its page has no such form
        says = REOPENS | {"hides key", "hides marks", "grades"} if "sitting" in how else REOPENS
        self.watcher.time_passes(MINUTE)
        printed, work = self.watcher.statements(work.student, work.assignment), fresh(work)
        was_closed = phase(work, now=self.clock.now + MINUTE) is phase(work, now=self.clock.now) is Phase.CLOSED
        page = self.act(press, answer, work=work, says=says)
        if page and page.status_code == 200 and not faults(page):
            if "sitting" in how:
                self.watcher.sitting_given(work, printed, was_closed=was_closed)
            new_score = self.watcher.sights[work.student, work.assignment].score
            assert (new_score or 0) >= (score or 0), "law 2: a stored mark did not stand"
            if work.assignment.mode != "tickets" and new_score == score:  # or it was to forgive lateness
                self.watcher.can_work_as_confirmed(work)

    @step(which=WHICH)
    def give_a_sitting(self, which):
        self.give_more(which, "sitting", "go ahead")

    @step(which=WHICH, attendance=st.sampled_from(["excused", "absent", "barred", ""]), answer=ANSWER)
    def note_attendance(self, which, attendance, answer):
        work, says = pick(Work.objects, which), {"uncounts", "grades", *["zeroes"] * (attendance == "absent")}
        if attendance == "absent":
            self.watcher.had_the_chance.add((work.student, work.assignment))  # on the teacher's word
        self.act(lambda: self.lecturer.attendance(work, attendance), answer, work=work, says=says)

    @step(which=WHICH, answer=ANSWER)
    def take_back_or_give_back(self, which, answer):
        work = pick(Work.objects, which)
        do, says = ("give", GIVES) if work.taken_back else ("take", TAKES - {"lowers"})
        self.act(lambda: self.lecturer.take_back(work, do), answer, work=work, says=says)

    @step(which=WHICH, mark=st.sampled_from(["right paper", "weak paper", 95, ""]), answer=ANSWER)
    def mark(self, which, mark, answer):
        work = pick(Work.objects, which)
        if work.is_undrawn:
            return
        problem = work.problems.get(replaced=False)
        self.watcher.marked_by_teacher.add(problem)
        self.watcher.yet_to_come.discard((work.student, work.assignment))
        self.watcher.had_the_chance.add((work.student, work.assignment))  # on paper, if not here
        if "paper" not in str(mark):
            self.act(lambda: self.lecturer.mark(problem, mark), answer, work=work, says=MARKS)
            return
        answers = self.sheet(problem, mark == "right paper")
        if self.act(lambda: self.lecturer.record_paper(problem, answers), answer, work=work, says={"raises", "grades"}):
            self.watcher.last_word[problem] = None

    @step(which=WHICH, code=st.sampled_from(["", "1", "2", "7"]), answer=ANSWER)
    def reissue(self, which, code, answer):
        work = pick(Work.objects, which)
        if problem := work.problems.filter(replaced=False).first():
            self.act(lambda: self.lecturer.reissue(problem, code), answer, work=work, says=GIVES)

    @step(which=WHICH, state=st.sampled_from(["accepted", "returned", "defended"]), answer=ANSWER)
    def read_written_work(self, which, state, answer):
        work, says = pick(Work.objects, which), set() if state == "returned" else {"grades"}
        self.act(lambda: self.lecturer.decide(work, state), answer, work=work, says=says)

    @step(which=WHICH, number=st.sampled_from(["1", "2", "3", ""]), answer=ANSWER)
    def note_a_ticket(self, which, number, answer):
        if work := pick(Work.objects.in_force().filter(assignment__from_pile=True), which):
            if number:
                self.watcher.had_the_chance.add((work.student, work.assignment))  # they have it in their hands
            self.act(lambda: self.lecturer.note_ticket(work, number), answer, work=work, says=GIVES | {"uncounts"})

    @step(
        which=WHICH,
        where=st.sampled_from(["work", "work", "column", "final"]),
        typed=st.sampled_from(["80", "30/70", "0", "absent", "not admitted", "excused", ""]),
        answer=ANSWER,
    )
    def type_a_mark(self, which, where, typed, answer):
        if not (work := pick(Work.objects.in_force(), which)):
            return
        student, column = work.student, work.student.group.columns.filter(assignment=None, removed=False).first()
        key = (
            f"a{work.assignment_id}"
            if where == "work"
            else f"c{column.pk}"
            if where == "column" and column
            else "final"
        )
        if "/" in typed:  # it sets the earlier results too
            self.watcher.the_past_may_change()
        if where == "work" and typed:
            self.watcher.yet_to_come.discard((student, work.assignment))
            self.watcher.had_the_chance.add((student, work.assignment))  # on the teacher's word
        self.act(
            lambda: self.lecturer.type_marks(student.group, {f"{student.pk}-{key}": typed}),
            answer,
            says=MARKS | {"final"},
            about=lambda whom, assignment: (
                whom == student and assignment in (None, *[work.assignment] * (where == "work"))
            ),
        )

    @step(which=WHICH, how=st.sampled_from(["weight 3", "weight 0", "add", "remove"]), answer=ANSWER)
    def change_the_columns(self, which, how, answer):
        work = pick(Work.objects, which)
        group, column = work.student.group, work.student.group.columns.filter(assignment=None, removed=False).first()
        changes = {"new_title": "Own"} if how == "add" else {f"a{work.assignment_id}-weight": how[-1]}
        changes = {f"c{column.pk}-removed": "on"} if how == "remove" and column else changes
        self.act(lambda: self.lecturer.columns(group, changes), answer)

    @step(which=WHICH, how=st.sampled_from(["move", "move by a list", "archive"]), answer=ANSWER)
    def move_or_archive(self, which, how, answer):
        student, lecturer, says = pick(Student.objects, which), self.lecturer, {"opens"}
        other = next(group for group in self.groups if group != student.group)
        if how == "archive":
            says = {"opens", "grades", "shows marks"} if student.archived else TAKES
        press = {
            "move": lambda: lecturer.edit_student(student, group=other.pk),
            "move by a list": lambda: lecturer.import_list(
                f"ФИО;Зачётка\n{student.name};{student.student_id}", other.name
            ),
            "archive": lambda: lecturer.edit_student(student, archived=[] if student.archived else "on"),
        }[how]
        self.act(press, answer, says=says, about=lambda whom, _assignment: whom == student)

    @step()
    def a_student_joins(self):
        if Student.objects.count() == 4:
            return
        self.act(
            lambda: self.lecturer.import_list("ФИО;Зачётка;Вариант\nGleb;1004;4", "A"),
            "go ahead",
            says={"opens"},
            about=lambda student, _assignment: student.name == "Gleb",
            inverse=lambda: self.lecturer.press(f"/students/{Student.objects.get(name='Gleb').pk}/delete/"),
        )

    # Forms

    @step(which=WHICH, page=st.sampled_from(["settings", "review", "settings", "review", "student", "group"]))
    def open_a_form_and_save_it_unchanged(self, which, page):
        work = pick(Work.objects, which)
        row, url, field, edit = {
            "settings": (work.assignment, f"/assignments/{work.assignment_id}/settings/", "heading", "Heading"),
            "review": (work, f"/review/{work.pk}/", "extension-reason", "Why"),
            "student": (work.student, f"/students/{work.student_id}/", "email", "a@example.org"),
            "group": (Group.objects.first(), f"/groups/{Group.objects.first().pk}/settings/", "points", 7),
        }[page]
        tab, stored = self.lecturer.open(url), everything()
        if f'name="{field}"' in tab.text:
            saved = self.lecturer.send(tab, {}, field)
            assert everything() == stored, "law 3: a form saved unchanged has changed something"
            assert "Nothing has been changed" in words(saved)
            self.tabs.append((row, tab, field, edit))

    @step(which=WHICH)
    def save_an_old_tab(self, which):
        if not self.tabs:
            return
        row, tab, field, edit = pick(self.tabs, which)
        stored = type(row).objects.filter(pk=row.pk).values()

        def other_fields():
            return [{**values, field: None, "released_at": None} for values in stored.all()]

        self.watcher.time_passes(MINUTE)
        before = other_fields()
        self.watcher.teacher_acts(lambda: self.lecturer.send(tab, {field: edit}), "go ahead")
        assert other_fields() == before, "law 3: an old tab has undone something newer"


# An accident takes a few steps in the right order, which comes about far sooner among a few steps than among all.
STEPS = {
    "keys": "time_passes release_or_withdraw give_more change_a_setting issue reissue a_student_looks_for_the_key",
    "drafts": "a_student_answers a_student_answers mark time_passes give_more",
    "exams": "a_student_answers mark a_student_answers mark a_student_answers mark time_passes give_more",
    "outages": "a_student_answers the_laptop_sleeps accept_late_answers_and_end_the_outage change_a_setting",
    "forms": "open_a_form_and_save_it_unchanged save_an_old_tab change_a_setting give_more",
    "groups": "move_or_archive time_passes issue add_a_group_or_take_it_back a_student_joins undo",
    "desk": "a_student_answers a_student_hands_in_pages read_written_work change_a_setting time_passes undo",
    "gradebook": "type_a_mark type_a_mark change_the_columns give_more move_or_archive time_passes undo",
    "tickets": "note_a_ticket note_a_ticket mark type_a_mark give_more release_or_withdraw time_passes undo",
    "sittings": "a_student_answers time_passes time_passes give_a_sitting give_a_sitting mark reissue type_a_mark",
    "invention": "a_student_answers redraw_a_scheme redraw_a_scheme a_student_joins give_a_sitting time_passes undo",
    "terms": "set_up_a_term set_up_a_term a_student_answers time_passes change_the_columns move_or_archive undo",
    "everything": " ".join(name for name, member in vars(Term).items() if hasattr(member, "arguments")),
}
