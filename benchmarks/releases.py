"""This code and the release of format 2 side by side, each with a copy of the same term."""

import json
import shutil
import sqlite3
import subprocess
import sys
import tarfile
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from benchmarks.visitor import Visitor
from tests.running import ROOT, Site, environment

EARLIER = "8525198"


@dataclass(frozen=True)
class Release:
    code: Path
    data: Path
    term: dict  # see probe.fill

    @property
    def program(self):
        return sys.executable, str(self.code / "manage.py")

    def site(self, **options):
        return Site(self.data, program=self.program, cwd=self.code, **options)

    def teacher(self, site):
        visitor = Visitor(site.port)
        visitor.cookies.load(self.term["cookies"])
        return visitor

    def forget_papers(self):
        shutil.rmtree(self.data / "papers", ignore_errors=True)
        with closing(sqlite3.connect(self.data / "torsion.sqlite3")) as database, database:
            database.execute("DELETE FROM problems_printjob")

    def probe(self, *arguments):
        command, pipes = [sys.executable, ROOT / "benchmarks" / "probe.py", *arguments], subprocess.PIPE
        return subprocess.Popen(
            command, cwd=self.code, env=environment(self.data), stdin=pipes, stdout=pipes, text=True
        )


def both(folder):
    """The earlier release makes the term, and this one opens a copy of it. Both run on the libraries of this one."""
    old, term = Release(folder / "earlier", folder / "earlier-data", {}), folder / "term.json"
    if not term.exists():
        subprocess.run(["git", "archive", "-o", folder / "earlier.tar", EARLIER], cwd=ROOT, check=True)
        with tarfile.open(folder / "earlier.tar") as archive:
            archive.extractall(old.code, filter="data")
        term.write_text(old.probe("fill").communicate()[0])
        shutil.copytree(old.data, folder / "data")
    made = json.loads(term.read_text())
    return Release(ROOT, folder / "data", made), Release(old.code, old.data, made)
