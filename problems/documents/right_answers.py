"""A field's right value, and the other values that earn full marks, as a teacher is shown them."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from problems.documents.fields import Field
from problems.notation import text
from solver import Rules
from solver.marking.accepted import Accepted, accepted
from solver.worksheet.steps import Step
from solver.worksheet.units import PROFILE, Unit


@dataclass(frozen=True)
class RightAnswer:
    """The right value of a field, bare of its unit, and whatever else earns full marks. For teachers and keys."""

    field: Field
    rules: Rules = Rules()  # noqa: RUF009 - it is frozen

    @property
    def right(self) -> str:
        return self.written(self.field.variant.solution[self.field.name])

    @cached_property
    def accepted(self) -> list[str]:
        """The right value first. Where the student's own required diameter matters, each size says which lead to it."""
        return [self._with_condition(one) for one in self._found] if len(self._found) > 1 else [self.right]

    @property
    def others(self) -> list[str]:
        """Returns each other value that earns full marks, in words, with its condition if it has one."""
        said = []
        for one in self._found[1:]:
            value = self.written(one.value) + ("" if one.up_to is None else f"…{self.written(one.up_to)}")
            value = f"{value}{text.NBSP}{text.plain(text.unit_name(self.field.step.unit))}".strip()
            if one.only_after:
                condition = _("%(value)s, if the student has entered a required value of %(range)s")
                unit = text.plain(text.unit_name(self._required_unit))
                value = condition % {"value": value, "range": f"{self._range_before(one)}{text.NBSP}{unit}".strip()}
            said.append(value)
        return said

    @cached_property
    def _found(self) -> list[Accepted]:
        return accepted(self.field.variant, self.field.step, self.rules)

    def _with_condition(self, one: Accepted) -> str:
        if one.up_to is not None:
            return f"{self.written(one.value)}…{self.written(one.up_to)}"
        before = f"{text.NBSP}({self._range_before(one)})" if one.after else ""
        return self.written(one.value) + ("*" if one.only_after else "") + before

    def _range_before(self, size: Accepted) -> str:
        ends = (text.plain(text.number(end / self._required_unit.scale)) for end in size.after or ())
        return "…".join(dict.fromkeys(ends))

    @property
    def _required_unit(self) -> Unit:
        required = self.field.step.core.parts[0]
        return required.unit if isinstance(required, Step) else self.field.step.unit  # a profile follows from a modulus

    def written(self, value: float) -> str:
        step = self.field.step
        if step.options:
            return self.field.options[int(value) - 1][1]
        if step.unit is PROFILE:
            return text.plain(text.designation(value))
        if step.sides and value:
            return f"{self.field.sides[value < 0][1]} {text.plain(text.number(abs(value) / step.unit.scale))}"
        return text.plain(text.number(value / step.unit.scale, text.digits_of(step)))
