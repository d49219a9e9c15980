"""What a problem's file must hold. Anyone may have written it, so every part is checked before any is used."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.tables.reading import MOST_SCHEMES
from problems.exchange.tables.typed_table import MOST_COLUMNS, MOST_LISTED
from problems.teaching.refusal import RefusedError
from problems.variants.columns import TEXT_COLUMNS, as_name, unit_named
from problems.variants.conventions import LETTER, LONGEST_STATEMENT, Conventions
from problems.variants.row_rule import MOST_PLACES, allowed_places
from problems.wording.errors import explain
from problems.wording.words import words_of
from solver import GivenError
from solver.blackboard.script import MOST_LINES, read_script
from solver.kinds import KINDS
from solver.reading.givens import LARGEST, MOST_SIZES
from solver.reading.schema import MOST_ITEMS, Maybe, Named, Number, Record, Several, Shape, Word, record_of

Test = Callable[[Any], object]


def check_problem(data: Mapping[str, Any]) -> None:
    """Raises RefusedError, which names the field."""
    _need(_among(KINDS)(data.get("kind")), "kind", _("This release of Torsion has no such kind of problem."))
    members: dict[str, Test] = {"kind": bool}
    members |= {"digits": _whole(0, MOST_PLACES["name"]), "columns": _list(MOST_COLUMNS, least=1)}
    members |= {"title": _text(200, least=1), "schemes": lambda part: isinstance(part, dict) and part}
    optional = {"title_en": _text(200), "note": _text(2000), "note_en": _text(2000)}
    optional |= dict.fromkeys(("conventions", "every_scheme", "pictures"), lambda part: isinstance(part, dict))
    _record(data, "", members, optional)
    rows = _check_conventions(data)
    _check_columns(data, rows)

    shape = record_of(KINDS[data["kind"]].givens)
    _need(len(data["schemes"]) <= MOST_SCHEMES and all(map(_text(20, least=1), data["schemes"])), "schemes")
    _check_layout(shape, data.get("every_scheme", {}), "every_scheme")
    for name, layout in data["schemes"].items():
        _check_layout(shape, layout, f"schemes.{name}")
    for name, picture in data.get("pictures", {}).items():
        _need(name in data["schemes"] and isinstance(picture, str), f"pictures.{name}")


def _check_conventions(data: Mapping[str, Any]) -> int:
    """Returns how many rows a table read by a code has."""
    chosen, words = data.get("conventions", {}), words_of(data["kind"])
    optional: dict[str, Test] = {
        "rule": bool,
        "statement": _text(LONGEST_STATEMENT),
        "asks": _list(100, _among(words.topics)),
        "own_symbols": _is_flag,
        "units": lambda part: isinstance(part, dict) and all(_same_dimension(*pair) for pair in part.items()),
        "letters": lambda part: isinstance(part, dict) and all(map(_matching(LETTER), (*part, *part.values()))),
        "steels": _list(MOST_LISTED),
        "statement_en": _text(LONGEST_STATEMENT),
        "steps": _list(
            MOST_LINES, lambda step: isinstance(step, dict) and _list(50, _text(20))(step.get("schemes", []))
        ),
        "tables": lambda part: isinstance(part, dict),
    }
    _record(chosen, "conventions.", {}, optional)
    try:
        read_script({"steps": Conventions(steps=chosen.get("steps", ())).steps_in(), "tables": chosen.get("tables")})
    except GivenError as error:
        raise RefusedError(f"conventions.{explain(error)}") from None
    for i, steel in enumerate(chosen.get("steels", ()), 1):
        stresses: dict[str, Test] = dict.fromkeys(("tau_y", "sigma_y", "sigma_u"), lambda n: _is_number(n) and n > 0)
        _record(steel, f"conventions.steels[{i}].", {"grade": _text(40, least=1)}, stresses | {"alloy": _is_flag})
    if "rule" not in chosen:
        _need(data["digits"] <= MOST_PLACES["digits"], "digits")
        return 10
    rule = chosen["rule"]
    optional = {"places": _list(12, _whole(-8, 11)), "letters": _list(33, _matching("[а-яёa-z]{1,33}"))}
    optional |= {"first": _whole(0, 1), "followed": _is_flag}
    _record(rule, "conventions.rule.", {"by": _among(("digits", "name", "place", "number"))}, optional)
    count = len(rule.get("places", ()))
    is_sound = count == data["digits"] <= MOST_PLACES.get(rule["by"], 0) and bool(count) == (rule["by"] in MOST_PLACES)
    is_sound = is_sound and set(rule.get("places", ())) <= set(allowed_places(rule["by"]))
    _need(is_sound and bool(rule.get("letters")) == (rule["by"] == "name"), "conventions.rule")
    return len(rule.get("letters", ())) or 10


def _check_columns(data: Mapping[str, Any], rows: int) -> None:
    names, lengths = [], {rows} if data["digits"] else set()
    for i, column in enumerate(data["columns"], 1):
        members = {"name": _matching(r"[^\W\d]\w{0,39}"), "values": _list(MOST_LISTED, least=1)}
        optional = {"digit": _whole(1, data["digits"] or 1), "unit": _is_unit, "symbol": _text(30)}
        _record(column, f"columns[{i}].", members, optional)
        _need(column["name"] not in names and as_name(column["name"]) == column["name"], f"columns[{i}].name")
        names.append(column["name"])
        is_value = _text(40, least=1) if column["name"] in TEXT_COLUMNS else _is_number
        lengths |= {len(column["values"])} if "digit" in column else set()
        _need(all(map(is_value, column["values"])), f"columns[{i}].values")
        is_whole = len(lengths) == 1 if "digit" in column else len(column["values"]) == 1
        _need(is_whole, f"columns[{i}].values", _("It needs one value for each row, or one alone if it has no digit."))
        if column["name"] == "scheme":
            _need(
                set(column["values"]) <= data["schemes"].keys(),
                f"columns[{i}].values",
                _("It names a scheme that the file lacks."),
            )
    chosen = data.get("conventions", {})
    marked = Conventions(statement=chosen.get("statement", ""), statement_en=chosen.get("statement_en", "")).marked
    _need(
        set(marked) <= set(names), "conventions.statement", _("The statement names a column that is not in the table.")
    )


def _check_layout(shape: Shape, part: Any, path: str) -> None:
    """Its form alone. Whether it makes a problem is for the audit to say."""
    match shape:
        case Maybe():
            _check_layout(shape.item, part, path)
        case Record():
            _record(part, f"{path}.", {}, {member.name: lambda _part: True for member in shape.members})
            for member in shape.members:
                if member.name in part:
                    _check_layout(member.shape, part[member.name], f"{path}.{member.name}")
        case Several():
            _need(_list(MOST_ITEMS + 1)(part), path)
            for i, item in enumerate(part, 1):
                _check_layout(shape.item, item, f"{path}[{i}]")
        case Word(several=True):
            _need(_list(MOST_ITEMS, _text(200))(part), path)
        case _:
            is_series = isinstance(shape, Named) and path.endswith("sizes") and _list(MOST_SIZES, _is_number)(part)
            _need(_text(200)(part) or is_series or (isinstance(shape, Number) and _is_number(part)), path)


def _record(part: Any, prefix: str, members: Mapping[str, Test], optional: Mapping[str, Test]) -> None:
    _need(isinstance(part, dict), prefix.rstrip("."))
    for name in members:
        _need(name in part, prefix + name, _("This value is needed."))
    for name, value in part.items():
        _need(name in members or name in optional, prefix + name[:50], _("The format has no such field."))
        _need((members.get(name) or optional[name])(value), prefix + name)


def _need(holds: object, path: str, reason: str = "") -> None:
    if not holds:
        reason = reason or _("The format allows no such value here, or it is too large.")
        raise RefusedError(f"{path}: {reason}")


def _text(most: int, least: int = 0) -> Test:
    return lambda part: isinstance(part, str) and least <= len(part) <= most and "\0" not in part


def _matching(pattern: str) -> Test:
    return lambda part: isinstance(part, str) and re.fullmatch(pattern, part)


def _among(options: Collection[str]) -> Test:
    return lambda part: isinstance(part, str) and part in options


def _whole(least: int, most: int) -> Test:
    return lambda part: type(part) is int and least <= part <= most


def _list(most: int, each: Test = lambda _item: True, least: int = 0) -> Test:
    return lambda part: isinstance(part, list) and least <= len(part) <= most and all(map(each, part))


def _is_flag(part: Any) -> bool:
    return isinstance(part, bool)


def _is_number(part: Any) -> bool:
    return type(part) in (int, float) and bool(abs(part) <= LARGEST)


def _is_unit(part: Any) -> bool:
    try:
        return isinstance(part, str) and bool(unit_named(part))
    except KeyError:
        return False


def _same_dimension(ours: Any, theirs: Any) -> bool:
    return _is_unit(ours) and _is_unit(theirs) and unit_named(ours).dimension == unit_named(theirs).dimension
