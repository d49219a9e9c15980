"""What students do."""

from contextlib import suppress

from hypothesis import strategies as st

from problems.models import IssuedProblem, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.work import pages
from tests import cast
from tests.cast import MINUTE
from tests.term.people import Pupil
from tests.term.steps.choices import WHICH, pick, step


class Students:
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
