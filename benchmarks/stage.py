"""An installation of its own for a benchmark: a temporary data folder, Django set up on it, and a class in it."""

import atexit
import os
import platform
import re
import shutil
import tempfile
import time
from pathlib import Path

import django


def set_up(database_url=None):
    """Call it before importing anything that needs Django. Returns the data folder."""
    data = Path(tempfile.mkdtemp(prefix="torsion-benchmark-"))
    atexit.register(shutil.rmtree, data, ignore_errors=True)
    os.environ.pop("DATABASE_URL", None)
    os.environ.update(TORSION_DATA=str(data), DJANGO_SETTINGS_MODULE="torsion_site.settings", OPENBLAS_NUM_THREADS="1")
    os.environ.update({"DATABASE_URL": database_url} if database_url else {})
    django.setup()
    from problems.management.base import TorsionCommand

    TorsionCommand().prepare()
    return data


def seat(size, **rules):
    """An assignment for a new group, with each student's code, work, problem and right answers."""
    from problems.models import IssuedProblem, Teacher
    from tests import cast

    teacher = Teacher.objects.first() or cast.teacher("teacher")
    assignment = cast.assign(cast.group(teacher, size=size), allotment="distinct", **rules)
    problems = IssuedProblem.objects.filter(work__assignment=assignment).select_related("task", "work__student")
    return assignment, [(p.work.student.access_code, p.work_id, p.pk, cast.key_answers(p)) for p in problems]


def stored_once(acknowledged):
    """How many of the acknowledged sheets, each a problem's id with its answers, are in the database exactly once."""
    from problems.models import Attempt

    stored = {}
    for problem, answers in Attempt.objects.filter(marks__isnull=False).values_list("problem", "answers"):
        stored.setdefault(problem, []).append(answers)
    return sum(stored.get(problem, []).count(answers) == 1 for problem, answers in acknowledged)


def percentile(values, share):
    return sorted(values)[int(share * (len(values) - 1))]


def hardware():
    info = Path("/proc/cpuinfo")
    model = re.search("model name.*: (.*)", info.read_text()) if info.exists() else None
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def report(headings, rows):
    """A Markdown table. The last item of a row says whether it is on target."""
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for *cells, met in rows:
        print(f"| {' | '.join(map(str, cells))}{'' if met else ' (**missed**)'} |")
    print(f"\n{hardware()}")
    return 0 if all(row[-1] for row in rows) else 1


def timed(act, *arguments, clock=time.perf_counter):
    started = clock()
    act(*arguments)
    return clock() - started


def ratio(what, ours, other, *, most=None):
    """A row of a report."""
    target, met = (f"≤ {most}", ours <= most * other) if most else ("", True)
    return what, target, f"{ours / other:.2f} ({ours:.3g} s, {other:.3g} s)", met
