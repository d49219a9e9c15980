import gc
import logging
import os
import sys
import threading
import time
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.db import DatabaseError, connection
from django.utils import timezone

from problems.documents.pdf import engine, jobs
from problems.management.base import TorsionCommand

IDLE = 0.25  # seconds between looks at an empty queue


class Command(TorsionCommand):
    help = "Render sheets and keys in the background. `serve` starts its own workers."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--until-input-ends", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        if options["until_input_ends"]:
            _stop_when_input_ends()
        if not engine.available():
            raise CommandError(engine.how_to_install())
        engine.warm_up()  # at the lowest priority, this could take minutes on a busy machine
        if sys.platform != "win32":
            os.nice(19)  # a student's answer comes before any key
        gc.freeze()
        while True:
            try:
                if not jobs.work_once(now=timezone.now()):
                    time.sleep(IDLE)
            except DatabaseError as error:
                logging.getLogger(__name__).error("The worker cannot use the database: %s", error)
                connection.close()
                time.sleep(20 * IDLE)


def _stop_when_input_ends() -> None:
    """Makes the worker stop with the site, however the site stops.

    On Windows a library that is being loaded looks at standard input, and hangs while a thread is reading that. So the
    pipe is read under another number, and standard input becomes the null device.
    """
    pipe = os.dup(sys.stdin.fileno())
    with open(os.devnull) as nothing:  # noqa: PTH123 - it is a device's name
        os.dup2(nothing.fileno(), sys.stdin.fileno())
    threading.Thread(target=lambda: (os.read(pipe, 1), os._exit(0)), daemon=True).start()
