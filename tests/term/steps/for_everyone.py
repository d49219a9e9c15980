"""What the teacher does for a whole group."""

from hypothesis import strategies as st

from problems.models import Assignment, Change, VariantTable
from problems.variants.definition import Definition
from tests.cast import DAY
from tests.term.steps.choices import ANSWER, REOPENS, RULES, SETTING, TAKES, WHICH, pick, step


class ForEveryone:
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
