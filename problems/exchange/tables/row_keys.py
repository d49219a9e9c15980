"""How a booklet labels its rows, and says which digit or letter picks the row of each column."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from problems.variants.row_rule import NAME_FIRST, PATRONYMIC_FIRST, SURNAME_LAST
from solver.reading.characters import tidy

ALPHABETS = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "abcdefghijklmnopqrstuvwxyz")
KEY_TITLE = re.compile(r"(?i).*(цифр|шифр|букв|индекс|digit|letter|code)")
_ORDINALS = (
    "перв|начальн|first|initial", "втор|second", "трет|third", "четв|fourth", "пят|fifth",
    "шест|sixth", "седьм|seventh", "восьм|eighth",
)  # fmt: skip
_FILLER = (
    r"\b(цифр|шифр|номер|зач[её]т|книжк|букв|фамили|учебн|личн|выбира|digit|letter|code|number|surname)\w*"
    r"|\b(по|of|the|слева)\b"
)
_KEY = re.compile(
    r"(?P<which>[0-9]{1,2}|[^\W\d]+)(?:-?(?:а?я|й|st|nd|rd|th))? ?"
    r"(?P<side>с конца|справа|from end|(?:from |to )?last|от начала|from start)?"
)


class Key(NamedTuple):
    """`within` counts from the left of the last few digits, and how many those are shows only in the whole row."""

    counted: Literal["within", "from-end", "from-start", "letter", "place"]
    number: int
    written: str = ""  # a letter's
    is_worded: bool = False  # as «первая цифра» is, and a bare 1 is not


def read_key(written: str) -> Key | None:
    if number := row_number(written):
        return Key("within", number) if number < 100 else None
    if re.fullmatch("[а-еa-fА-ЕA-FС]", bare := written.strip(" .()«»")):
        return Key("letter", 0, bare)
    if re.search("(?i)имени|отчеств|given name|patronymic", bare) and not re.search("(?i)фамили|surname", bare):
        is_initial = re.search("(?i)перв|начальн|first|initial", bare)
        place = PATRONYMIC_FIRST if re.search("(?i)отчеств|patronymic", bare) else NAME_FIRST
        return Key("place", place) if is_initial else None
    found = _KEY.fullmatch(" ".join(re.sub(_FILLER, " ", tidy(bare).casefold()).split()))
    if not found:
        return None
    which, side = found["which"], found["side"] or ""
    if re.match("последн|last$|предпоследн|penultimate", which):
        return Key("from-end", 2 if which.startswith(("пред", "pen")) else 1)
    named = (number for number, words in enumerate(_ORDINALS, 1) if re.match(words, which))
    number = int(which) if which.isdecimal() else next(named, 0)
    counted: Literal["within", "from-end", "from-start"] = "from-end" if side else "within"
    return Key("from-start" if re.search("начал|start", side) else counted, number, is_worded=True) if number else None


def places_of(keys: Sequence[Key], *, in_a_name: bool) -> list[int] | None:
    """Returns the places in a code, as a `RowRule` counts them.

    None if what stands over or under the columns can be read in two ways.
    """
    letters = "".join(key.written for key in keys)
    numbers = dict(zip(letters, _numbered(letters), strict=True))
    keys = [Key("within", numbers[key.written]) if key.written else key for key in keys]
    if in_a_name:
        odd = any(key.counted == "from-end" and key.number > 1 for key in keys)
        return None if odd else [_in_a_name(key) for key in keys]
    if any(key.counted == "place" for key in keys):
        return None
    length = max((key.number for key in keys if key.counted == "within"), default=0)
    named = {key.number for key in keys if key.counted == "within"}
    if any(key.counted == "within" and key.is_worded for key in keys) and len(named) < max(2, length):
        return None  # «первая цифра» alone does not say of how many
    if letters.islower() and length < 5:  # а б в may stand under the last three digits, or be the first of six
        return None
    length = 6 if letters and length >= 5 else 3 if letters and length < 3 else length
    first = {"within": -length - 1, "from-start": -1}
    return [-key.number if key.counted == "from-end" else first[key.counted] + key.number for key in keys]


def _in_a_name(key: Key) -> int:
    return key.number if key.counted == "place" else SURNAME_LAST if key.counted == "from-end" else key.number - 1


def row_letters(label: str) -> str:
    """Returns the letters that a row's label such as `а, б, в` or `А–В` stands for. Empty if it is no such label."""
    written, letters = tidy(label).casefold(), ""
    if re.search("[а-яё]", written):
        written = written.translate(str.maketrans("aeopcyxk", "аеорсухк"))
    if not re.fullmatch(r"[а-яёa-z]([ ,;./-]+[а-яёa-z])*[,.]?", written):
        return ""
    for first, last in re.findall(r"(\w)(?: ?- ?(\w))?", written):
        alphabet = next(alphabet for alphabet in ALPHABETS if first in alphabet)
        letters += alphabet[alphabet.index(first) : alphabet.find(last or first) + 1]
    return letters


def row_number(label: str) -> int | None:
    found = re.fullmatch(
        r"(?i)(?:№|вариант|variant)? ?([0-9]{1,4}(?:[.,][0-9]+)?(?:e[-+][0-9]{1,2})?)[.)]?", tidy(label)
    )
    number = float(found[1].replace(",", ".")) if found else 0.5  # a spreadsheet may have written 7 as 7.0
    return int(number) if number.is_integer() else None


def row_named(label: str) -> object:
    """Returns the same for two labels of one row, such as `7` and `07.`."""
    return row_letters(label) or row_number(label)


def row_numbers(label: str) -> list[int]:
    """Returns the numbers of a row that serves several variants: `1, 11, 21` or `00–09`.

    Empty if it is no such label.
    """
    if span := re.fullmatch(r"([0-9]{1,3}) ?[-–—…] ?([0-9]{1,3})", label):
        return list(range(int(span[1]), int(span[2]) + 1))
    return list(map(int, re.findall("[0-9]+", label))) if re.fullmatch("[0-9]{1,3}([,;] ?[0-9]{1,3})+", label) else []


def are_labels(cells: Sequence[str]) -> bool:
    """Numbers that run on, perhaps with the 0 last, or letters."""
    numbers = sorted(number for cell in cells if (number := row_number(cell)) is not None)
    run_on = len(numbers) == len(cells) > 1 and numbers == list(range(numbers[0], numbers[0] + len(cells)))
    return run_on or (len(cells) > 2 and all(map(row_letters, cells)) and len("".join(map(row_letters, cells))) > 15)


def _numbered(letters: str) -> list[int]:
    """А Б В or A B C, in whichever alphabet they were typed."""
    if re.search("[бгдБГДв]", letters) or not re.search("[bcdfCDFС]", letters):
        letters = letters.translate(str.maketrans("aeAEB", "аеАЕВ"))
        return [ALPHABETS[0].find(letter) + 1 for letter in letters.lower()]
    return [ALPHABETS[1].find(letter) + 1 for letter in letters.translate(str.maketrans("АВСЕае", "ABCEae")).lower()]
