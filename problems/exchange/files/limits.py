"""How much a file may hold. Each limit is far above a real one's size, and is checked before the work is done."""

from typing import IO

from django.utils.translation import gettext as _

from problems.teaching.refusal import RefusedError

MB = 2**20
UPLOAD_BYTES = 5 * MB
WRITTEN_WORK_BYTES = 19 * MB  # a photograph or a PDF, which must fit into a request of 20
UNPACKED_BYTES = 30 * MB
INPUT_BYTES = 50 * MB  # of JSON, for a command
ROWS = 5000
COLUMNS = 200
CELL = 2000  # characters


def read_within(file: IO[bytes], most: int = UPLOAD_BYTES) -> bytes:
    return within(file.read(most + 1), most)


def within(data: bytes, most: int = UPLOAD_BYTES) -> bytes:
    if len(data) > most:
        raise RefusedError(_("The file is larger than %(size)s MB.") % {"size": most // MB})
    return data
