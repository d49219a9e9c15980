"""The nine laws of docs/reliability.md, held over whatever teachers, students and the clock do.

The watcher keeps its own account of what has happened, and uses nothing of the gate that it checks.
"""

from contextlib import contextmanager
from typing import NamedTuple

import lxml.html
from django.db import transaction

from problems.models import Attempt, Change, Draft, Group, IssuedProblem, LateAnswer, Scan, Student, Work
from problems.teaching.reports.cells import cell
from problems.teaching.reports.gradebook import gradebook
from problems.teaching.reports.statement import FIRST, Statement
from problems.teaching.results import results
from problems.teaching.standing import Phase
from problems.teaching.work.seen_keys import own_standing
from tests.cast import fresh
from tests.exchange.test_backup import everything
from tests.term.people import Pupil, words
from tests.views.forms import asks

GONE = "no longer has this assignment"
SAID_BY = {  # each change to a student, with the words by which a preview may name it
    "raises": ("score",),
    "lowers": ("score", GONE),
    "zeroes": ("zero", "gradebook", "score"),
    "grades": ("gradebook", "score"),
    "uncounts": ("gradebook", "score", GONE),
    "opens": ("can work on it",),
    "closes": ("can no longer work", "must wait", GONE),
    "shows key": ("can read the key",),
    "hides key": ("key is hidden", GONE),
    "shows marks": ("sees their marks",),
    "hides marks": ("marks are hidden", GONE),
}


class Sight(NamedTuple):
    """One student's part in one assignment, as the pages show it."""

    score: float | None = None
    counted: float | None = None  # in the gradebook
    may_work: bool = False
    key: bool = False
    marks: bool = False
    problem: IssuedProblem | None = None


