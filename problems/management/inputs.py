"""The problems that a command is told to work on: by variant code, or by a file of givens."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from sys import stdin
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from problems.exchange.files import limits
from problems.exchange.files.reading_json import read_records
from problems.exchange.tables.problem_file import MOST_BYTES, read_problem_file
from problems.teaching.refusal import RefusedError
from problems.variants.built_in_data import built_in_files
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import Definition, built_in
from problems.wording.errors import explain
from problems.wording.words import KIND_TITLES
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Kind
from solver.posing import Posing
from solver.reading.catalogue import Catalogue
from solver.variant import Variant


def add_kind(parser: ArgumentParser) -> None:
    known = ", ".join(dict.fromkeys([*KINDS, *built_in_files()]))
    parser.add_argument("kind", metavar="KIND", type=_kind_or_file, help=f"{known}; or the file of a problem")


def add_problems(parser: ArgumentParser, *, everything: bool = False) -> None:
    add_kind(parser)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--variant", nargs="+", action="extend", metavar="CODE", help="codes in the problem's table")
    source.add_argument("--given", metavar="FILE", help="givens as JSON: one object, or one a line; - reads the input")
    if everything:
        source.add_argument("--all", action="store_true", help="every variant of the table")


@dataclass(frozen=True)
class Chosen:
    """What a command's first argument names: a kind, a built-in problem, or a problem's file."""

    name: str

    @cached_property
    def definition(self) -> Definition:
        if self.name in KINDS or self.name in built_in_files():
            return built_in(self.name)
        with blamed_on(self.name):
            return read_problem_file(read_file(self.name, MOST_BYTES), catalogue_of(None))

    @property
    def kind(self) -> Kind[Any]:
        return KINDS.get(self.name) or self.definition.kind

    @cached_property
    def catalogue(self) -> Catalogue:
        return catalogue_of(None) if self.name in KINDS else self.definition.known

    def with_givens(self, given: object) -> Variant:
        posing = Posing() if self.name in KINDS else Posing(asks=self.definition.asks)
        return Variant(self.kind, given, self.catalogue, posing)

    def title(self, options: dict[str, Any]) -> str:
        return str(KIND_TITLES[self.kind.name]) if options["given"] else self.definition.title

    def problems(self, options: dict[str, Any]) -> Iterator[tuple[str | None, Variant]]:
        """Bad input is found before the first problem is given, so that a failed command prints nothing."""
        if options["given"]:
            problems = []
            for place, record in records_in(options["given"]):
                with blamed_on(place):  # a whole line of `solve --json` may be fed back
                    problems.append((None, self.with_givens(record.get("given", record))))
            return iter(problems)
        definition = self.definition
        return iter(
            [
                (code, definition.variant(code))
                for code in (definition.code(definition.index(c)) for c in options["variant"])
            ]
        )


def _kind_or_file(name: str) -> str:
    if name in KINDS or name in built_in_files() or Path(name).exists():
        return name
    raise ArgumentTypeError(f"{name!r} is neither a file nor one of: {', '.join({**KINDS, **built_in_files()})}")


def records_in(path: str) -> list[tuple[str, dict[str, Any]]]:
    """Returns each record with the words that name its place in the file."""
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
