"""Papers merged into one PDF, with a bookmark for each."""

import io
from collections.abc import Iterable
from typing import BinaryIO

import pikepdf

A4 = (595.276, 841.89)  # in points


def merge(documents: Iterable[tuple[str, bytes]], output: BinaryIO, *, title: str, duplex: bool = False) -> None:
    """For `duplex` printing a blank page follows each odd paper, so that no leaf has two students on it."""
    with pikepdf.new() as book:
        with book.open_outline() as outline:
            for label, pdf in documents:
                outline.root.append(pikepdf.OutlineItem(label, len(book.pages)))
                with pikepdf.open(io.BytesIO(pdf)) as source:
                    book.pages.extend(source.pages)
                if duplex and len(book.pages) % 2:
                    book.add_blank_page(page_size=A4)
        book.docinfo["/Title"] = title
        book.save(output)
