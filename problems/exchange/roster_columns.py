"""What each column of a class list holds, judged by its heading or, with none, by its cells."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from problems.exchange.grids import Grid

ROLES = {
    "": _("Not needed"),
    "name": _("Full name"),
    "name_reversed": _("First name, then surname"),
    "surname": _("Surname"),
    "first_name": _("First name"),
    "patronymic": _("Patronymic"),
    "group": _("Group"),
    "student_id": _("Record-book number"),
    "email": _("E-mail"),
    "variant": _("Variant"),
}
NAMING = frozenset({"name", "name_reversed", "surname", "first_name"})

# Each is matched against a heading's letters alone, in lower case, the surest first.
_HEADINGS = (
    (
        "name",
        r"(фио|фамилия(и)?(имя(и)?(отчество)?|ио|инициалы)|полноеимя)(.{0,14})|(students?)?fullname|студент(ы|ка)?",
    ),
    ("name", r"students?(names?)?|nameofstudent|обучающ(ийся|иеся)|слушатель|учащийся|surname(and)?(first)?name"),
    ("name_reversed", r"имя(и)?фамилия|firstname(and)?(surname|lastname)"),
    ("surname", r"фамилия(студента)?|surname|(last|family)name"),
    ("first_name", r"имя(студента|отчество)?|(first|given)names?|forename|инициалы|ио"),
    ("patronymic", r"отчество.*|patronymic|middlename"),
    ("group", r"(номер|шифр|код|название|учебная|академическая)?групп[аы]|гр|(study|student)?groups?(name)?|class"),
    (
        "student_id",
        r".*(зачетн|зачетк|зачкн|студенческ|студбилет).*|(номер)?зк|(индивидуальный|личный)номер|шифрстудента",
    ),
    ("student_id", r"student(id|number|no).*|idnumber|recordbook.*|matric.*"),
    ("email", r".*(mail|почт[аы]|ма[ий]л|мейл).*"),
    ("variant", r"(номер|код|шифр)?варианта?|variant(code|number|no)?"),
    ("name", r"names?"),
    ("student_id", r"id|шифр"),
)
_CYRILLIC = str.maketrans("aceopxykmthbё", "асеорхукмтнве")
_NAME = re.compile(r"[^\W\d_]([^\W\d_]|[-–'’ʼ`., ()\u0301])*")
EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
NUMBERING = re.compile(r"^([0-9]{1,4}[.)] ?|[0-9]{1,3} |[-–—•*·] )(?=[^\W\d_])")


def by_headings(row: Sequence[str]) -> list[str] | None:
    """None if this is not a header."""
    headings = ["".join(filter(str.isalpha, cell.casefold())) if len(cell) < 80 else "" for cell in row]
    headings = [h.translate(_CYRILLIC) if re.search("[а-яё]", h) and "mail" not in h else h for h in headings]
    roles = [""] * len(row)
    for role, pattern in _HEADINGS:
        for i, heading in enumerate(headings):
            plain = "@" not in row[i] and not re.search("[0-9]", row[i])
            if plain and not roles[i] and role not in roles and re.fullmatch(pattern, heading):
                roles[i] = role
    if "surname" in roles and "name" in roles:  # beside a surname, “Name” is the first name
        roles[roles.index("name")] = "" if "first_name" in roles else "first_name"
    elif "first_name" in roles and "surname" not in roles:
        roles[roles.index("first_name")] = "" if "name" in roles else "name"
    return roles if NAMING & set(roles) or sum(map(bool, roles)) > 1 else None


def by_cells(grid: Grid) -> list[str]:
    filled = [row for row in grid if any(row)]
    body = [row for row in filled if sum(map(bool, row)) > 1] or filled
    roles: list[str] = []
    for column in zip(*body, strict=True):
        roles.append(_role([cell for cell in column if cell], roles))
    if "first_name" not in roles:
        roles = ["name" if role == "surname" else role for role in roles]
    if not NAMING & set(roles):  # names with digits in them look like groups
        wordy = [sum(map(str.isalpha, "".join(column))) for column in zip(*body, strict=True)]
        roles[wordy.index(max(wordy))] = "name" if max(wordy) else ""
    return roles


def _role(cells: Sequence[str], before: Sequence[str]) -> str:
    def most(pattern: re.Pattern[str] | str) -> bool:
        return 2 * sum(bool(re.fullmatch(pattern, NUMBERING.sub("", cell))) for cell in cells) > len(cells)

    named = bool(NAMING & set(before))
    counts = [cell.rstrip(".)") for cell in cells] == [str(i) for i in range(1, len(cells) + 1)]
    if most(_NAME) and not named:
        role = "surname" if most(r"\S+") else "name"
    elif most(_NAME):
        role = {"surname": "first_name", "first_name": "patronymic"}.get(before[-1], "")
    elif most(EMAIL):
        role = "email"
    elif counts or (not named and most(r"[0-9]{1,3}[.)]?")):
        role = ""
    elif most(r"[0-9]{3,}"):
        role = "variant" if "student_id" in before and most("[0-9]{4}") else "student_id"
    elif most(r".*[^\W\d_].*[0-9].*"):
        role = "group" if "group" not in before and (len(set(cells)) < len(cells) or most(".*-.*")) else "student_id"
    else:
        role = ""
    return "" if role in before else role
