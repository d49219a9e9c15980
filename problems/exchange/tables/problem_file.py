"""A whole problem, with its pictures, as one file. docs/problem-file.md describes the format."""

import base64
import binascii
import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import tomli_w
from django.utils.translation import gettext as _

from problems.exchange.files import limits
from problems.exchange.files.decoding import decode
from problems.exchange.files.images import read_picture
from problems.exchange.tables.soundness import checked
from problems.teaching.refusal import RefusedError
from problems.variants.definition import Definition
from problems.variants.pictures import address_of
from problems.variants.problem_file import ProblemFile
from solver.reading.catalogue import STANDARD_SERIES, Catalogue

FORMAT, VERSION = "torsion-problem", 1
MOST_BYTES = 16 * limits.MB  # room for fifty pictures
# tomllib's time and memory grow as the square of the parts of a dotted key. Ours have at most five.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_LONG_KEY = re.compile(rf"(?m)(?:^|[\[{{,])[ \t]*+(?:{_KEY_PART}[ \t]*+\.[ \t]*+){{30}}")


def write_problem_file(definition: Definition) -> bytes:
    """The teacher's own steels and series go with it, since a colleague has neither."""
    grades = [*(definition.named["material"].values if "material" in definition.named else ())]
    grades += [layout["material"] for layout in definition.schemes.values() if layout.get("material", "=")[0] != "="]
    steels = [steel for grade in dict.fromkeys(grades) if (steel := definition.known.steel(grade)).tau_y]
    whole = replace(
        definition,
        conventions=replace(definition.conventions, steels=steels),
        schemes={name: _with_its_sizes(layout, definition.catalogue) for name, layout in definition.schemes.items()},
        pictures={name: address_of(picture) for name, picture in definition.pictures.items()},
    )
    written = _without_nulls({"format": FORMAT, "version": VERSION, **ProblemFile.of(whole).as_json()})
    return tomli_w.dumps(written, multiline_strings=True).encode()


def is_problem_file(data: bytes) -> bool:
    return FORMAT.encode() in data[:2000].replace(b"\0", b"")


def read_problem_file(data: bytes, catalogue: Catalogue) -> Definition:
    """Raises RefusedError, which names the cause."""
    try:
        text = decode(limits.within(data, MOST_BYTES)).replace("\r\r\n", "\n")
        if _LONG_KEY.search(text):
            raise ValueError(_("a key has too many parts"))
        written = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        reason = _("This file is damaged, or was cut short: %(error)s") % {"error": str(error)[:200]}
        raise RefusedError(reason if is_problem_file(data) else _not_ours()) from None
    if written.pop("format", None) != FORMAT or type(version := written.pop("version", None)) is not int:
        raise RefusedError(_not_ours())
    if version > VERSION:
        raise RefusedError(_("This problem was written by a later release of Torsion. Update Torsion first."))
    definition = checked(written).definition(catalogue)
    ours = [steel for steel in definition.conventions.steels if steel != catalogue.steel(steel.grade)]
    pictures = {name: _made_anew(name, address) for name, address in definition.pictures.items()}
    return replace(definition, conventions=replace(definition.conventions, steels=ours), pictures=pictures)


def _not_ours() -> str:
    return _(
        "This is not the file of a Torsion problem. One is made by “Export for a colleague” on the problem's page."
    )


def _made_anew(scheme: str, address: str) -> str:
    try:
        return read_picture(base64.b64decode(address.partition("base64,")[2]))
    except (RefusedError, binascii.Error, ValueError) as error:
        reason = error if isinstance(error, RefusedError) else _("Its picture is damaged.")
        raise RefusedError(f"{_('Scheme')} {scheme}. {reason}") from None


def _with_its_sizes(layout: Mapping[str, Any], catalogue: Catalogue) -> Mapping[str, Any]:
    name = layout.get("sizes")
    if not isinstance(name, str) or name in STANDARD_SERIES or name not in catalogue.series:
        return layout
    return {**layout, "sizes": catalogue.series[name].sizes.tolist()}


def _without_nulls(part: Any) -> Any:
    """TOML has none. A member is left out, and an item of a list is an empty text."""
    if isinstance(part, Mapping):
        return {name: _without_nulls(value) for name, value in part.items() if value is not None}
    if isinstance(part, list | tuple):
        return ["" if value is None else _without_nulls(value) for value in part]
    return part
