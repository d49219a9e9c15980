"""The problems that a command is told to work on: by variant code, or by a file of givens."""

from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from sys import stdin
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from problems.exchange.files import limits
from problems.exchange.files.reading_json import read_records
from problems.teaching.refusal import RefusedError
from problems.variants.catalogue import catalogue_of
from problems.variants.table import built_in
from problems.wording.errors import explain
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Problem


def add_kind(parser: ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", choices=KINDS, help=", ".join(KINDS))


def add_problems(parser: ArgumentParser, *, everything: bool = False) -> None:
    add_kind(parser)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--variant", nargs="+", action="extend", metavar="CODE", help="codes in the kind's table")
    source.add_argument("--given", metavar="FILE", help="givens as JSON: one object, or one a line; - reads the input")
    if everything:
        source.add_argument("--all", action="store_true", help="every variant of the table")


def chosen_problems(options: dict[str, Any]) -> Iterator[tuple[str | None, Problem]]:
    """Bad input is found before the first problem is given, so that a failed command prints nothing."""
    if options["given"]:
        catalogue, problems = catalogue_of(None), []
        for place, record in records_in(options["given"]):
            with blamed_on(place):  # a whole line of `solve --json` may be fed back
                problems.append((None, Problem(KINDS[options["kind"]], record.get("given", record), catalogue)))
        return iter(problems)
    table = built_in(options["kind"])
    indexes = range(table.size) if options.get("all") else [table.index(code) for code in options["variant"]]
    return ((code, table.problem(code)) for code in map(table.code, indexes))


def records_in(path: str) -> list[tuple[str, dict[str, Any]]]:
    """Each with the words that name its place in the file."""
    with blamed_on(path):
        records = read_records(read_file(path, limits.INPUT_BYTES))
    return [(_("%(file)s, line %(line)s") % {"file": path, "line": line}, record) for line, record in records]


def read_file(path: str | Path, most: int = limits.UPLOAD_BYTES) -> bytes:
    with nullcontext(stdin.buffer) if str(path) == "-" else Path(path).open("rb") as file:
        return limits.read_within(file, most)


@contextmanager
def blamed_on(place: str) -> Iterator[None]:
    try:
        yield
    except (GivenError, RefusedError) as error:
        raise CommandError(f"{place}: {explain(error) if isinstance(error, GivenError) else error}") from None
