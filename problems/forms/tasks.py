"""A task: its table, which steps it asks, and how they are marked."""

from collections.abc import Collection, Mapping
from dataclasses import asdict
from typing import NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm, digest_of
from problems.forms.fields import NumberField
from problems.forms.inventing import InventingForm
from problems.models import Task, Teacher, VariantTable
from problems.teaching.actions.inventing import problem_for
from problems.variants.definition import Definition
from problems.variants.survey import topics_of
from problems.wording.words import FORMULAS, SERIES, words_for, words_for_table
from solver.frozen import FrozenVariant, one_of_each_build

MOST_TASKS = 10
INVENT = "invent"  # in place of a problem


class Steps(NamedTuple):
    """A problem's topics."""

    titles: Mapping[str, object]  # in their order
    possible: Collection[str]
    usual: Collection[str]


class MarkingForm(forms.Form):
    weight = NumberField(label=_("Weight"), min_value=0.01, max_value=1000)
    tolerance = NumberField(label=_("Tolerance (%)"), per=100, min_value=0, max_value=20)
    follow_through_credit = NumberField(label=_("Follow-through earns (%)"), per=100, min_value=0, max_value=100)
    digits = forms.TypedChoiceField(
        label=_("A right value with two digits"),
        choices=[(2, _("is correct")), (3, _("is wrong: three are needed"))],
        coerce=int,
        required=False,
    )
    topics = forms.MultipleChoiceField(label=_("Steps to ask"), widget=forms.CheckboxSelectMultiple)

    def __init__(self, data: QueryDict | None, *, task: Task, prefix: str) -> None:
        initial = {name: getattr(task, name) for name in self.base_fields}
        super().__init__(data, prefix=prefix, initial=initial)
        self.task, (titles, possible, asked) = task, self._steps(task)
        self.offered = offered = [topic for topic in titles if topic in possible or topic in task.topics]
        self.usual = [topic for topic in offered if topic in asked]
        self.fields["topics"].choices = [(topic, titles[topic]) for topic in offered]  # type: ignore[attr-defined]
        self.initial["topics"] = task.topics or self.usual

    def _steps(self, task: Task) -> Steps:
        definition = Definition.load(task.table)
        return Steps(words_for_table(definition).topics, topics_of(definition), definition.asks)

    @property
    def asks_more(self) -> bool:
        return not set(self.cleaned_data["topics"] or self.usual) <= set(self.task.topics or self.usual)

    def clean_digits(self) -> int:
        return int(self.cleaned_data["digits"] or self.task.digits)

    def clean_topics(self) -> list[str]:
        chosen = self.cleaned_data["topics"]
        if set(chosen) == set(self.task.topics or self.usual):
            return list(self.task.topics)
        return [topic for topic in self.offered if topic in chosen]


class RegradeForm(EditingForm, MarkingForm):
    def _steps(self, task: Task) -> Steps:
        """Returns the steps of the problems as they were issued, since the teacher may have edited them since."""
        dealt = [
            *task.problems.values_list("frozen", flat=True),
            *task.ticket_problems.values_list("frozen", flat=True),
        ]
        if not (problems := one_of_each_build(FrozenVariant(**stored) for stored in dealt)):
            return super()._steps(task)
        return Steps(
            {topic: title for variant in problems for topic, title in words_for(variant).topics.items()},
            {step.topic or "" for variant in problems for step in variant.worksheet.steps},
            {topic for variant in problems for topic in variant.asks},
        )


class TaskForm(MarkingForm):
    table = forms.ModelChoiceField(VariantTable.objects.none(), label=_("Problem"), empty_label=None)
    formulas = forms.ChoiceField(
        label=_("Formulas in the key"), required=False, choices=[("", _("as the table has it")), *FORMULAS.items()]
    )
    sizes = forms.ChoiceField(label=_("Size series"), required=False)

    def __init__(self, data: QueryDict | None, *, teacher: Teacher, task: Task | None = None, prefix: str) -> None:
        tables, sent = VariantTable.objects.of(teacher), data.get(f"{prefix}-table") if data else None
        task = task or Task(table=next((table for table in tables if str(table.pk) == sent), tables[0]))
        self.teacher, self.inventing = teacher, InventingForm(data, prefix=f"{prefix}-invent")
        self.is_invented = sent == INVENT
        self.definition = self.inventing.problem if self.is_invented else Definition.load(task.table)
        super().__init__(data, task=task, prefix=prefix)
        self.fields["table"].queryset = tables  # type: ignore[attr-defined]
        if self.is_invented:
            self.fields["table"] = forms.CharField(label=self.fields["table"].label)
        series = [(name, SERIES.get(name, name)) for name in Definition.load(task.table, teacher).catalogue.series]
        self.fields["sizes"].choices = [("", _("as the table has it")), *series]  # type: ignore[attr-defined]
        if data and data.get(f"{prefix}-topics-of") != self.problem_key:  # the ticks belong to another table
            self.data = data.copy()
            self.data.setlist(f"{prefix}-topics", self.usual)

    @property
    def problem_key(self) -> str:
        return digest_of(asdict(self.inventing.recipe)) if self.is_invented else str(self.task.table.pk)

    def _steps(self, _task: Task) -> Steps:
        """A sample of invented schemes may lack a topic that others have, or may be empty."""
        possible = topics_of(self.definition) if self.definition.schemes else set()
        possible |= set(self.definition.asks if self.is_invented else ())
        return Steps(words_for_table(self.definition).topics, possible, self.definition.asks)

    def as_task(self, variants: int) -> Task:
        """Invents and stores a problem with so many variants, if that was chosen. Raises RefusedError."""
        if not self.is_invented:
            return Task(**self.cleaned_data)
        return Task(**self.cleaned_data | {"table": problem_for(self.inventing.recipe, variants, teacher=self.teacher)})


def task_forms(data: QueryDict, teacher: Teacher) -> list[TaskForm]:
    """Returns the forms of the tasks as they were sent, with the one that the pressed button adds or removes."""
    wish = data.get("do", "")
    prefixes = [f"task{i}" for i in range(1, 100) if f"task{i}-table" in data and wish != f"remove task{i}"]
    made = [TaskForm(data, teacher=teacher, prefix=prefix) for prefix in prefixes[:MOST_TASKS]]
    if not made or (wish == "add" and len(made) < MOST_TASKS):
        made.append(TaskForm(None, teacher=teacher, prefix=f"task{int(prefixes[-1][4:]) + 1 if made else 1}"))
    return made
