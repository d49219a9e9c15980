"""The exam hall, through the real routes: `python3 run.py benchmark hall [--postgres]`.

On SQLite, 1,000 students arrive within a minute, and each signs in, starts, saves drafts and submits. On PostgreSQL,
3,000 do so over ten minutes, on two sites and two workers with no folder in common, and one of each is killed on the
way.
"""

import argparse
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from benchmarks import stage
from benchmarks.visitor import Visitor
from tests import postgres
from tests.running import MANAGE, Site, environment, wait_until

AUTOSAVES, THINKING = 5, 1.0  # seconds between them


def sit(visitor, code, work, problem, answers):
    visitor.sign_in(code).request("/")
    visitor.request(f"/my/{work}/")
    visitor.request(f"/my/{work}/start/", {}, expect=302)
    visitor.request(f"/problem/{problem}/")
    for number in range(AUTOSAVES):
        time.sleep(THINKING)
        typed = dict(list(answers.items())[number::AUTOSAVES])
        visitor.request(f"/problem/{problem}/draft/", typed | {"tab": "a", "seen": number, "sequence": number})
    visitor.request(f"/problem/{problem}/", answers | {"form": "a"}, expect=302)
    visitor.request(f"/problem/{problem}/")
    visitor.close()
    return problem, answers


def hold_exam(seats, ports, *, arriving, within, patience=0):
    visitors = [Visitor(*ports[:: 1 if i % 2 else -1], patience=patience) for i in range(len(seats))]
    started, sitting = time.monotonic(), []
    with ThreadPoolExecutor(1000) as pool:
        for i, (visitor, seat) in enumerate(zip(visitors, seats, strict=True)):
            time.sleep(max(0, started + arriving * i / len(seats) - time.monotonic()))
            sitting.append(pool.submit(sit, visitor, *seat))
    took, waits = time.monotonic() - started, [wait for visitor in visitors for wait in visitor.waits]
    acknowledged = [one.result() for one in sitting if not one.exception()]
    failed, once = len(seats) - len(acknowledged), stage.stored_once(acknowledged)
    prompt = stage.percentile(waits, 0.95) < 1
    return [
        ("students", len(seats), True),
        ("from the first arrival to the last answer", f"{took:.0f} s", took <= within),
        ("requests", len(waits), True),
        ("requests sent again to the other site", sum(visitor.resent for visitor in visitors), True),
        ("students who met a failure", failed, not failed),
        ("acknowledged sheets stored exactly once", f"{once} of {len(acknowledged)}", once == len(acknowledged)),
        (
            "wait: median, 95th percentile",
            ", ".join(f"{stage.percentile(waits, p):.2f} s" for p in (0.5, 0.95)),
            prompt,
        ),
    ]


def on_sqlite(students):
    data = stage.set_up()
    _exam, seats = stage.seat(students, mode="exam")
    with Site(data, workers=None) as site:  # its workers are busy with this exam's papers throughout
        return hold_exam(seats, [site.port], arriving=60, within=90)


def on_postgres():
    with postgres.server() as url, ExitStack() as running:
        data = stage.set_up(url)
        from problems.models import PrintJob

        _exam, seats = stage.seat(3000, mode="exam")
        shared = {"DATABASE_URL": url, "TORSION_SECRET_KEY": "the same on every machine"}
        sites = [running.enter_context(Site(data / f"site-{i}", **shared)) for i in (1, 2)]
        workers = [
            subprocess.Popen([*MANAGE, "worker"], env=environment(data / f"worker-{i}", **shared)) for i in (1, 2)
        ]
        for worker in workers:
            running.callback(worker.kill)
        left_behind = []

        def kill():
            left_behind.extend(wait_until(lambda: len(taken := held()) == 2 and taken))
            workers[0].kill()
            sites[0].process.kill()

        def held():
            return list(PrintJob.objects.exclude(taken_at=None).values_list("pk", flat=True))

        threading.Timer(240, kill).start()
        rows = hold_exam(seats, [site.port for site in sites], arriving=570, within=600, patience=30)
        stuck = PrintJob.objects.filter(pk__in=left_behind).count()
        return [*rows, ("the killed worker's jobs left undone", stuck, bool(left_behind) and not stuck)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true")
    parser.add_argument("--students", type=int, default=1000, help="on SQLite")
    options = parser.parse_args()
    sys.exit(stage.report(["what", "measured"], on_postgres() if options.postgres else on_sqlite(options.students)))
