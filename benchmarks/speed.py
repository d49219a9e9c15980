"""The speed targets, each a ratio within this run: `python3 run.py benchmark`.

Most are against the release of format 2, which is taken from git. The two are measured in turns, so that the
machine's moods fall on both alike.
"""

import argparse
import gc
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path
from statistics import median

import lxml.html
import psutil
import pypdfium2

from benchmarks import releases, stage
from benchmarks.stage import ratio, timed
from benchmarks.visitor import Visitor
from tests.running import ROOT, Site, environment, wait_until

DATA = stage.set_up()

from django.db import transaction  # noqa: E402

from problems.models import IssuedProblem  # noqa: E402
from solver import frozen  # noqa: E402
from tests import cast  # noqa: E402
from torsion_site.server import collect_garbage_rarely  # noqa: E402


def one_key(both):
    """The median of 24 variants, after one that warms each release up."""
    for release in both:
        release.forget_papers()
    with both[0].probe("keys") as ours, both[1].probe("keys") as earlier:

        def cpu(probe, name, code):
            print(name, code, file=probe.stdin, flush=True)
            return float(probe.stdout.readline())

        for name, title in (("stepped-design", "Task 14"), ("twist-energy", "twist and energy")):
            turns = [[cpu(probe, name, f"{code:04}") for probe in (ours, earlier)] for code in range(7, 10_000, 401)]
            yield ratio(f"CPU for one key: {title}", *map(median, zip(*turns[1:], strict=True)), most=1.2)


def issue_to_keys(both):
    """The median of three."""
    turns = [list(map(_print_for_a_class, both)) for _turn in range(3)]
    ours, earlier = (list(map(median, zip(*its, strict=True))) for its in zip(*turns, strict=True))
    yield ratio("from Issue to a PDF of 30 keys, three tasks each, with nothing cached", ours[0], earlier[0])
    yield ratio("a student's 95th-percentile wait meanwhile, to without it", *ours[1:], most=2)


def _print_for_a_class(release):
    """On a site that has just been started as it is by default, while a student saves drafts and loads their page.

    Returns the teacher's wait, and the student's meanwhile and before.
    """
    release.forget_papers()
    with release.site(workers=None) as site, ThreadPoolExecutor(1) as pool:
        teacher, done = release.teacher(site), threading.Event()
        students = [(Visitor(site.port).sign_in(code), problem) for code, problem in release.term["seats"]]
        _wait_until_idle(site)
        _answer(students, lambda so_far: len(so_far) >= 40)
        quiet = _answer(students, lambda so_far: len(so_far) >= 200)
        form = _form(teacher, "/assignments/new/", "groups") | {"groups": release.term["class"], "do": "issue"}
        form |= {"title": f"at {time.time()}", "again": "yes", "allotment": "distinct"}
        form |= {name.replace("1", str(i), 1): v for i in (2, 3) for name, v in form.items() if "task1" in name}
        form = {name: value for name, value in form.items() if "topics" not in name}
        form |= {f"task{i}-table": table for i, table in enumerate(release.term["tables"], 1)}
        busy = pool.submit(_answer, students, lambda _so_far: done.is_set())
        try:
            took = timed(_issue_and_print, teacher, form)
        finally:
            done.set()
    release.forget_papers()
    return took, stage.percentile(busy.result(), 0.95), stage.percentile(quiet, 0.95)


def _issue_and_print(teacher, form):
    teacher.request("/assignments/new/", form, expect=302)
    url = f"{teacher.location}keys/"
    while pause := re.search(b'data-poll="([0-9]+)"', teacher.request(url + "?watch=1", expect=None)):
        time.sleep(int(pause[1]))  # as the page of progress does
    assert len(pypdfium2.PdfDocument(teacher.request(url))) >= 3 * 30


