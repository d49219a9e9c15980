"""What a teacher has before them at a defence: the student's problem with one given changed, and its answers."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.fields import Answer, fields_of
from problems.documents.papers import Paper, Part
from problems.documents.shown_variant import ShownVariant
from problems.models import IssuedProblem
from problems.notation import text
from problems.variants.varying import Variation, variations
from solver.frozen import thaw
from solver.worksheet.steps import Given


@dataclass(frozen=True)
class Defence:
    problem: IssuedProblem
    wanted: str = ""  # the name of the given to change

    @cached_property
    def variations(self) -> list[Variation]:
        return variations(self.problem.frozen, self.problem.task.topics)

    @cached_property
    def variation(self) -> Variation | None:
        """Unless one is wanted, students differ in which of the three weightiest givens is changed."""
        usual = self.variations[:3]
        chosen = (variation for variation in self.variations if variation.after.name == self.wanted)
        return next(chosen, usual[self.problem.work.ticket % len(usual)] if usual else None)

    @property
    def choices(self) -> list[tuple[Variation, SafeString]]:
        return [(variation, text.html(text.symbol(variation.after.symbol))) for variation in self.variations]

    @property
    def change(self) -> tuple[SafeString, SafeString]:
        return _equation(self._chosen.before), _equation(self._chosen.after)

    @property
    def statement(self) -> ShownVariant:
        return ShownVariant(thaw(self._chosen.frozen), rules=self.problem.task.rules)

    @property
    def key(self) -> ShownVariant:
        return ShownVariant(thaw(self._chosen.frozen), True, self.problem.task.rules, for_teacher=True)

    @property
    def answers(self) -> list[tuple[Answer, Answer, bool]]:
        """Each as it was and as it is now, and whether the two differ."""
        rules = self.problem.task.rules
        old, new = (fields_of(thaw(frozen), rules.topics) for frozen in (self.problem.frozen, self._chosen.frozen))
        pairs = [(Answer(was, rules), Answer(now, rules)) for was, now in zip(old, new, strict=True)]
        return [(was, now, was.right != now.right) for was, now in pairs]

    @property
    def sheet(self) -> Paper:
        task, student = self.problem.task, self.problem.work.student
        part = Part(self._chosen.frozen, topics=task.topics, name=str(task.table))
        return Paper(
            "sheet", text.language(), [part], title=_("Defence"), student=student.name, group=student.group.name
        )

    @property
    def _chosen(self) -> Variation:
        assert self.variation
        return self.variation


def _equation(given: Given) -> SafeString:
    return text.html(text.equation(given, float(given.amount)))
