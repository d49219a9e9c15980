"""What the running site does by itself: its heartbeat, the clock, checkpoints, backups, Moodle's grades and workers."""

import logging
import multiprocessing
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.db import connections
from django.utils import timezone
from filelock import FileLock

from problems.exchange.backups.checkpoints import checkpoint
from problems.exchange.backups.daily import back_up_if_changed
from problems.exchange.lti.grades import Courier
from problems.models import Work
from problems.teaching.work.clock import settle
from problems.teaching.work.outages import beat

TICK = 10  # seconds
BACKUP_LOOKS = 120, 3600  # seconds between looks for changes: until today has its backup, and after that
BACKUP_AFTER_FAILURE = 600  # seconds
CHECKPOINTS = 2  # seconds between them


def start(port: int, workers: int) -> None:
    """Starts the site's duties in each serving process.

    Of the duties that need doing once, the process that holds the lock does each.
    """
    duties: list[Callable[[], None]] = [
        _stop_with_parent,
        partial(_repeat, "beat", _beat),
        partial(_repeat, "clock", _keep_time),
        partial(_repeat, "checkpoint", _checkpoint),
        partial(_repeat, "backup", _back_up),
        partial(_repeat, "grades", partial(_send_grades, Courier())),
        *(partial(_repeat, f"worker-{port}-{i}", _run_a_worker) for i in range(workers)),
    ]
    for duty in duties:
        threading.Thread(target=duty, daemon=True).start()


def _repeat(name: str, duty: Callable[[], float]) -> None:
    """The duty returns the seconds until its next turn."""
    lock = FileLock(settings.DATA / f"{name}.lock")
    lock.acquire(poll_interval=2)
    while True:
        try:
            pause = duty()
        except Exception:  # a duty outlives any one failure, such as a full disk
            logging.getLogger(__name__).exception("The site's %s failed, and will be tried again", name)
            connections.close_all()
            pause = TICK
        time.sleep(pause)


def _beat() -> float:
    beat(now=timezone.now())
    return TICK


def _keep_time() -> float:
    settle(Work.objects.all(), now=timezone.now())
    return TICK


def _back_up() -> float:
    try:
        return BACKUP_LOOKS[back_up_if_changed(today=timezone.now().astimezone().date())]
    except Exception:  # teachers are told on their first page, and trying again at once would only load the disk
        logging.getLogger(__name__).exception("The daily backup failed, and will be tried again")
        connections.close_all()
        return BACKUP_AFTER_FAILURE


def _checkpoint() -> float:
    checkpoint()
    return CHECKPOINTS


def _send_grades(courier: Courier) -> float:
    return 0 if courier.go_round() else TICK


def _run_a_worker() -> float:
    command = [sys.executable, "-m", "torsion_site", "worker", "--until-input-ends"]
    environment = {**os.environ, "TORSION_DATA": str(settings.DATA)}
    humbly = getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)  # on Windows; elsewhere a worker lowers its own priority
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, cwd=settings.PACKAGE.parent, env=environment, creationflags=humbly
    ) as worker:
        worker.wait()
    return 2


def _stop_with_parent() -> None:
    """A server that was killed outright must not leave this process behind, holding its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
