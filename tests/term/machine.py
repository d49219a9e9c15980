"""A term that Hypothesis plays through the site's routes, with three students, two groups and ten variants."""

from itertools import count

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from problems.models import Student
from tests import cast
from tests.cast import DAY, MINUTE
from tests.term.laws import Watcher
from tests.term.people import Clock, Lecturer
from tests.term.steps.choices import RULES
from tests.term.steps.clock import TheClock
from tests.term.steps.for_everyone import ForEveryone
from tests.term.steps.for_one import ForOne
from tests.term.steps.forms import Forms
from tests.term.steps.students import Students

PARTS = TheClock, Students, ForEveryone, ForOne, Forms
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


class Term(*PARTS, RuleBasedStateMachine):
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
    "everything": " ".join(
        name for part in PARTS for name, member in vars(part).items() if hasattr(member, "arguments")
    ),
}
