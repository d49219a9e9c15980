"""What a benchmark asks of a release from inside. It runs in that release's folder, and so uses that release's code."""

import gc
import json
import os
import sys
import time
from pathlib import Path

import django

STUDENTS, ASSIGNMENTS = 300, 20
WRONG_NUMBERS = {0: [2, 1, 0], 1: [3, 2, 1]}  # in each attempt, by assignment


def fill():
    """A term. In its first two assignments everyone has three attempts, and in the others one."""
    from django.db import transaction

    from problems.models import IssuedProblem, PrintJob
    from tests import cast

    teacher = cast.teacher("teacher")
    group, assignments = cast.group(teacher, size=STUDENTS), []
    for number in range(ASSIGNMENTS):
        with transaction.atomic():
            assignments.append(assignment := cast.assign(group, allotment="distinct"))
            for problem in IssuedProblem.objects.filter(work__assignment=assignment):
                right = cast.key_answers(problem)
                numbers = [name for name in right if name != "dangerous"]
                for errors in WRONG_NUMBERS.get(number, [problem.pk % 4 == 0]):
                    wrong = (numbers[(problem.pk + 4 * i) % len(numbers)] for i in range(errors))
                    cast.hand_in(problem, right | {name: f"1{right[name].lstrip('−')}" for name in wrong})
    PrintJob.objects.all().delete()
    tables = [cast.table(kind).pk for kind in ("stepped-design", "twist-energy", "power-shaft")]
    seats = list(IssuedProblem.objects.values_list("work__student__access_code", "pk")[:20])
    cookies = cast.client_of(teacher, "ru").cookies.output(header="", attrs=[])
    made = {"group": group.pk, "assignments": [a.pk for a in assignments], "tables": tables, "seats": seats}
    made["class"] = cast.group(teacher, "class", size=30).pk
    print(json.dumps({**made, "cookies": cookies}))


def keys():
    """For each line of input, which names a problem and a variant, the CPU seconds of its key."""
    from problems.documents.pdf.cache import printed
    from tests.documents.test_papers import paper as paper_of

    for name, code in map(str.split, sys.stdin):
        paper, started = paper_of(name, code), time.process_time()
        assert printed(paper).startswith(b"%PDF")
        gc.collect()
        print(time.process_time() - started, flush=True)
        gc.freeze()


if __name__ == "__main__":
    sys.path[0] = str(Path.cwd())
    os.environ.update(DJANGO_SETTINGS_MODULE="torsion_site.settings", OPENBLAS_NUM_THREADS="1")
    django.setup()
    from problems.management.base import TorsionCommand

    TorsionCommand().prepare()
    {"fill": fill, "keys": keys}[sys.argv[1]]()
