"""The names under which people write units: in either language, in any case, short or spelt out, with any prefix."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import product
from math import isclose, pi

from solver.reading.characters import look_alike, tidy
from solver.worksheet.units import AFTER_A_SYMBOL, DEGREE, UNITS, Unit, parameter

Scales = Mapping[str, float]  # by spellings, which spaces part

KILOGRAM_FORCE, POUND_FORCE, INCH = 9.80665, 4.4482216152605, 0.0254
METRIC_HORSEPOWER = 75 * KILOGRAM_FORCE
_BY_ENGLISH_NAME = {unit.en: unit for unit in (*UNITS, *AFTER_A_SYMBOL)}

# A word becomes its symbol before anything else is read.
_WORDS = {
    "кгс": r"килограмм\w*([ -]сил\w*)?|kilograms?([ -]force)?",
    "Н": r"ньютон\w*?(?=метр|милли|санти|\b)|newtons?",
    "м": r"метр\w*|met(er|re)s?",
    "Па": r"паскал\w*|pascals?",
    "Дж": r"джоул\w*|joules?",
    "Вт": r"ватт\w*|watts?",
    "рад": r"радиан\w*|radians?",
    "град": r"градус\w*|degrees?",
    "об": r"оборот\w*|rev(olution)?s?\b",
    "мин": r"минут\w*|minutes?",
    "с": r"сек(унд\w*)?|sec(ond)?s?",
    "%": r"процент\w*|per ?cent",
    "/": r"\b(на|в|per)\b",
}
_POWERS = {"2": r"кв(адратн\w+|\.| )|sq(uare|\.| )", "3": r"куб(ическ\w+|\.| )|cubic"}
_MILLI, _MEGA = {"милли milli": 1e-3}, {"мега mega": 1e6}
_LARGE = {"к k кило kilo": 1e3, "Г G гига giga": 1e9, **_MILLI, **_MEGA}
_SMALL = {"мк μ u микро micro": 1e-6, "м m": 1e-3, **_MILLI}


def find_unit(text: str, dimension: str) -> Unit | None:
    """Finds a unit among the units in which numbers are shown."""
    return _shown().get(spelling(text), {}).get(dimension)


def meanings(written: str) -> Mapping[str, float]:
    """Returns a written unit's size in SI, by dimension: `м` is a metre in one field and the parameter M in another."""
    return _every_spelling().get(spelling(_in_symbols(tidy(written))), {})


@lru_cache(maxsize=1024)
def spelling(written: str) -> str:
    """A unit's name without what people write differently: case, alphabet, and the signs between its parts."""
    return re.sub(r"[][ *.^_(){}х]|(?<=[^\W\d])-(?=[^\W\d])", "", look_alike(tidy(written)))


@lru_cache(maxsize=1024)
def _in_symbols(written: str) -> str:
    """The letter m is milli or mega as its case says. In one case throughout, and in мПа, it is the usual one."""
    written = re.sub(r"(?<!\w)[mм](?=[NHН](?![A-ZА-Я])|W|Вт)", "milli", written)
    written = re.sub(r"(?<!\w)[MМ](?=J|Дж)", "mega", written)
    for symbol, word in _WORDS.items():
        written = re.sub(f"(?i){word}", symbol, written)
    # Without the sign between their parts, кгс·м and кг·см would be one.
    written = re.sub(r"(?i)\bкг[сc]?(?=[ *.-])", "kgf", re.sub(r"(?i)\bт[сc]?(?=[ *.-])", "tf", written))
    for power, word in _POWERS.items():
        written = re.sub(rf"(?i)\b(?:{word}) ?(?P<unit>\w+)", rf"\g<unit>{power}", written)
    return written


@cache
def _shown() -> dict[str, dict[str, Unit]]:
    spellings: dict[str, dict[str, Unit]] = {}
    for unit in UNITS:
        for written in filter(None, (unit.en, unit.ru, *unit.spellings)):
            spellings.setdefault(spelling(written), {})[unit.dimension] = unit
    return spellings


@cache
def _every_spelling() -> dict[str, dict[str, float]]:
    found = {name: {d: unit.scale for d, unit in units.items()} for name, units in _shown().items()}
    for dimension, scales in _composed():
        for name, scale in scales.items():
            found.setdefault(name, {}).setdefault(dimension, scale)
    return found


