"""A column's heading as booklets print it: `M₃/M`, `Мощность Р1, кВт`, `a = b = c, м`, `[τ] (MPa)`, `Сталь`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from problems.exchange.files.tabs import PICTURE
from problems.notation.text import language
from problems.variants.columns import ALLOWED, GREEK, Column, as_name, latin, name_of_words
from solver.reading.characters import tidy
from solver.reading.unit_names import find_unit, meanings
from solver.worksheet.units import AFTER_A_SYMBOL, UNITS

_WORDS = {
    "material": r"(?i)(марка )?(материал|стал[ьи]|material|steel|grade).*",
    "scheme": r"(?i).*(схем|scheme).*|(№|номер|no\.?)? ?(рис|рисун\w+|черт[её]ж\w*|fig|figure)\b.*",
}
_OF_A_CHOICE = re.compile(
    r"(?i)(№|номер|no\.?)? ?(тип|вид|форма|сечени|способ|опор|закреплени|type|shape|section|support)"
)
_OF_A_TEMPERATURE = re.compile(r"(?i).*(температур|нагрев|temperature).*|Δ?t[0-9]?°?")
_USUAL = {  # the symbols of headings that are words alone
    "мощност|power": "P", "угловая скорость|angular": "ω", "частота|число оборотов": "n", "длин|length": "l",
    "диаметр|diameter": "d", "допуска.* напряж|allowable stress": "[τ]", "момент|moment": "M",
    "модуль (продольной )?упругости(?! при сдвиге| (второго|II) рода)|.*elasticity": "E", "модуль|modulus": "G",
    "площад|area": "A", "сила|force": "F", "зазор|gap": "Δ",
    "(№|номер)? ?двутавр": "Nдв", "(№|номер)? ?швеллер": "Nшв",
    "(№|номер)? ?угол[ок]": "Nуг", "(№|номер) ?профил": "Nпр", r"(no\.? )?i[- ]?beam": "NI", r"(no\.? )?channel": "Nch",
}  # fmt: skip
_PROFILE = re.compile(r"(?i).*(двутавр|швеллер|угол[ок]|профил|труб|сечени|размер|beam|channel|angle|profile|size)")
_DESIGNATION = r"(?i)[^0-9]{0,12}[0-9.,]+( ?[×xх*/] ?[0-9.,]+){1,3}|(№ ?)?[0-9.,]+ ?[абвкпушab][0-9]?"
_NUMBER = re.compile(r"[-−–+]? ?[.,]?[0-9]")
_SYMBOL = re.compile(
    r"(?P<open>\[?)(?P<letter>Δ[A-Za-zα-ωА-Я](?![a-zа-я])|[^\W\d_])(?P<rest>\w{0,19})(?P<primes>′*)(?P<close>\]?)(?P<after>\w{0,6})"
)
_OF_PARAMETERS = re.compile(r" ?/ ?\(?(?P<load>[qFPР])\*?(?P<length>[laа])(?P<power>\^?2|)\)?$")  # as in M/(q·l²)
_POWER = r"[*xх]? ?10 ?\^? ?(?P<power>-?[0-9]{1,2})"  # copying may have lowered the exponent
_SHARE = re.compile(r" ?(?P<minus>-?) ?(?:(?P<times>[1-9][0-9]?(?:[.,][0-9]+)?|0[.,][0-9]*[1-9])\*?)?(?P<rest>.*)")


class Heading(NamedTuple):
    columns: Sequence[Column]  # with no values yet. There are several for `a = b = c`
    factor: float = 1  # from `G, 10⁴ МПа`
    shares: Sequence[float] = (1,)  # how many of each column the value is: 1 and 2 for `l1 = 2l2`


class HeadingError(ValueError):
    """Its text says what to mend."""


def heading(column: Column) -> str:
    if column.is_text:
        return column.symbol or (_("Steel") if column.name == "material" else _("Scheme"))
    plain = column.symbol.replace("_", "")
    is_its_name = column.name in (as_name(plain), as_name(plain) + ALLOWED)
    name, unit = plain if is_its_name else column.name, column.measure.name(language())
    return f"{name}{'/' if column.measure.parameter else ', '}{unit}" if unit else name


def choice_under(written: str, cells: Sequence[str]) -> Column | None:
    """Returns the column, if it holds a choice and no quantity: a type of section, or a profile such as 80×8 or 16а."""
    words = _without_unit(written)[:30].strip()
    name = name_of_words(words)
    if read_text_heading(written) or not re.fullmatch(r"[^\W\d]\w*", name):
        return None
    filled = [cell for cell in cells if cell and not re.fullmatch("[-−–—]", cell)]
    is_in_words = not is_symbol(words.split()[-1])
    if is_in_words and words == written and _OF_A_CHOICE.match(words) and not is_heading(written):
        return Column(name, (), symbol=words)
    if _PROFILE.match(words) and any(re.fullmatch(_DESIGNATION, cell) for cell in filled):
        return Column(name, (), symbol=words)
    are_words = bool(filled) and all(re.search(r"[^\W\d_]{2}", cell) and not _NUMBER.match(cell) for cell in filled)
    return Column(name, (), symbol=words) if are_words and words == written else None


def read_heading(written: str) -> Heading:
    if not written:
        raise HeadingError(
            _("The column has no heading. In text from a PDF, a space in a number such as 1 200 can cause that.")
        )
    if column := read_text_heading(written):
        return Heading([column])
    if PICTURE in written:
        raise HeadingError(_("This is a picture or an equation that Torsion cannot read. Type it in."))
    named, unit, factor = _apart(
        _OF_PARAMETERS.sub(r"/\g<load>\g<length>\g<power>", tidy(written)).replace("'", "′").replace("∆", "Δ")
    )
    named = re.sub(r"(?<=\w) ?: ?(?=\w{1,3}$)", "/", named) if not unit else named  # the ratio D:d
    if unit == "°" and _OF_A_TEMPERATURE.fullmatch(named):
        unit = "°C"
    if re.search(r"[*xх] ?10|10 ?\^", named):
        raise HeadingError(
            _(
                "A power of ten beside a symbol can be read in two ways. "
                "If 8 stands for 80 000 MPa, write “G, 10^4 MPa”."
            )
        )
    sides = named.split("=")
    if len(sides) == 2 and "/" in sides[1] and "/" not in sides[0]:  # `α = d/D` only says what α is
        sides.pop()
    parts = [found for side in sides if (found := _SHARE.match(side))]
    columns = [_column(part["rest"].strip(), unit) for part in parts]
    shares = [float(part["minus"] + (part["times"] or "1").replace(",", ".")) for part in parts]
    if not all(columns):
        raise HeadingError(_("A heading is a symbol, with its unit if it has one, such as “l, mm” or “M1/M”."))
    return Heading([column for column in columns if column], factor, shares)


def read_text_heading(written: str) -> Column | None:
    """Reads the heading of schemes or of materials. It keeps the words of one that names no steel."""
    name = next((name for name, pattern in _WORDS.items() if re.fullmatch(pattern, written)), None)
    is_any_material = name == "material" and not re.search("(?i)стал|steel|grade", written)
    return Column(name, (), symbol=written[:30].strip() if is_any_material else "") if name else None


def is_heading(written: str) -> bool:
    try:
        return bool(read_heading(written))
    except HeadingError:
        return False


def is_symbol(word: str) -> bool:
    """Tells whether a word is a symbol, as `М1`, `[τ]`, `a/l` and `Мкр` are, and `Длина` is not."""
    found = _SYMBOL.fullmatch(word.partition("/")[0])
    letters = re.sub(r"[\W\d_]", "", found[0]) if found else ""
    return bool(found) and (len(letters) <= 3 or letters in GREEK.values() or any(c in GREEK for c in letters))


def unit_of(written: str) -> str | None:
    """Returns a unit's name for a column, or None if this is no unit. Case tells the metre from the parameter M."""
    plain = [unit for unit in UNITS if not unit.parameter]
    exact = (unit for unit in plain if written in (unit.en, unit.ru))
    loose = (find_unit(written, unit.dimension) for unit in plain)
    if unit := next(exact, None) or next(filter(None, loose), None):
        return unit.en
    return written.replace("*", "·") if len(written) <= 40 and meanings(written) else None


