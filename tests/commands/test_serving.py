"""The real server and its workers."""

import contextlib
import sys

import psutil

from tests.running import Site, command, wait_until
from torsion_site.server import PROCESSES


def workers_of(site):
    found = []
    for child in psutil.Process(site.process.pid).children(recursive=True):
        with contextlib.suppress(psutil.Error):
            found += [child] * ("worker" in child.cmdline())
    return found


def test_a_killed_worker_is_replaced_and_nothing_outlives_a_killed_site(tmp_path):
    with Site(tmp_path, workers=1) as site:
        second = command(tmp_path, "serve", "--port", site.port, "--lang", "en")
        assert "Cannot listen" in second.stderr
        (first,) = wait_until(lambda: workers_of(site))
        first.kill()
        wait_until(lambda: set(workers_of(site)) - {first})
        family = psutil.Process(site.process.pid).children(recursive=True)
        site.process.kill()
        wait_until(lambda: not any(map(is_alive, family)))


def test_the_serving_processes_are_spawned_as_on_windows_and_a_mac(tmp_path):
    with Site(tmp_path) as site:
        assert "Код доступа" in site.get("/").decode()
        commands = [" ".join(child.cmdline()) for child in psutil.Process(site.process.pid).children()]
        assert sum("multiprocessing.spawn" in line for line in commands) == PROCESSES
        assert "Traceback" not in site.output


def is_alive(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def test_without_pango_the_site_still_starts_and_says_so(tmp_path):
    launcher = "import sys; sys.modules['weasyprint'] = None; from torsion_site.cli import main; main()"
    with Site(tmp_path, workers=1, program=(sys.executable, "-c", launcher)) as site:
        assert "Pango library is not installed" in site.output
        assert "Код доступа" in site.get("/").decode()
