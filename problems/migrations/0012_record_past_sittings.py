"""Gives each sitting that was followed by another a row, from what the history kept of it. No grade moves.

Until now an attempt was judged by the due time of the student's last sitting, so every row gets that one.
"""

from typing import Any

from django.db import migrations

RETAKE = "retake"  # was the last word of a typed mark, while its retake had no result
AS_ONE_BEGINS = {"sitting_from": None, "extra_minutes": 0, "started_at": None, "attendance": "", "drawn": None}


def record_sittings(apps: Any, _editor: object) -> None:
    Change, Work = apps.get_model("problems", "Change"), apps.get_model("problems", "Work")
    retaken = Work.objects.filter(pk__in=Change.objects.filter(what="sitting").values("work"))
    for work in retaken | Work.objects.filter(typed_mark__endswith=RETAKE):
        history = list(work.changes.order_by("pk"))
        for change in history:
            if change.what == "sitting":
                _record(work, change, history)
        _part_typed_marks(work)
        for change in history:
            change.edits = [_without_retake(edit) for edit in change.edits]
            change.save(update_fields=["edits"])


def _record(work: Any, given: Any, history: list[Any]) -> None:
    before = {name: old for model, _pk, name, old, _new in given.edits if model == "work"}
    had_zero = any(was["counted"] == 0 and was["score"] is None for _student, was, _now in given.consequences)
    sitting = work.sittings.create(
        **{name: before.get(name, usual) for name, usual in AS_ONE_BEGINS.items()},
        extended_to=work.extended_to,
        typed_mark=_plain(before.get("typed_mark", "")),
        otherwise="0%" if had_zero else "",
        undone=given.undone,
    )
    dealt = [pk for model, pk, name, _old, new in given.edits if (model, name, new) == ("issuedproblem", "replaced", False)]
    earlier = work.problems.filter(pk__lt=min(dealt, default=0), sitting=None)
    problems = list((earlier if given.undone else earlier.filter(replaced=True)).values_list("pk", flat=True))
    if not given.undone:
        work.problems.filter(pk__in=problems).update(sitting=sitting)

    # An undo of the change, or of an undo of it, must reverse the new rows too.
    gives = [["pastsitting", sitting.pk, "undone", True, False]]
    gives += [["issuedproblem", pk, "sitting_id", None, sitting.pk] for pk in problems]
    takes_back = [[*what, new, old] for *what, old, new in gives]
    given.edits += gives
    for change in history:
        for model, pk, name, _old, is_undone in list(change.edits):
            if (model, pk, name) == ("change", given.pk, "undone"):
                change.edits += takes_back if is_undone else gives


def _part_typed_marks(work: Any) -> None:
    """The work's own mark had the earlier results before it, unless the teacher had typed over them."""
    past, words = work.sittings.filter(undone=False), work.typed_mark.split()
    if len(words) < 2:
        past.update(typed_mark="")
    if words[-1:] != [RETAKE]:
        return
    earlier = " ".join(words[:-1])
    if not any(earlier in (sitting.typed_mark, sitting.attendance) for sitting in past):
        last = past.last() or work.sittings.create()
        last.typed_mark = earlier
        last.save()
    work.typed_mark = ""
    work.save(update_fields=["typed_mark"])


def _without_retake(edit: list[Any]) -> list[Any]:
    model, pk, name, old, new = edit
    return [model, pk, name, _plain(old), _plain(new)] if (model, name) == ("work", "typed_mark") else edit


def _plain(marks: str) -> str:
    """While a retake had no result, all that was typed belonged to the sittings before it."""
    return "" if marks.endswith(RETAKE) else marks


class Migration(migrations.Migration):
    dependencies = [("problems", "0011_past_sittings")]

    operations = [migrations.RunPython(record_sittings, migrations.RunPython.noop)]
