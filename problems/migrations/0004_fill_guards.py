"""Fills in what 0003 added, so that every stored grade reads as it did. The rules are copied here as they stood."""

import hashlib
import json
from datetime import datetime
from typing import Any

from django.db import migrations
from django.utils import timezone


def digest(frozen: Any) -> str:
    given = {name: value for name, value in frozen["given"].items() if name not in ("formulas", "sizes")}
    return hashlib.sha256(json.dumps([frozen["kind"], given], sort_keys=True).encode()).hexdigest()[:32]


def homework_is_closed(work: Any, now: datetime) -> bool:
    assignment = work.assignment
    if work.extended_to and now <= work.extended_to:
        return False
    last = assignment.due_at and max(assignment.due_at, assignment.late_until or assignment.due_at)
    return bool(assignment.released_at or (last and now > last))


def fill(apps: Any, schema_editor: Any) -> None:
    Work, IssuedProblem, SeenKey = (apps.get_model("problems", name) for name in ("Work", "IssuedProblem", "SeenKey"))
    withdrawn = set(apps.get_model("problems", "Change").objects.filter(what="withdrawal").values_list("assignment", flat=True))
    now = timezone.now()
    for work in Work.objects.select_related("assignment").prefetch_related("problems").iterator(200):
        assignment, problems = work.assignment, list(work.problems.all())
        not_yet = assignment.opens_at and assignment.opens_at > now and not work.started_at
        for problem in problems:
            problem.digest = digest(problem.frozen)
            problem.opened_at = assignment.opens_at if not_yet else min(assignment.created_at, now)
        IssuedProblem.objects.bulk_update(problems, ["digest", "opened_at"])
        if work.key_seen or assignment.pk in withdrawn:
            # Which of a task's problems it was is not stored. Where there were several, the teacher re-issued to mend it.
            reissued = {problem.task_id for problem in problems if problem.replaced}
            seen = (problem for problem in problems if problem.replaced or problem.task_id not in reissued)
            SeenKey.objects.bulk_create([SeenKey(student_id=work.student_id, digest=p.digest) for p in seen], ignore_conflicts=True)
        if assignment.mode != "exam":  # a draft is submitted only at a close that is still to come
            Work.objects.filter(pk=work.pk).update(collected=homework_is_closed(work, now))


class Migration(migrations.Migration):
    dependencies = [("problems", "0003_guard_grades")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
