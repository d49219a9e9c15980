"""What must not cost more as past terms pile up: `python3 run.py benchmark years`."""

import sys
import time
import timeit
from datetime import timedelta

from benchmarks import stage

stage.set_up()

from django.utils import timezone  # noqa: E402

from problems.exchange.backups.daily import back_up_if_changed  # noqa: E402
from problems.models import Assignment, Group, Student  # noqa: E402
from tests import cast  # noqa: E402

STUDENTS, TERMS = 200, 14


def costs():
    """Returns the CPU of each act, as the least of five runs of ten."""
    student, today = cast.client_of(Student.objects.earliest("pk"), SERVER_NAME="localhost"), timezone.now().date()
    page = f"/practice/{cast.table().pk}/"
    assert student.get(page, follow=True).status_code == 200
    back_up_if_changed(today=today)
    acts = {
        "a page of practice": lambda: student.get(page),
        "another variant for practice": lambda: student.post(page, {"do": "another"}),
        "looking whether a backup is due": lambda: back_up_if_changed(today=today),
    }
    return {
        name: min(timeit.repeat(act, timer=time.process_time, repeat=5, number=10)) / 10 for name, act in acts.items()
    }


def main():
    stage.seat(STUDENTS)
    Group.objects.update(practice=True)
    first = costs()
    for term in range(1, TERMS):
        past, _seats = stage.seat(STUDENTS)
        Assignment.objects.filter(pk=past.pk).update(due_at=timezone.now() - timedelta(days=180 * term))
    rows = [stage.ratio(f"CPU for {name}", cost, first[name], most=2) for name, cost in costs().items()]
    return stage.report([f"{TERMS} terms of {STUDENTS} students, to one", "target", "measured"], rows)


if __name__ == "__main__":
    sys.exit(main())
