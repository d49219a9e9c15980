"""What the cells of a class list look like: a person's name, a group's code, a number in the list."""

import re
from enum import Enum, auto

EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
NUMBERING = re.compile(r"^([0-9]{1,4}[.)] ?|[0-9]{1,3} |[-–—•*·] )(?=[^\W\d_])")
GROUP_CODE = re.compile(
    r"(?=.*[0-9])(?=.*[A-ZА-ЯЁ])[^\W_]{1,8}([-–/._][^\W_]{1,8}){0,4}|[A-ZА-ЯЁ]{1,5} [0-9][-\w]{1,7}"
)

_GROUP_TITLE = re.compile(
    r"(?i:\b(?:групп[аыуе]|гр\.|group\b))[ :№«\"]*((?:[A-ZА-ЯЁ]{1,5} )?\S*[0-9]\S*)|^(?i:группа|group)(?:: ?| )(\S+)$"
    r"|^(\S*[0-9]\S*?)(?:-?а?я)? (?i:группа|гр\.?):?$"
)
_WORD = r"[^\W\d_](?:[^\W\d_]|[-–'’ʼ`\u0301])*"
_PARTICLES = re.compile(
    r"(?<= )(оглы|кызы|гызы|угли|улы|уулу|ибн|бен|аль|де|да|ван|фон|de[rln]?|d[aio]s?|v[ao]n|bin|al|la)\b"
)
_PICTURES = re.compile("[\u2600-\u27bf\ufe0f\U0001f000-\U0001faff]")
_LEAVING = re.compile(
    r"(?i)\b(отчисл(ен+(ы[ей]|[аы])?|\.)|академ(\.|ическ\w+ отпуск\w*)?|выбыл[аи]?|expelled|withdrawn)(?!\w)"
)
_NOTE = re.compile(r" ?\([a-zа-яё][^()]*\)|(?: [-–—]|,) [a-zа-яё][a-zа-яё. ]*$| ?\*+$")


class NameForm(Enum):
    """How a name is written. Within one list it is nearly always one way."""

    FULL = auto()  # Ёлкин Пётр Ильич
    INITIALS = auto()  # Ёлкин П.И.
    ONE_CASE = auto()  # ЁЛКИН ПЁТР, ёлкин пётр
    WORD = auto()
    PHRASE = auto()  # Число студентов; Декан Ёлкин П.И.
    OTHER = auto()

    @property
    def is_personal(self) -> bool:
        return self in (NameForm.FULL, NameForm.INITIALS, NameForm.ONE_CASE)


def form_of(name: str) -> NameForm:
    if not re.fullmatch(rf"{_WORD}(?:[ .,()]+{_WORD})*[.)]?", name):
        return NameForm.OTHER
    words = re.findall(_WORD, _PARTICLES.sub("", name))
    long = [word for word in words if len(word) > 1]
    if len(words) == 1:
        return NameForm.WORD
    if re.match(r"[^\W\d_]{3,}\. ", name):  # Исп. Ёлкина Анна
        return NameForm.PHRASE
    if len(words) > 5 or not (name.islower() or all(word[0].isupper() or "'" in word or "-" in word for word in words)):
        return NameForm.PHRASE
    if len(words) - len(long) >= 2 or len(long) == 1:
        return NameForm.INITIALS if len(long) == 1 else NameForm.PHRASE
    return NameForm.ONE_CASE if name.islower() or name.isupper() else NameForm.FULL


def bare_name(cell: str) -> str:
    """Returns the name without its number in the list, and without a note such as “(староста)”."""
    name = NUMBERING.sub("", _PICTURES.sub("", cell).strip())
    name = name if name.islower() else _NOTE.sub("", name)
    return " ".join(name.replace(",", " ").split()).rstrip(";")


def is_person(cell: str) -> bool:
    return len(cell) < 100 and form_of(bare_name(cell)).is_personal


def leaving_remark(cell: str) -> str:
    """The cell, if it says that someone is expelled or on leave."""
    return cell[:100] if _LEAVING.search(cell) else ""


def group_title(cells: list[str]) -> str:
    """The group that a row names, as “Список группы ТМ-23” does, or a code alone or with its number of students."""
    filled = list(dict.fromkeys(filter(None, cells)))
    if found := _GROUP_TITLE.search(" ".join(filled)[:300]):
        return (found[1] or found[2] or found[3]).strip(',.;:«»"()')
    alone = filled[0].rstrip(":") if filled and all(re.fullmatch("[0-9]{1,3}", cell) for cell in filled[1:]) else ""
    return alone if GROUP_CODE.fullmatch(alone) else ""
