"""The real server and its workers."""

import contextlib

import psutil

from tests.cast import pdf_pages
from tests.running import Site, command, wait_until, without_pango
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


def test_with_nothing_to_make_pdfs_the_site_still_starts_and_says_so(tmp_path):
    with Site(tmp_path, workers=1, **without_pango(tmp_path), TORSION_BROWSER="no-such-browser") as site:
        assert "cannot make PDF files" in site.output
        assert "Код доступа" in site.get("/").decode()


def test_without_pango_the_command_for_keys_prints_them_with_the_browser(tmp_path):
    arguments = "keys", "stepped-design", "--variant", "3407", "-o", tmp_path / "key.pdf"
    assert command(tmp_path, *arguments, **without_pango(tmp_path)).returncode == 0
    assert "48,2" in pdf_pages(tmp_path / "key.pdf")[1]
