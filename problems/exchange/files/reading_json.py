"""Files of JSON objects: one, one a line, or a list of them."""

import json
import re
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.decoding import decode
from problems.teaching.refusal import RefusedError

_SPACE = re.compile(r"\s*")


def read_records(data: bytes) -> list[tuple[int, dict[str, Any]]]:
    """Returns each object with the line on which it starts."""
    text = re.sub("\r\n?", "\n", decode(data))
    decoder = json.JSONDecoder(object_pairs_hook=_object)
    records, line, position, counted = [], 1, 0, 0
    while (position := _after_space(text, position)) < len(text):
        line, counted = line + text.count("\n", counted, position), position
        try:
            value, position = decoder.raw_decode(text, position)
        except (ValueError, RecursionError) as error:
            where = {"line": getattr(error, "lineno", line), "column": getattr(error, "colno", 1)}
            raise RefusedError(_("This is not valid JSON: see line %(line)s, column %(column)s.") % where) from None
        for record in value if isinstance(value, list) else [value]:
            if not isinstance(record, dict):
                raise RefusedError(_("Line %(line)s must be a JSON object, in braces.") % {"line": line})
            records.append((line, record))
    if not records:
        raise RefusedError(_("The file is empty."))
    return records


def _after_space(text: str, position: int) -> int:
    space = _SPACE.match(text, position)
    return space.end() if space else position


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for written, value in pairs:
        if (name := written.strip()) in record:
            raise RefusedError(_("The field %(name)s is given twice.") % {"name": name[:50]})
        record[name] = value.strip() if isinstance(value, str) else value
    return record