def joined(texts: Sequence[str]) -> str:
    """Makes one heading from those that stand one under another, such as `Моменты, Н·м` over `М1`."""
    texts = list(dict.fromkeys(filter(None, texts)))
    if len(texts) < 2 or any(map(read_text_heading, texts)):
        return next(filter(read_text_heading, texts), "".join(texts))
    symbols = [text for text in texts if any(map(is_symbol, _without_unit(text).split()[-1:]))]
    named = next((text for text in reversed(symbols) if not unit_of(text)), symbols[0] if symbols else texts[0])
    units = [unit for text in texts if text != named and (unit := _trailing_unit(text))]
    return f"{named.rstrip(', ')}, {units[-1]}" if units and _without_unit(named) == named.rstrip(", ") else named


def _without_unit(written: str) -> str:
    return re.split(r"[,;(]| \[", written)[0].strip()


def _trailing_unit(written: str) -> str:
    last = re.split(r"[,;(]|\b(?:в|in) ", written)[-1].strip(" )")
    return last if unit_of(re.sub(_POWER, "", tidy(last)).strip()) else ""


def _apart(written: str) -> tuple[str, str, float]:
    """What stands before the unit, the unit's name, and the power of ten that goes with the unit."""
    marked = re.fullmatch(
        r"(.+?),? ?\((.+)\)|(.+?[^ ,]),? \[([^][]+)\]|(.+)(?:;|,(?![0-9]+[^\W\d])) ?(.+)", written.rstrip(",; ")
    )
    named, rest = (part for part in marked.groups() if part) if marked else (written.rstrip(",; "), "")
    if not rest and (spaced := re.fullmatch(r"(.+?)(?: в| in)? (\S+)", named)):
        named, rest = spaced.groups() if is_symbol(spaced[1].split()[-1]) and unit_of(spaced[2]) else (named, "")
    power = re.match(_POWER, rest)
    unit = unit_of(rest[power.end() if power else 0 :].strip(" *"))
    if unit is None and is_symbol(named.split()[-1]):
        unit = next((one.en for one in AFTER_A_SYMBOL if rest in (one.en, one.ru)), None)
    if unit is None and is_symbol(rest) and not is_symbol(named.split()[-1]):  # `Отношение диаметров, c`
        return rest, "", 1
    if unit is None and is_symbol(f"[{rest}]") and written.endswith("]"):  # `Допускаемое напряжение [τ]`
        return written, "", 1
    if unit is None:
        raise HeadingError(_("“%(unit)s” is not a unit that Torsion knows.") % {"unit": rest[:40]})
    return named, unit, 10.0 ** int(power["power"]) if power else 1


