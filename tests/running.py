"""Torsion as its users run it: in a process of its own, on loopback."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parent.parent
MANAGE = (sys.executable, str(ROOT / "manage.py"))
_UNSET = "DJANGO_|DATABASE_URL|TORSION_|PYTHONDONTWRITEBYTECODE"  # the last would have each process compile the source
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def environment(data, **more):
    kept = {name: value for name, value in os.environ.items() if not re.match(_UNSET, name)}
    return kept | {"TORSION_DATA": str(data)} | {name: value for name, value in more.items() if value}


def without_pango(folder):
    """The environment in which WeasyPrint fails to load as it does on Windows, in every process that is started."""
    (package := folder / "no-pango" / "weasyprint").mkdir(parents=True)
    (package / "__init__.py").write_text("raise OSError(\"cannot load library 'libgobject-2.0-0'\")")
    return {"PYTHONPATH": str(package.parent)}


def command(data, *arguments, program=MANAGE, cwd=None, **more):
    return subprocess.run(
        [*program, *map(str, arguments)], env=environment(data, **more), cwd=cwd, capture_output=True, text=True
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


class Site:
    def __init__(self, data, *, workers=0, port=None, program=MANAGE, cwd=None, stdin=subprocess.DEVNULL, **more):
        self.port = port or free_port()
        self.address = f"http://127.0.0.1:{self.port}"
        self._output = tempfile.TemporaryFile("a+", encoding="utf-8")  # noqa: SIM115 - closed with the site
        arguments = [*program, "--port", str(self.port), *([] if workers is None else ["--workers", str(workers)])]
        self.process = subprocess.Popen(
            arguments,
            env=environment(data, **more),
            cwd=cwd,
            stdin=stdin,
            stdout=self._output,
            stderr=subprocess.STDOUT,
        )
        wait_until(self._answers)

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self.process.terminate()
        self.process.wait()
        self._output.close()

    @property
    def output(self):
        self._output.seek(0)
        return self._output.read()

    def get(self, path):
        with _DIRECT.open(self.address + path, timeout=30) as response:
            return response.read()

    def is_idle(self):
        """Tells whether none of its processes computes anything for a tenth of a second."""
        family = psutil.Process(self.process.pid).children(recursive=True)

        def worked():
            return sum(sum(process.cpu_times()[:2]) for process in family)

        before = worked()
        time.sleep(0.1)
        return worked() == before

    def _answers(self):
        assert self.process.poll() is None, self.output
        try:
            return self.get("/health/")
        except OSError:
            return None
