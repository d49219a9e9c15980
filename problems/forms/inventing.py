"""Choosing what to invent: the sort of problem, its level, and the teacher's wishes."""

from collections.abc import Sequence
from functools import cached_property

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.documents.shown_variant import ShownVariant
from problems.invention.problem import SAMPLE, sample_of
from problems.invention.shortage import shortage
from problems.invention.sorts import SORTS
from problems.invention.sorts.sort import ALWAYS, DEGREE, FEATURES, NEVER
from problems.variants.definition import Definition
from problems.variants.limits import MOST_SCHEMES
from problems.variants.recipe import Recipe

_AS_USUAL = "", _("as the level has it")


class InventingForm(forms.Form):
    """It cannot be filled in wrongly: whatever the chosen sort does not offer is passed over."""

    def __init__(self, data: QueryDict | None, *, prefix: str) -> None:
        super().__init__(prefix=prefix)
        self._sent = data or QueryDict()
        sorts = [(name, str(sort.title)) for name, sort in SORTS.items()]
        sort = SORTS[self._choice("sort", _("Sort of problem"), sorts, forms.RadioSelect)]
        levels = [(str(number), f"{number}. {level.about}") for number, level in enumerate(sort.levels, 1)]
        level = self._choice("level", _("Level"), levels, forms.RadioSelect)
        options = [_AS_USUAL, ("always", ALWAYS), ("never", NEVER)]
        wishes = {feature: self._choice(feature, FEATURES[feature], options) for feature in sort.features}
        degrees: list[tuple[str, StrOrPromise]] = [_AS_USUAL, *((str(degree), str(degree)) for degree in sort.degrees)]
        degree = self._choice("degree", DEGREE, degrees) if sort.degrees else ""
        must, must_not = ([name for name in wishes if wishes[name] == wish] for wish in ("always", "never"))
        self.recipe = Recipe(sort.name, int(level), 0, must, must_not, int(degree) if degree else None).wishes

    @property
    def wishes(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in ("sort", "level")]

    @property
    def has_wishes(self) -> bool:
        return any(field.value() for field in self.wishes)

    @property
    def problem(self) -> Definition:
        return sample_of(self.recipe)

    @cached_property
    def sample(self) -> list[ShownVariant]:
        return [ShownVariant(self.problem.sample(name), on_paper=True) for name in self.problem.schemes]

    @property
    def too_few(self) -> str:
        return shortage(self.problem, SAMPLE)

    def _choice(
        self,
        name: str,
        label: StrOrPromise,
        choices: Sequence[tuple[str, StrOrPromise]],
        widget: type[forms.Widget] = forms.Select,
    ) -> str:
        """Adds a field, and returns what was chosen in it, or else its first choice."""
        sent = self._sent.get(self.add_prefix(name), "")
        chosen = sent if sent in dict(choices) else choices[0][0]
        self.fields[name] = forms.ChoiceField(
            label=label, choices=choices, initial=chosen, required=False, widget=widget
        )
        return chosen


class CountForm(forms.Form):
    count = forms.IntegerField(label=_("Number of schemes"), initial=30, min_value=1, max_value=MOST_SCHEMES)