def _answer(students, until):
    waits = []
    while not until(waits):
        visitor, problem = students[len(waits) // 2 % len(students)]
        waits.append(timed(visitor.request, f"/problem/{problem}/draft/", {"T1": len(waits), "tab": "a"}))
        waits.append(timed(visitor.request, f"/problem/{problem}/"))
        time.sleep(0.1)
    return waits


def _wait_until_idle(site):
    def cpu():
        return sum(sum(one.cpu_times()[:2]) for one in psutil.Process(site.process.pid).children(recursive=True))

    wait_until(lambda: cpu() + 0.05 > (time.sleep(1) or cpu()))


def _form(visitor, path, having):
    (form,) = lxml.html.fromstring(visitor.request(path)).xpath("//form[.//*[@name=$name]]", name=having)
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    return values


def teachers_pages(both):
    """On a site that has just been started, and has solved none of the problems. The median of five."""
    turns, preview = [], {"task1-tolerance": 2, "do": "preview"}
    for _turn in range(5):
        with ExitStack() as running:
            sites = [running.enter_context(release.site()) for release in both]
            teachers, term = [r.teacher(site) for r, site in zip(both, sites, strict=True)], both[0].term
            urls = [f"/assignments/{pk}/regrade/" for pk in term["assignments"][:2]]
            requests = [(one, url, _form(one, url, "task1-tolerance") | preview) for url in urls for one in teachers]
            requests += [(one, f"/groups/{term['group']}/gradebook/", None) for one in teachers]
            for site in sites:
                _wait_until_idle(site)
            turns.append([timed(one.request, url, form) for one, url, form in requests])
    times = list(map(median, zip(*turns, strict=True)))
    yield ratio("a regrade's preview, 300 students with three attempts each", *times[:2], most=2)
    yield ratio("the same, where nobody has reached full marks", *times[2:4], most=2)
    yield ratio("the gradebook, 300 students by 20 assignments with real attempts", *times[4:], most=2)


def growth(_both):
    """From 100 students to 1,000, each of whom has handed in a neighbour's numbers. The least of three."""
    found = []
    for size in (1000, 100):
        with transaction.atomic():
            homework, seats = stage.seat(size)
            homework.groups.update(practice=True)
            problems = IssuedProblem.objects.in_bulk([problem for _code, _work, problem, _answers in seats])
            for seat, neighbour in pairwise(seats):
                cast.hand_in(problems[seat[2]], neighbour[3])
            teacher, student = (
                cast.client_of(who, SERVER_NAME="localhost") for who in (homework.owner, homework.works.first().student)
            )
            pages = (teacher, f"/assignments/{homework.pk}/copying/"), (student, f"/practice/{cast.table().pk}/")
            found.append([min(_cpu_of(*page) for _turn in range(3)) for page in pages])
            transaction.set_rollback(True)
    for page, (large, small) in zip(("the copying page", "practice"), zip(*found, strict=True), strict=True):
        yield ratio(f"CPU for {page}: ten times the students", large, small, most=12)


def _cpu_of(client, url):
    frozen._thaw.cache_clear()
    gc.collect()
    collect_garbage_rarely()
    started = time.process_time()
    assert client.get(url, follow=True).status_code == 200
    return time.process_time() - started


def solve_all(both):
    def solve(release):
        command = [*release.program, "solve", "gearbox-shaft", "--all"]
        return subprocess.check_output(command, env=environment(release.data), text=True)

    lines = []
    took = [timed(lambda one=release: lines.append(solve(one).count("\n"))) for release in both]
    assert lines[0] == lines[1], lines
    yield ratio("`solve gearbox-shaft --all`", *took)


def submissions(_both):
    """Eight students at a time, each with a variant of their own, who opened their page first."""
    _homework, seats = stage.seat(200, attempts=9)
    with Site(DATA, DJANGO_SETTINGS_MODULE="benchmarks.settings") as site, ThreadPoolExecutor(8) as pool:
        students = [(Visitor(site.port).sign_in(code), problem, answers) for code, _work, problem, answers in seats]
        for visitor, problem, _answers in students:
            visitor.request(f"/problem/{problem}/")
            visitor.request(f"/problem/{problem}/draft/", {"T1": 1})

        def rate(path, turn):
            def post(visitor, problem, answers):  # every other sheet has a wrong number, whose slip is looked for
                sheet = answers | {"form": turn, "tau_allow": answers["tau_allow"] + "1" * ((problem + turn) % 2)}
                visitor.request(path.format(problem), sheet, expect=302)

            return len(students) / timed(lambda: list(pool.map(lambda student: post(*student), students)))

        turns = [(rate("/problem/{}/", turn), rate("/bare/", turn)) for turn in range(3)]
    ours, bare = map(median, zip(*turns, strict=True))
    yield (
        "submissions a second, to a bare one-row POST",
        "≥ 0.25",
        f"{ours / bare:.2f} ({ours:.0f}, {bare:.0f})",
        ours >= bare / 4,
    )


def exam_hall(_both):
    """In a process of its own, which is as light as a generator of load can be."""
    for students, is_quick in ((1000, False), (600, True)):
        command = [sys.executable, "-m", "benchmarks.hall", "--students", str(students)]
        run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        rows = dict(re.findall(r"\| (.+?) \| (.+?)(?: \(\*\*missed.*)? \|", run.stdout))
        failed, wait = rows["students who met a failure"], rows["wait: median, 95th percentile"].split(", ")[1]
        target = "none failed; 95 % of waits under 1 s" if is_quick else "none failed"
        is_met = run.returncode == 0 if is_quick else failed == "0"
        yield f"the exam hall on SQLite: {students:,} students in 60 s", target, f"{failed} failed; {wait}", is_met


if __name__ == "__main__":
    parts = (one_key, issue_to_keys, teachers_pages, growth, solve_all, submissions, exam_hall)
    named = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=named, nargs="+", default=named)
    parser.add_argument("--term", type=Path, default=DATA, help="a folder in which to keep the term between runs")
    options = parser.parse_args()
    both = releases.both(options.term)
    sys.exit(stage.report(["what", "target", "measured"], [row for name in options.only for row in named[name](both)]))