def _column(named: str, unit: str) -> Column | None:
    words = re.sub(" ?/ ?", "/", re.sub(r"(?<=\b[^\W\d]) (?=[0-9]{1,2}$)", "", named)).replace(",", " ").split()
    usual = (symbol for pattern, symbol in _USUAL.items() if re.match(f"(?i){pattern}", named))
    last = words[-1] if words else ""
    if not is_symbol(last):
        last = next(usual, last if len(words) == 1 and last.isascii() else "")
    above, _slash, below = last.partition("/")
    if not (found := _SYMBOL.fullmatch(above)) or (below and (unit or not (unit := _under_the_line(below, above)))):
        return None
    column, rest = Column(as_name(above), (), unit=unit), latin(found["rest"]) if found["rest"].isalnum() else ""
    if re.search("[а-яё]", found["rest"]) or "_" in found["rest"]:  # a Russian subscript stays as it is
        rest = found["rest"].strip("_")
    letters = f"{latin(found['letter'])}{found['primes']}{'_' if rest else ''}{rest}"
    symbol = f"{found['open']}{letters}{found['close']}{'_' if found['after'] else ''}{found['after']}"
    if not re.fullmatch(r"[^\W\d]\w*", column.name):
        return None
    is_plain = symbol == column.shown_symbol or (above.isascii() and above.isalpha() and len(above) > 2)
    return column if is_plain else replace(column, symbol=symbol)


def _under_the_line(written: str, above: str) -> str:
    """A parameter, as in `T1/T` or `M/ql²`, or else a unit, as in `l/mm`."""
    if re.fullmatch(r"[^\W\d_][0-9₀-₉]{0,2}", written) and written not in ("m", "м"):
        return name if (name := as_name(written)) in ("M", "l", "d") else f"/{name}"
    if (found := _OF_PARAMETERS.fullmatch(f"/{written}")) and (written != "Pa" or latin(above)[:1] in "Mm"):
        return f"/{latin(found['load'] + found['length'])}{'²' if found['power'] else ''}"
    return unit_of(written) or ""
