#!/usr/bin/env python3
"""Sets up whatever is missing, then runs a Torsion command. Needs Python 3.11 and nothing else.

python3 run.py            start the site on this computer
python3 run.py --host     start it for the classroom's network
python3 run.py test       run every test; with --postgres, on PostgreSQL
python3 run.py benchmark  measure the speed, or run the benchmark named after it
python3 run.py --help     list the other commands
"""

import ctypes.util
import os
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
LIBRARIES = {
    "pango-1.0": "libpango-1.0-0",
    "pangoft2-1.0": "libpangoft2-1.0-0",
    "harfbuzz-subset": "libharfbuzz-subset0",
}
REQUIREMENTS = {"test": "requirements-dev.txt", "benchmark": "benchmarks/requirements.txt"}
TEST_PROGRAMS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome", "chrome"),
    "firefox-esr": ("firefox-esr", "firefox"),
    "gettext": ("xgettext",),
    "nginx-light": ("nginx", "/usr/sbin/nginx"),
    "openssl": ("openssl",),
    "systemd": ("systemd-analyze",),
}
TEST_FILES = {
    "libdbus-glib-1-2": Path("/usr/share/doc/libdbus-glib-1-2"),  # for Firefox 115
    "node-mdn-browser-compat-data": Path("/usr/share/nodejs/@mdn/browser-compat-data/data.json"),
}


def main(arguments: "list[str]") -> NoReturn:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an old Python meets first
        sys.exit("Torsion needs Python 3.11 or later: https://www.python.org/downloads/")
    command = arguments[0] if arguments and not arguments[0].startswith("-") else "serve"
    developing = command in REQUIREMENTS
    with one_at_a_time():
        if developing or command in ("serve", "keys", "sheets", "worker"):
            install_system_packages(testing=developing, postgres="--postgres" in arguments)
        make_environment(REQUIREMENTS.get(command, "requirements.txt"))
    if command == "test":
        os.chdir(ROOT)
        runner = "tests.postgres" if "--postgres" in arguments else "pytest"
        hand_over("-m", runner, *(argument for argument in arguments[1:] if argument != "--postgres"))
    if command == "benchmark":
        os.chdir(ROOT)
        named = arguments[1:] if arguments[1:] and not arguments[1].startswith("-") else ["speed", *arguments[1:]]
        hand_over("-m", f"benchmarks.{named[0]}", *named[1:])
    hand_over(str(ROOT / "manage.py"), *arguments)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: "str | Path") -> bool:
    """Its output goes to standard error, since standard output belongs to the command that the user asked for."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=environment).returncode == 0


@contextmanager
def one_at_a_time() -> "Iterator[None]":
    """Two commands started together must not both build the environment."""
    ENVIRONMENT.mkdir(exist_ok=True)
    with (ENVIRONMENT / "lock").open("w") as lock:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def apt_install(packages: "list[str]") -> bool:
    if sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("apt-get"):
        return False
    say(f"Installing {', '.join(packages)} …")
    succeeds("apt-get", "update", "-qq")
    return succeeds("apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages)


def install_system_packages(*, testing: bool, postgres: bool) -> None:
    """Elsewhere than on Linux, the site itself finds out whether Pango loads, and says how to get it."""
    if sys.platform != "linux":
        return
    missing = [package for library, package in LIBRARIES.items() if not ctypes.util.find_library(library)]
    if testing:
        missing += [package for package, names in TEST_PROGRAMS.items() if not any(map(shutil.which, names))]
        missing += [package for package, path in TEST_FILES.items() if not path.exists()]
    if postgres and not (shutil.which("initdb") or any(Path("/usr/lib/postgresql").glob("*/bin/initdb"))):
        missing.append("postgresql")
    tried = ENVIRONMENT / "apt-tried"  # a start with no network must not wait for apt every time
    if not missing or ((testing or not tried.exists()) and apt_install(missing)):
        return
    tried.touch()
    say(f"Some system packages are missing. To install them, run:\n    {install_command(missing)}")


def install_command(packages: "list[str]") -> str:
    programs = [package for package in packages if package not in LIBRARIES.values()]
    for manager, verb in (("dnf", "install"), ("pacman", "-S")):
        if shutil.which(manager):
            return f"sudo {manager} {verb} {' '.join(['pango', 'harfbuzz', *programs])}"
    return f"sudo apt-get install {' '.join(packages)}"


def make_environment(requirements: str) -> None:
    files = sorted({"requirements.txt", requirements})
    stamps = {ENVIRONMENT / f"installed-{name.replace('/', '-')}": (ROOT / name).read_bytes() for name in files}
    if PYTHON.exists() and all(stamp.exists() and stamp.read_bytes() == pinned for stamp, pinned in stamps.items()):
        return
    say("Setting Torsion up. This needs the internet, and takes a minute or two, once …")
    if not (PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0):
        for old in [*ENVIRONMENT.glob("installed-*"), *ENVIRONMENT.glob("bin/python*")]:
            old.unlink()
        create = (sys.executable, "-m", "venv", ENVIRONMENT)
        if not (succeeds(*create) or (apt_install(["python3-venv"]) and succeeds(*create))):
            sys.exit("Python's venv module is missing. To install it, run:\n    sudo apt-get install python3-venv")
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", ROOT / requirements)
    pip = subprocess.run(
        install, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    )
    if pip.returncode:
        sys.exit(f"{pip.stdout}\nThe libraries could not be installed. {cause_of(pip.stdout)}")
    for stamp, pinned in stamps.items():
        stamp.write_bytes(pinned)


def cause_of(complaint: str) -> str:
    """Of a failure of pip, from what it said."""
    if re.search("No space left|Errno 28|not enough space", complaint):
        return "The disk is full."
    if re.search("CERTIFICATE_VERIFY_FAILED|SSLError", complaint):
        return "A certificate was refused. On a Mac, run “Install Certificates” in Python's folder in Applications."
    if re.search("ConnectionError|ProxyError|TimeoutError|timed out|Temporary failure", complaint):
        return "Check the internet connection and run this again."
    if re.search("Permission denied|Access is denied", complaint):
        return "This folder cannot be written to. Move Torsion into your own Documents."
    if re.search("(?i)building wheel|build wheel|subprocess-exited|metadata-generation|No matching dist", complaint):
        system = f"Python {platform.python_version()} on {platform.platform(terse=True)} ({platform.machine()})"
        return f"One of them has no ready-made build for {system}. README.md names the systems that have them all."
    return "The reason is above."


def hand_over(*arguments: str) -> NoReturn:
    command = [str(PYTHON), *arguments]
    if sys.platform != "win32":
        os.execv(PYTHON, command)
    try:  # Windows has no true exec
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main(sys.argv[1:])
