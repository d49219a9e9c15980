"""A column's heading as booklets print it: `M₃/M`, `l, м`, `[τ] (MPa)`, `Сталь`."""

import re

from django.utils.translation import gettext as _

from problems.notation.text import language
from problems.variants.layout import latin
from problems.variants.table import Column
from solver.reading.unit_names import find_unit
from solver.worksheet.units import UNITS, Unit

_GREEK = {"α": "alpha", "γ": "gamma", "θ": "theta", "σ": "sigma", "τ": "tau", "φ": "phi", "ψ": "psi", "ω": "omega"}
_WORDS = {"material": r"(?i)(марка )?(материал|стал[ьи]|material|steel|grade).*", "scheme": r"(?i).*(схем|scheme).*"}
_HEADING = re.compile(
    r"(?P<symbol>\[?(?P<name>[^\W\d]\w{0,19})\]?) ?(?:[,;/ ] ?(?P<unit>[^(\[].*)|,? ?[(\[](?P<inner>.+)[)\]])?"
)


def heading(column: Column) -> str:
    if column.name in _WORDS:
        return _("Steel") if column.name == "material" else _("Scheme")
    unit = column.measure.name(language())
    return f"{column.name}{'/' if column.measure.parameter else ', '}{unit}" if unit else column.name


def read_heading(text: str) -> Column | None:
    """A column with no values yet, or None if this names none."""
    if column := read_text_heading(text):
        return column
    found = _HEADING.fullmatch(text)
    if found is None:
        return None
    name = "".join(_GREEK.get(letter, letter) for letter in latin(found["name"]))
    unit = _unit(found["unit"] or found["inner"] or "")
    if unit is None or not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name):
        return None
    return Column(name, (), unit=unit.en, symbol=symbol if (symbol := latin(found["symbol"])) != name else "")


def read_text_heading(text: str) -> Column | None:
    return next((Column(name, ()) for name, pattern in _WORDS.items() if re.fullmatch(pattern, text)), None)


def _unit(written: str) -> Unit | None:
    """Case tells the parameter M from the metre."""
    exact = (unit for unit in UNITS if written in (unit.en, unit.ru) or (unit.parameter and latin(written) == unit.en))
    loose = (find_unit(written, unit.dimension) for unit in UNITS)
    return next(exact, None) or next(filter(None, loose), None)
