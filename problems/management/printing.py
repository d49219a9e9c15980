"""What the commands `keys` and `sheets` share: rendering on every core, with a progress bar."""

import io
import os
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import django
from django.core.management import CommandError
from django.db import connections
from django.utils.translation import gettext as _
from tqdm import tqdm

from problems.documents.papers import Paper, PaperPart, What
from problems.documents.pdf import cache, engine
from problems.documents.pdf.merging import merge
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_problems
from solver.frozen import FrozenVariant

WORTH_A_PROCESS = 4  # papers


class PrintingCommand(TorsionCommand):
    what: What

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.pdf")
        parser.add_argument("--duplex", action="store_true", help="start each paper on a new leaf")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = Chosen(options["kind"])
        name = chosen.title(options)
        parts = (
            PaperPart(FrozenVariant.of(variant), code or "", name=name) for code, variant in chosen.problems(options)
        )
        papers = [Paper(self.what, options["lang"], [part]) for part in parts]
        if not engine.available():
            raise CommandError(engine.how_to_install())
        printed = list(zip(papers, tqdm(_printed(papers), total=len(papers), disable=None, leave=False), strict=True))
        if ready := [(paper.label, document) for paper, document in printed if document]:
            book = io.BytesIO()  # the output is touched only once it is whole
            merge(ready, book, title=name, duplex=options["duplex"])
            options["output"].write_bytes(book.getvalue())
            self.note(str(options["output"]))
        if failed := [paper.label for paper, document in printed if not document]:
            raise CommandError(f"{_('Could not be made')}: {', '.join(failed)}")


def _printed(papers: Sequence[Paper]) -> Iterator[bytes | None]:
    processes = min(os.cpu_count() or 1, len(papers) // WORTH_A_PROCESS)
    if processes < 2:
        yield from map(cache.printed_if_possible, papers)
        return
    connections.close_all()
    with ProcessPoolExecutor(processes, get_context("spawn"), initializer=django.setup) as pool:
        yield from pool.map(cache.printed_if_possible, papers)
