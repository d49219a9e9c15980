"""The pile of an exam on paper. Drawing a ticket copies its problems to the student."""

from django.db import models

from problems.models.assignments import Assignment, Task
from solver.frozen import FrozenVariant
from solver.variant import Variant


class Ticket(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="tickets")
    number = models.PositiveSmallIntegerField()
    picks = models.JSONField(default=list)  # for each list of Assignment.theory, the places in it of its questions

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("assignment", "number"), name="one_ticket_a_number"),)

    def __str__(self) -> str:
        return str(self.number)

    @property
    def questions(self) -> list[str]:
        lists = zip(self.assignment.theory, self.picks, strict=True)
        return [texts[place] for (_each, texts), places in lists for place in places]


class TicketProblem(models.Model):
    """Frozen as an IssuedProblem is."""

    ticket = models.ForeignKey(Ticket, models.CASCADE, related_name="problems")
    task = models.ForeignKey(Task, models.CASCADE, related_name="ticket_problems")
    variant = models.CharField(max_length=20)
    frozen = models.JSONField()
    signature = models.JSONField()
    digest = models.CharField(max_length=32)

    class Meta:
        ordering = ("task__number",)
        constraints = (models.UniqueConstraint(fields=("ticket", "task"), name="one_problem_a_ticket_and_task"),)

    def __str__(self) -> str:
        return self.variant

    @property
    def frozen_variant(self) -> FrozenVariant:
        return FrozenVariant(**self.frozen)

    @property
    def solved(self) -> Variant:
        return self.frozen_variant.thaw()
