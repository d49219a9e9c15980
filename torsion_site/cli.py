"""The `torsion` command."""

import io
import os
import sys
from importlib import import_module

COMMANDS = (
    *("serve", "solve", "grade", "keys", "sheets", "audit", "read_table", "import_roster", "export_moodle"),
    *("backup", "restore", "reset_password", "worker", "checkup"),
)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsion_site.settings")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is worth a thread pool
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # Windows' code pages lack τ
    import django
    from django.core.management import execute_from_command_line

    arguments = sys.argv[1:]
    try:
        django.setup()
    except OSError as error:
        sys.exit(f"Torsion cannot use its data folder ({error}). Name another in TORSION_DATA.")
    if arguments in (["--help"], ["-h"], ["help"]):
        for name in COMMANDS:
            print(f"{name:16}{import_module(f'problems.management.commands.{name}').Command.help}")
        print("\nAdd --help after a command to see its options.")
        return
    if not arguments or arguments[0].startswith("-"):
        arguments.insert(0, "serve")
    try:
        execute_from_command_line(["torsion", *arguments])
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)
