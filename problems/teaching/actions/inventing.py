"""A teacher's problems with invented schemes: making one, and redrawing or throwing out a scheme."""

from dataclasses import replace

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from problems.invention.alike import can_be_varied
from problems.invention.problem import blank_problem, invent, invent_like, new_seed, thrown_out
from problems.invention.shortage import shortage
from problems.models import Assignment, IssuedProblem, Teacher, TicketProblem, VariantTable, Work
from problems.teaching.actions.reissuing import put_in_its_place
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import dealer_of
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.locks import take_global_lock
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import Phase, phase
from problems.teaching.stock import issued_codes
from problems.variants.definition import Definition
from problems.variants.limits import MOST_SCHEMES
from problems.variants.problem_file import store
from problems.variants.recipe import Recipe


def invent_problem(recipe: Recipe, count: int, *, teacher: Teacher) -> VariantTable:
    return _stored(invent(replace(recipe, seed=new_seed()), count), count, teacher)


def problem_for(recipe: Recipe, count: int, *, teacher: Teacher) -> VariantTable:
    """Returns a problem of this recipe for so many students: one that the teacher has, unchanged, or else a new one.

    The schemes of one problem never repeat, so a teacher's groups then all differ.
    """
    count, blank = min(max(count, 1), MOST_SCHEMES), blank_problem(recipe)
    for row in teacher.tables.filter(conventions__invented__sort=recipe.sort, title=blank.texts["title"]):
        own = Definition.load(row)
        is_unchanged = replace(own.conventions, invented=None).as_json() == {
            "asks": list(blank.conventions.asks),
            "own_symbols": True,
        }
        has_room = len(issued_codes(row)) + count <= MOST_SCHEMES
        if own.recipe and own.recipe.wishes == recipe.wishes and is_unchanged and has_room:
            return row
    return invent_problem(recipe, count, teacher=teacher)


def invent_more_like(source: VariantTable, count: int, *, teacher: Teacher) -> VariantTable:
    definition = Definition.load(source)
    if not can_be_varied(definition):
        raise RefusedError(_("Torsion cannot invent schemes for this problem."))
    made = invent_like(definition, count, new_seed())
    title = _("%(title)s (new schemes)") % {"title": definition.title[:180]}
    return _stored(replace(made, texts={"title": title}), count, teacher)


def redraw(table: VariantTable, scheme: str, *, by: Actor) -> Action:
    """The variant gets a new scheme, and so does each of the teacher's students whose work on it has not closed.

    The scheme is named by its digest. A ticket keeps what was printed on it.
    """
    definition, index = _find(table, scheme)
    holding = holders(table, by.teacher).filter(variant=definition.code(index), work__assignment__from_pile=False)
    with gate(by, students={problem.work.student for problem in holding}, promising=Effect.OPENS) as action:
        if (changed := thrown_out(*_find(table, scheme), redrawn=True)) is None:
            raise RefusedError(_("No other scheme is left for this problem."))
        store(changed, table)
        for old in holding.all():
            if phase(old.work, now=action.now) is not Phase.CLOSED:
                put_in_its_place(action, old, dealer_of(action, old.task).by_code(old.work, old.variant))
    return action


@transaction.atomic
def throw_out(table: VariantTable, scheme: str) -> None:
    take_global_lock()
    definition, index = _find(table, scheme)
    if index < first_to_throw_out(definition, issued_codes(table)):
        raise RefusedError(_("That would renumber variants that have been issued. Redraw the scheme instead."))
    if definition.size == 1:
        raise RefusedError(_("A problem needs at least one scheme."))
    if changed := thrown_out(definition, index):
        store(changed, table)


def first_to_throw_out(definition: Definition, issued: set[str]) -> int:
    """Returns the index after that of the last variant that has been issued."""
    return max((index for index, code in enumerate(definition.row_labels, 1) if code in issued), default=0)


def holders(table: VariantTable, teacher: Teacher) -> QuerySet[IssuedProblem]:
    current = IssuedProblem.objects.filter(
        task__table=table, replaced=False, work__in=Work.objects.of(teacher).in_force()
    )
    return current.select_related("work__student__group", "work__assignment")


def on_tickets(table: VariantTable, teacher: Teacher) -> QuerySet[TicketProblem]:
    printed = TicketProblem.objects.filter(task__table=table, ticket__assignment__in=Assignment.objects.of(teacher))
    return printed.select_related("ticket__assignment")


def _find(table: VariantTable, digest: str) -> tuple[Definition, int]:
    table.refresh_from_db()
    definition = Definition.load(table)
    for name in definition.schemes_in_use if definition.recipe else ():
        if definition.digest_of(name) == digest:
            return definition, definition.first_with(name)
    raise RefusedError(_("This scheme has already been changed. Look at the problem again."))


def _stored(problem: Definition, count: int, teacher: Teacher) -> VariantTable:
    if too_few := shortage(problem, count):
        raise RefusedError(too_few)
    return store(problem, VariantTable(owner=teacher))
