"""What the teacher does for one student."""

from hypothesis import strategies as st

from problems.models import Student, Work
from problems.teaching.standing import Phase, phase
from tests.cast import DAY, MINUTE, fresh
from tests.term.steps.choices import ANSWER, GIVES, MARKS, REOPENS, TAKES, WHICH, pick, step
from tests.views.forms import faults


class ForOne:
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