def changes(was, now):
    score, new_score = (-1 if sight.score is None else sight.score for sight in (was, now))
    regraded, zero = was.counted != now.counted, now.counted == 0 and now.score is None
    marked = was.score is not None and now.score is not None
    happened = {
        "raises": new_score > score,
        "lowers": new_score < score,
        "zeroes": regraded and zero,
        "grades": regraded and now.counted is not None and not zero,
        "uncounts": regraded and now.counted is None,
        "opens": now.may_work > was.may_work,
        "closes": now.may_work < was.may_work,
        "shows key": now.key > was.key,
        "hides key": now.key < was.key,
        "shows marks": marked and now.marks > was.marks,
        "hides marks": marked and now.marks < was.marks,
    }
    return {name for name, so in happened.items() if so}


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Watcher:
    def __init__(self, lecturer, clock):
        self.lecturer, self.clock = lecturer, clock
        self.sights = {}  # by student and assignment
        self.keys_known = set()  # of students with variants
        self.let_keep = set()  # the problems that the teacher left with a student by name
        self.had_the_chance = set()  # as the keys of self.sights
        self.shown = []  # the problems whose page a student may have open
        self.last_typed = {}  # by problem: a number that was typed nowhere else
        self.last_word = {}  # by problem: the score of a draft that is newer than all else, or None
        self.marked_by_teacher = set()
        self.pages_kept = []  # of works with the bytes of a page
        self.printed = {}  # by student and assignment: their lines in the statements of the sittings that are past
        self.yet_to_come = set()  # to a retake; as the keys of self.sights

    def look(self):
        """Holds laws 2, 5, 7 and 9, and returns what has changed for whom."""
        before, self.sights = self.sights, dict(map(self._sight, results(Work.objects.all(), scores_only=True)))
        for (student, _assignment), sight in self.sights.items():
            cheats = sight.may_work and (student, sight.problem.variant) in self.keys_known
            assert not cheats or sight.problem in self.let_keep, f"law 2: {student} can copy from a key"
        stored = str([list(model.objects.values_list("answers")) for model in (Draft, Attempt, LateAnswer)])
        for problem in IssuedProblem.objects.filter(pk__in=[problem.pk for problem in self.last_typed]):
            assert self.last_typed[problem] in stored, "law 5: what was typed is lost"
        for work, jpeg in self.pages_kept:
            kept = map(bytes, Scan.objects.filter(page__work=work).values_list("content", flat=True))
            assert jpeg in kept or not Work.objects.filter(pk=work.pk), "law 5: a page is lost"
        self._statements_hold()
        pairs = {key: (before.get(key, Sight()), self.sights.get(key, Sight())) for key in before | self.sights}
        return {key: found for key, pair in pairs.items() if (found := changes(*pair))}

    def time_passes(self, time):
        """Holds law 4."""
        before = self.sights
        self.clock.wait(time)
        for key, happened in (changed := self.look()).items():
            problem, draft = before[key].problem, self.last_word.get(before[key].problem)
            if happened & {"raises", "lowers"}:
                assert draft is not None, "law 4: an old draft has moved a score"
                assert "lowers" not in happened or key[1].mode == "exam", "law 4: a homework's draft has lowered it"
            if "closes" in happened and draft == 1 and problem not in self.marked_by_teacher:
                assert self.sights[key].score >= 0.5, "law 5: a finished draft was not submitted"  # it may be late
        return changed

    def teacher_acts(self, press, answer, *, says=(), about=lambda student, assignment: True, inverse=None):
        """Holds laws 1 and 8. The button `says` these changes, `about` some works. Returns the page after it."""
        before, stored, newest, finals = self.sights, everything(), self._newest_change(), self._finals()
        page, named = press(), []
        if asks(page):
            assert everything() == stored, "law 1: a preview has changed something"
            named, page = _consequences(page), self._answer(page, answer)
        if page is None or asks(page):
            assert everything() == stored, "law 1: something was changed without consent"
            return None
        changed = self.look()
        for (student, assignment), happened in changed.items():
            told = " ".join(what for what, names in named if student.name in names)
            for change in happened - (set(says) if about(student, assignment) else set()):
                assert any(text in told for text in SAID_BY[change]), f"law 1: it {change} for {student}, unsaid"
        moved = [student for student, final in self._finals().items() if final != finals.get(student, final)]
        for student in moved:  # which may only follow from a grade of theirs that has changed
            follows = any(whom == student for whom, _assignment in changed) or _has_other_words(stored, student)
            said = ("final" in says and about(student, None)) or any(student.name in names for _what, names in named)
            assert follows or said, f"law 1: it moves the final mark of {student}, unsaid"
        assert not (changed or moved) or self._newest_change() > newest, "law 1: the history does not have it"
        if (changed or moved) and not any("shows key" in happened for happened in changed.values()):
            self._can_be_taken_back(before, finals, Change.objects.filter(pk__gt=newest), inverse)
        return page

    def can_work_as_confirmed(self, work):
        """Holds law 6."""
        work, now = fresh(work), self.clock.now
        with rolled_back():
            self.clock.now = max(now, work.sitting_from or work.assignment.opens_at or now)
            can_work, self.clock.now = Pupil(work.student).can_work(work.assignment), now
        assert can_work, "law 6: the student cannot work, whatever the page said"

    def student_sends(self, problem, send, number, *, score):
        """Holds law 5."""
        key = problem.work.student, problem.work.assignment
        in_time = self.sights[key].may_work and self.sights[key].problem == problem
        attempts, knew_key = problem.attempts.count(), (key[0], problem.variant) in self.keys_known
        self.yet_to_come.discard(key)
        send()
        self.last_typed[problem] = number
        if late := next((sheet for sheet in problem.late_answers.all() if number in str(sheet.answers)), None):
            assert not in_time, "law 6: an answer in time was taken for late"
            assert late.after_key == knew_key, "law 5: the teacher is misled about the key"
            assert number in words(self.lecturer.open(f"/review/{problem.work_id}/")), (
                "law 5: the teacher cannot see it"
            )
        else:
            self.last_word[problem] = score if problem.attempts.count() == attempts else None
        self.look()

    def statements(self, student, assignment):
        """The student's line at each sitting in turn, as a mark with a ticket. There are none if it does not count."""
        book = gradebook(fresh(student).group, now=self.clock.now)
        column, lines = next((column for column in book.columns if column.assignment == assignment), None), []
        for sitting in (FIRST, *map(str, range(1, 30))) if column else ():
            theirs = [line for line in Statement(book, column, sitting).lines if line[0] == student]
            if not theirs:
                break
            lines.append((theirs[0][2], theirs[0][1].ticket))
        return lines

    def sitting_given(self, work, before, *, was_closed):
        """Holds law 9. The statements were so `before` it."""
        key = work.student, work.assignment
        past = before if was_closed and before[-1][0] else before[:-1]
        self.printed[key] = past
        self.yet_to_come |= {key} if past else set()
        self._statements_hold()
        assert not past or len(self.statements(*key)) > len(past), "law 9: the retakes' statement leaves them out"

    def the_past_may_change(self):
        """By a teacher's act that is about the earlier sittings themselves, or about everyone's rules."""
        self.printed, self.yet_to_come = {}, set()

    def _statements_hold(self):
        for key, past in self.printed.items():
            lines = self.statements(*key)
            assert lines[: len(past)] == past, f"law 9: {past} has become {lines}"
            if key in self.yet_to_come:
                assert not lines[-1][0][:1].isdigit(), "law 9: a mark for a retake that they never came to"

    def forget_the_order(self):
        """After an undo, any draft may be the newest work again."""
        self.last_word = dict.fromkeys(self.last_word, 0)

    def _sight(self, result):
        work, now, outcome = result.work, self.clock.now, next(iter(result.outcomes), None)  # none until a draw
        key, problem = (work.student, work.assignment), outcome and outcome.problem
        if work.taken_back or work.student.archived:
            return key, Sight(None if work.taken_back else result.score, problem=problem)
        allowed, counted = own_standing(work, now=now), cell(result, now=now).score
        self.keys_known |= {(work.student, problem.variant)} if allowed.sees_key else set()
        self.had_the_chance |= {key} if allowed.phase.is_current else set()
        if allowed.sees_problems and problem not in self.shown:
            self.shown.append(problem)
            if work.started_at:  # an exam goes on from the draft of the sitting before
                self.last_word.setdefault(problem, self.last_word.get(problem.follows))
        if counted == 0 and result.score is None and not work.typed_mark:
            assert key in self.had_the_chance, "law 7: a zero for work that was never open"
            assert work.attendance != "excused", "law 7: a zero for work that was excused"
        may_work = (allowed.may_submit or allowed.phase is Phase.TO_START) and outcome.attempts_left > 0
        return key, Sight(result.score, counted, may_work, allowed.sees_key, allowed.sees_marks, problem)

    def _answer(self, preview, answer):
        if answer == "go back":
            return None
        offered = lxml.html.fromstring(preview.text).xpath("//input[@name='keep']/@value")
        keep = Student.objects.filter(pk__in=offered if answer == "let them keep" else [])
        page = self.lecturer.agree(preview, keep=keep)
        assert not asks(page) or "no fresh variant is left" in words(page), "law 1: consent was not taken"
        self.let_keep |= set(IssuedProblem.objects.filter(work__student__in=keep, replaced=False))
        return page

    def _can_be_taken_back(self, before, finals, made, inverse):
        if inverse is NotImplemented:
            return
        with rolled_back():
            steps = [inverse] if inverse else [lambda c=c: self.lecturer.undo(c) for c in made if c.edits]
            for step in steps:
                self.lecturer.agree(step(), keep=Student.objects.all())
            elsewhere = Watcher(self.lecturer, self.clock)
            elsewhere.had_the_chance, elsewhere.let_keep = set(self.had_the_chance), set(IssuedProblem.objects.all())
            elsewhere.sights = before
            left = {key: found - {"hides key", "hides marks"} for key, found in elsewhere.look().items()}
            left |= {s: final != finals.get(s, final) for s, final in self._finals().items()}
        assert not any(left.values()), f"law 8: after the undo, {left}"

    def _finals(self):
        books = (gradebook(group, now=self.clock.now) for group in Group.objects.all())
        return {row.student: (row.mean.grade, row.final.grade) for book in books for row in book.rows}

    @staticmethod
    def _newest_change():
        return max(Change.objects.values_list("pk", flat=True), default=0)


def _has_other_words(stored, student):
    """Whether they have been marked absent, excused or not admitted, or such a work was given or taken back."""
    before = {(w["id"], w["attendance"], w["taken_back"]) for w in stored["Work"] if w["student_id"] == student.pk}
    after = set(student.works.values_list("pk", "attendance", "taken_back"))
    return any(attendance for _pk, attendance, _taken in before ^ after)


def _consequences(preview):
    rows = lxml.html.fromstring(preview.text).xpath("//ul[@class='consequences']/li[b]")
    return [(row.find("b").text.lower(), row.xpath("span")[-1].text) for row in rows]
