"""What a teacher has before them at a defence: the student's problem with one given changed, and its answers."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.fields import fields_of
from problems.documents.papers import Paper, PaperPart
from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import ShownVariant
from problems.models import IssuedProblem
from problems.notation import text
from problems.variants.varying import Variation, variations
from solver.worksheet.steps import Given


@dataclass(frozen=True)
class Defence:
    problem: IssuedProblem
    wanted: str = ""  # the name of the given to change

    @cached_property
    def variations(self) -> list[Variation]:
        return variations(self.problem.frozen_variant, self.problem.task.topics)

    @cached_property
    def variation(self) -> Variation | None:
        """Unless one is wanted, students differ in which of the three weightiest givens is changed."""
        usual = self.variations[:3]
        chosen = (variation for variation in self.variations if variation.after.name == self.wanted)
        return next(chosen, usual[self.problem.work.ticket % len(usual)] if usual else None)

    @property
    def choices(self) -> list[tuple[Variation, SafeString]]:
        """A profile has no symbol, and goes by its designation."""
        return [
            (one, text.html(text.symbol(one.before.symbol)) if one.before.symbol else _equation(one.before))
            for one in self.variations
        ]

    @property
    def change(self) -> tuple[SafeString, SafeString]:
        return _equation(self._chosen.before), _equation(self._chosen.after)

    @property
    def statement(self) -> ShownVariant:
        return ShownVariant(self._chosen.frozen.thaw(), rules=self.problem.task.rules)

    @property
    def key(self) -> ShownVariant:
        return ShownVariant(self._chosen.frozen.thaw(), True, self.problem.task.rules, for_teacher=True)

    @property
    def answers(self) -> list[tuple[RightAnswer, RightAnswer, bool]]:
        """Each as it was and as it is now, and whether the two differ."""
        rules = self.problem.task.rules
        old, new = (
            fields_of(frozen.thaw(), rules.topics) for frozen in (self.problem.frozen_variant, self._chosen.frozen)
        )
        pairs = [(RightAnswer(was, rules), RightAnswer(now, rules)) for was, now in zip(old, new, strict=True)]
        return [(was, now, was.right != now.right) for was, now in pairs]

    @property
    def sheet(self) -> Paper:
        task, student = self.problem.task, self.problem.work.student
        part = PaperPart(self._chosen.frozen, topics=task.topics, name=str(task.table))
        return Paper(
            "sheet", text.language(), [part], title=_("Defence"), student=student.name, group=student.group.name
        )

    @property
    def _chosen(self) -> Variation:
        assert self.variation
        return self.variation


def _equation(given: Given) -> SafeString:
    return text.html(text.equation(given, float(given.amount)))
