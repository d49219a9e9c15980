"""What the commands `keys` and `sheets` share: rendering on every core, with a progress bar."""

import io
import os
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import django
from django.core.management import CommandError
from django.db import connections
from tqdm import tqdm

from problems.documents import pdf, press
from problems.documents.papers import Paper, Part, What
from problems.management.base import TorsionCommand
from problems.management.inputs import add_problems, chosen_problems
from problems.variants.frozen import freeze
from problems.wording.topics import KINDS

WORTH_A_PROCESS = 4  # papers


class PrintingCommand(TorsionCommand):
    what: What

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.pdf")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = chosen_problems(options)
        papers = [Paper(self.what, options["lang"], [Part(freeze(problem), code or "")]) for code, problem in chosen]
        if not pdf.available():
            raise CommandError(pdf.how_to_install())
        printed = tqdm(_printed(papers), total=len(papers), disable=None, leave=False)
        book = io.BytesIO()  # the output is touched only once every page is ready
        press.merge(
            zip((paper.label for paper in papers), printed, strict=True), book, title=str(KINDS[options["kind"]])
        )
        options["output"].write_bytes(book.getvalue())
        self.note(str(options["output"]))


def _printed(papers: Sequence[Paper]) -> Iterator[bytes]:
    processes = min(os.cpu_count() or 1, len(papers) // WORTH_A_PROCESS)
    if processes < 2:
        yield from map(press.printed, papers)
        return
    connections.close_all()
    with ProcessPoolExecutor(processes, initializer=django.setup) as pool:
        yield from pool.map(press.printed, papers)
