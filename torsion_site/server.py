"""The real server: granian, beside the clock that ends exams and the workers that print."""

import gc
import logging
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

import ifaddr
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from django.utils import timezone
from filelock import FileLock
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

PROCESSES = 1 if sys.platform == "win32" else min(4, os.cpu_count() or 1)  # Windows cannot share a port among them
THREADS = 3  # in each: enough that one long request holds up nobody
TICK = 10  # seconds between looks for exams whose time is up


def claim(host: str, port: int) -> str:
    """The host as an IP address. Raises OSError if the port is taken, which granian would share in silence."""
    family, _, _, _, address = socket.getaddrinfo(
        host, port, type=socket.SOCK_STREAM, family=0 if ":" in host else socket.AF_INET
    )[0]
    socket.create_server((str(address[0]), port), family=family).close()
    return str(address[0])


def addresses(host: str, port: int) -> list[str]:
    """What a browser opens. For a server on every interface, the likeliest classroom address comes first."""
    hosts = [f"[{host}]" if ":" in host else host]
    if ip_address(host).is_unspecified:
        found = [ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips if isinstance(ip.ip, str)]
        usable = [ip for ip in found if not (ip_address(ip).is_loopback or ip_address(ip).is_link_local)]
        usable.sort(key=lambda ip: (not ip.startswith("192.168."), not ip.startswith("10.")))
        hosts = usable or ["127.0.0.1"]
    return [f"http://{name}:{port}" for name in hosts]


def usual_workers() -> int:
    return max(1, min(4, (os.cpu_count() or 1) - 1))


def serve(host: str, port: int, *, workers: int) -> None:
    connections.close_all()  # the serving process is forked, and must not share a connection
    server = Granian(
        "torsion_site.wsgi:application",
        address=host,
        port=port,
        interface=Interfaces.WSGI,
        workers=PROCESSES,
        blocking_threads=THREADS,
        backpressure=1024,  # counts open connections, and each phone in a hall keeps several
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    )
    server.serve(target_loader=partial(_start, host, port, workers), wrap_loader=False)


def _start(host: str, port: int, workers: int) -> WSGIHandler:
    from torsion_site.wsgi import application

    if host != "127.0.0.1" and not settings.SITE_URL:
        settings.ALLOWED_HOSTS = ["*"]  # a classroom computer has no fixed name
        settings.SITE_URL = addresses(host, port)[0]
    for module in (settings.ROOT_URLCONF, "matplotlib.backends.backend_svg"):  # or the first student waits for them
        import_module(module)
    posts = (partial(_keep_a_worker, f"{port}-{i}") for i in range(workers))
    duties: list[Callable[[], None]] = [_stop_with_parent, _keep_time, *posts]
    for duty in duties:
        threading.Thread(target=duty, daemon=True).start()
    gc.freeze()  # what is loaded by now lives for ever, and need not be searched for garbage
    gc.set_threshold(20_000)  # and neither need the solved problems that are kept, at every few requests
    return application


def _stop_with_parent() -> None:
    """A server that was killed outright must not leave this process behind, holding its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _keep_a_worker(post: str) -> None:
    """Of the serving processes, the one that holds the lock does."""
    command = [sys.executable, "-m", "torsion_site", "worker", "--until-input-ends"]
    environment = {**os.environ, "TORSION_DATA": str(settings.DATA)}
    lock = FileLock(settings.DATA / f"worker-{post}.lock")
    lock.acquire(poll_interval=2)
    while True:
        with subprocess.Popen(command, stdin=subprocess.PIPE, cwd=settings.PACKAGE.parent, env=environment) as worker:
            worker.wait()
        time.sleep(2)


def _keep_time() -> None:
    from problems.models import Work
    from problems.teaching.exams import collect_overdue

    while True:
        try:
            collect_overdue(Work.objects.all(), now=timezone.now())
        except Exception:  # the clock outlives any one failure, such as a full disk
            logging.getLogger(__name__).exception("Could not collect the exams whose time is up")
            connections.close_all()
        time.sleep(TICK)
