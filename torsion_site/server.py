"""The real server: granian, in a process on each core."""

import gc
import multiprocessing
import os
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from ipaddress import ip_address
from pathlib import Path
from typing import Any, NoReturn

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from torsion_site import classroom
from torsion_site.classroom import Listening
from torsion_site.reception import Limits, Reception

PROCESSES = 1 if sys.platform == "win32" else min(4, os.cpu_count() or 1)  # Windows cannot share a port among them
THREADS = 3  # in each: enough that one long request holds up nobody
CONNECTIONS = 8000  # open at once, in each: a phone in a hall keeps several
SPARE_FILES = 200  # for the database, the papers and the locks


def claim(host: str, port: int) -> str:
    """The host as an IP address. Raises OSError if the port is taken, which granian would share in silence."""
    family, _, _, _, address = socket.getaddrinfo(
        host, port, type=socket.SOCK_STREAM, family=0 if ":" in host else socket.AF_INET
    )[0]
    socket.create_server((str(address[0]), port), family=family).close()
    return str(address[0])


def open_when_listening(host: str, port: int, address: str) -> None:
    """A process of its own does the waiting, since a browser that runs in the terminal would not return."""
    host = "localhost" if ip_address(host).is_unspecified else host
    subprocess.Popen([sys.executable, Path(__file__).with_name("browser.py"), host, str(port), address])


def usual_workers() -> int:
    """Returns one worker for each core, since they give way to any student."""
    return min(4, os.cpu_count() or 1)


def serve(listening: Listening, *, workers: int) -> bool:
    """Serves until the site is stopped. Returns True if the owner has chosen another host, and it must start again."""
    # Windows and a Mac can only spawn a process. Spawning everywhere means that what is tested is what they run.
    multiprocessing.set_start_method("spawn", force=True)
    connections.close_all()
    server = Granian(
        "torsion_site.wsgi:application",
        address=listening.host,
        port=listening.port,
        interface=Interfaces.RSGI,
        websockets=False,
        workers=PROCESSES,
        backlog=4096,
        backpressure=_connections_allowed(),
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    )
    host_changed = threading.Event()

    def stop_when_the_host_changes() -> None:
        while classroom.chosen_host() == listening.host:
            time.sleep(0.5)
        time.sleep(1)  # for the page that says so to get its styles and its script
        host_changed.set()
        server.signal_handler_interrupt()  # type: ignore[no-untyped-call]

    if listening.by_choice:
        threading.Thread(target=stop_when_the_host_changes, daemon=True).start()
    loader: Callable[[], Any] = partial(_start, listening, workers)  # granian's types know no object with __rsgi__
    server.serve(target_loader=loader, wrap_loader=False)
    return host_changed.is_set()


def start_again(*arguments: str) -> NoReturn:
    """Hands over to a new process, since granian serves only once in each."""
    command = [sys.executable, "-m", "torsion_site", *arguments]
    os.environ["TORSION_DATA"] = str(settings.DATA)
    os.chdir(settings.PACKAGE.parent)
    if sys.platform == "win32":  # which has no true exec
        sys.exit(subprocess.call(command))
    os.execv(sys.executable, command)


def _start(listening: Listening, workers: int) -> Reception:
    """Sets a serving process up. It is new, so nothing that needs the models can be imported before Django is ready."""
    application = get_wsgi_application()
    from torsion_site import duties

    settings.LISTENING = listening
    if listening.is_open and not settings.SITE_URL:
        settings.ALLOWED_HOSTS = ["*"]  # a classroom computer has no fixed name
    for module in (settings.ROOT_URLCONF, "matplotlib.backends.backend_svg"):  # or the first student waits for them
        import_module(module)
    duties.start(listening.port, workers)
    collect_garbage_rarely()
    return Reception(application, threads=THREADS, limits=Limits(settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0))


def collect_garbage_rarely() -> None:
    gc.freeze()  # what is loaded by now lives for ever, and need not be searched for garbage
    gc.set_threshold(100_000)  # and neither need the solved problems that are kept, at every few requests


def _connections_allowed() -> int:
    """Each is an open file, of which a process may have only 256 or 1,024 until it asks for more."""
    if sys.platform == "win32":
        return CONNECTIONS
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = min(CONNECTIONS + SPARE_FILES, CONNECTIONS + SPARE_FILES if hard == resource.RLIM_INFINITY else hard)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return max(wanted - SPARE_FILES, wanted // 2)
