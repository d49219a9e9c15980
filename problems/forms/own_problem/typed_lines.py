"""A teacher's lines and look-up tables as they are typed into the editor, and as a problem keeps them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from problems.notation.text import in_language, language
from solver import GivenError
from solver.blackboard.dimensions import unit_written
from solver.blackboard.script import LONGEST_TEXT, MOST_LINES, MOST_ROWS, MOST_SLIPS, MOST_TABLES, measured
from solver.errors import UnreadableError

Stored = dict[str, Any]  # a line, as a problem's file has it

_EQUATION = re.compile(r"([^=<>≤≥(]*?)\s*:?=\s*(.*)", re.DOTALL)
_WITH_UNIT = re.compile(r"(.*?)(?:,\s+|\t+)([^,;(){}\t]+)")


def equation_of(line: Mapping[str, Any]) -> str:
    return f"{line['name']} = {line['formula']}" if line["name"] else str(line["formula"])


def text_of(owner: Mapping[str, Any], name: str) -> str:
    return in_language(owner.get(name, ""), owner.get(f"{name}_en", ""))


def read_line(written: str, unit: str = "") -> Stored:
    """`σ = F/A`, perhaps with its unit after a comma."""
    name, formula = found.groups() if (found := _EQUATION.fullmatch(written)) else ("", written)
    with suppress(UnreadableError):
        if not unit and (apart := _WITH_UNIT.fullmatch(formula)) and unit_written(apart[2]).en:
            formula, unit = apart.groups()
    return {"name": name, "formula": formula} | ({"unit": unit} if unit else {})


def sent_lines(data: Mapping[str, Any], before: Sequence[Stored], schemes: Sequence[str]) -> dict[int, Stored]:
    """Returns the lines that were sent, by the numbers of their rows. An empty row is no line."""
    lines = {}
    for i in range(MOST_LINES):
        if not (written := _sent(data, f"line{i}")):
            continue
        line = read_line(written, _sent(data, f"unit{i}")) | ({} if f"asked{i}" in data else {"asked": False})
        for name in ("title", "note"):
            line |= _with_twin(name, _sent(data, f"{name}{i}"), before)
        old_slips = [slip for old in before for slip in old.get("slips", ())]
        slips = [
            {"formula": formula} | _with_twin("message", _sent(data, f"message{i}-{k}"), old_slips)
            for k in range(MOST_SLIPS)
            if (formula := _sent(data, f"slip{i}-{k}"))
        ]
        ticked = [name for k, name in enumerate(schemes) if f"scheme{i}-{k}" in data]
        also = [formula for k in range(MOST_SLIPS) if (formula := _sent(data, f"also{i}-{k}"))]
        lines[i] = line | {
            name: part for name, part in {"also": also, "slips": slips, "schemes": ticked}.items() if part
        }
    return lines


def pasted_lines(data: Mapping[str, Any]) -> list[Stored]:
    rows = str(data.get("block", "")).replace("\0", "").splitlines()
    return [read_line(row.strip().rstrip(";")[:LONGEST_TEXT]) for row in rows if row.strip()]


def sent_tables(data: Mapping[str, Any]) -> dict[str, list[list[str]]]:
    """Two of one name are both kept: the second gets a prime."""
    tables: dict[str, list[list[str]]] = {}
    for k in range(MOST_TABLES):
        name, rows = _sent(data, f"table{k}")[:30], str(data.get(f"rows{k}", ""))[:20_000].replace("\0", "")
        while name in tables:
            name += "′"
        if name or rows.strip():
            tables[name] = list(_pairs(rows))[: MOST_ROWS + 1]
    return tables


def rows_of(pairs: Sequence[Sequence[object]]) -> str:
    written = "\n".join("; ".join(map(str, pair)) for pair in pairs)
    return written if language() == "en" else re.sub(r"(?<=[0-9])\.(?=[0-9])", ",", written)


def _pairs(pasted: str) -> Iterator[list[str]]:
    """Down two columns or along two rows, with or without a heading."""
    lines = (line.strip() for line in pasted.splitlines() if line.strip())
    rows = [
        [cell.strip() for cell in re.split(r"[;\t|]" if re.search(r"[;\t|]", line) else r",? +", line)]
        for line in lines
    ]
    rows = [[cell for cell in row if cell] for row in rows]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
        rows = [list(pair) for pair in zip(*rows, strict=True)]
    if len(rows) < 3 or any(map(_is_number, rows[0])):
        return iter(rows)
    units = [_unit_in(heading) for heading in rows[0]] if len(rows[0]) == 2 else []
    return ([_with_unit(cell, unit) for cell, unit in zip_longest(row, units[: len(row)])] for row in rows[1:])


def _unit_in(heading: str) -> str:
    """Returns the unit in a heading, as in `Jx, см4` and `t (°C)`."""
    found = re.fullmatch(r".+?(?:, *(.+)|\((.+)\)|\[(.+)\])", heading)
    return next(filter(None, found.groups())) if found else ""


def _with_unit(cell: str, unit: str | None) -> str:
    """Adds the heading's unit to a cell, unless the cell has its own."""
    is_bare = _is_number(cell) and not measured(cell, "").unit.en
    return f"{cell} {unit}" if unit and is_bare and _is_number(f"{cell} {unit}") else cell


def _is_number(cell: str) -> bool:
    try:
        return bool(measured(cell, ""))
    except GivenError:
        return False


def _sent(data: Mapping[str, Any], name: str) -> str:
    return str(data.get(name, "")).replace("\0", "").strip()[:LONGEST_TEXT]


def _with_twin(name: str, written: str, before: Sequence[Mapping[str, Any]]) -> dict[str, str]:
    """A text that comes back as it was shown keeps its twin in the other language."""
    same = next((old for old in before if written and text_of(old, name) == written), {name: written})
    return {part: same[part] for part in (name, f"{name}_en") if same.get(part)}