def _composed() -> Iterator[tuple[str, dict[str, float]]]:
    one = {"": 1.0}
    length = _joined(one | _SMALL | {"с c санти centi": 1e-2, "д d деци": 0.1}, {"м m": 1}) | _joined(
        {"in": INCH, "ft": 12 * INCH}
    )
    force = _joined(one | _LARGE | {"М M": 1e6, "да da": 10}, {"Н N": 1}) | _joined(
        {"кгс кг kgf kg": KILOGRAM_FORCE, "тс т tf": 1000 * KILOGRAM_FORCE, "lbf lb": POUND_FORCE}
    )
    angle = _joined(one | _SMALL, {"рад rad": 1}) | _joined({"° град deg": pi / 180, "'": pi / 10800})
    area, volume, inertia = ({f"{name}{n}": scale**n for name, scale in length.items()} for n in (2, 3, 4))
    moment = _joined(force, length)
    psi = POUND_FORCE / INCH**2
    yield from {"length": length, "area": area, "volume": volume, "inertia": inertia, "force": force}.items()
    yield "moment", moment
    yield "distributed", _joined(moment, _per({"м": 1}))
    yield "stress", _joined(one | _LARGE | {"М M": 1e6}, {"Па Pa": 1}) | _joined({"psi": psi, "ksi": 1000 * psi})
    yield "stress", _joined(force, _per(area))
    yield "energy", _joined(one | _LARGE | _SMALL, {"Дж J": 1}) | moment
    yield "power", _joined(one | _LARGE | {"М M": 1e6}, {"Вт W": 1}) | _joined({"лс": METRIC_HORSEPOWER})
    yield "angle", angle
    yield "line load", _joined(force, _per(length))
    yield "compliance", _joined(length, {f"/{name}": 1 / scale for name, scale in force.items()})
    yield "rigidity", _joined(force, area)
    yield "weight", _joined(force, _per(volume))
    yield "temperature", _joined({"° град deg": 1}, {"": 1, "с": 1})
    yield "twist", _joined(angle | one | {"мин": pi / 10800}, _per(length)) | _joined({"1": 1}, _per(length))
    yield "speed", _joined({"рад rad 1": 1} | one, _per(_joined({"с s": 1})))
    yield "turns", _joined({"об r 1": 1}, _per(_joined({"мин min": 1})))


def _joined(*parts: Scales) -> dict[str, float]:
    """Returns each spelling of the first part followed by each of the second. One that has two meanings is left out."""
    joined = {"": 1.0}
    for part in parts:
        names = {look_alike(name): scale for names, scale in part.items() for name in names.split(" ")}
        pairs = [(a + b, first * second) for (a, first), (b, second) in product(joined.items(), names.items())]
        counts = Counter(name for name, _scale in pairs)
        joined = {name: scale for name, scale in pairs if counts[name] == 1}
    return joined


def _per(units: Scales) -> dict[str, float]:
    """Spells a divisor both as `/м2` and as `м-2`."""
    raised = {re.sub("([2-4]?)$", lambda n: f"-{n[1] or 1}", name, count=1): 1 / scale for name, scale in units.items()}
    return {f"/{name}": 1 / scale for name, scale in units.items()} | raised


@lru_cache(maxsize=512)
def unit_named(name: str) -> Unit:
    """Finds a unit by its English name, as `/T` for a ratio to T, or as a booklet wrote it, such as `кгс·м`.

    One that is written in Latin letters has our name for it in Russian, and a degree is always its sign.
    Raises KeyError if it is none of these.
    """
    if name in _BY_ENGLISH_NAME:
        return _BY_ENGLISH_NAME[name]
    if re.fullmatch(r"/[^\W\d]\w{0,19}", name):
        return parameter(name[1:])
    for dimension, scale in meanings(name[:40]).items():
        ours = next((unit for unit in UNITS if unit.dimension == dimension and isclose(unit.scale, scale)), None)
        if ours is DEGREE:
            return ours
        return Unit(dimension, scale, name, ours.ru if ours and not re.search("[а-я]", name, re.IGNORECASE) else name)
    raise KeyError(name)
