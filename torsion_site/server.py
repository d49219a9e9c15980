"""The real server: granian, one process with threads, and the clock that ends exams."""

import logging
import socket
import threading
import time
from functools import partial
from ipaddress import ip_address

import ifaddr
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from django.utils import timezone
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

THREADS = 6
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
        hosts = sorted(usable, key=lambda ip: (not ip.startswith("192.168."), not ip.startswith("10."))) or [
            "127.0.0.1"
        ]
    return [f"http://{name}:{port}" for name in hosts]


def serve(host: str, port: int) -> None:
    connections.close_all()  # the worker is forked, and must not share a connection
    server = Granian(
        "torsion_site.wsgi:application",
        address=host,
        port=port,
        interface=Interfaces.WSGI,
        blocking_threads=THREADS,
        backpressure=1024,  # counts open connections, and each phone in a hall keeps several
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    )
    server.serve(target_loader=partial(_start, host, port), wrap_loader=False)


def _start(host: str, port: int) -> WSGIHandler:
    from torsion_site.wsgi import application

    if host != "127.0.0.1":
        settings.ALLOWED_HOSTS = ["*"]  # a classroom computer has no fixed name
        settings.SITE_URL = settings.SITE_URL or addresses(host, port)[0]
    threading.Thread(target=_keep_time, daemon=True).start()
    return application


def _keep_time() -> None:
    from problems.models import Work
    from problems.teaching.exams import collect_overdue

    while True:
        try:
            collect_overdue(Work.objects.all(), now=timezone.now())
        except Exception:  # the clock outlives any one failure, such as a full disk
            logging.getLogger(__name__).exception("Could not collect the exams whose time is up")
        time.sleep(TICK)
