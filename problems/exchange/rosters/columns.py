"""What each column of a class list holds, judged by its heading or, with none, by its cells."""

import re
from collections.abc import Sequence
from functools import lru_cache

from django.utils.translation import gettext_lazy as _

from problems.exchange.files.reading import Grid
from problems.exchange.rosters.names import EMAIL, GROUP_CODE, bare_name, is_person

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
    ("name", r"фио(студента|обучающегося|слушателя)?"),
    (
        "name",
        r"(фио|фамилия(и)?(имя(и)?(отчество)?|ио|инициалы)|полноеимя)(.{0,14})|(students?)?fullname|студент(ы|ка)?",
    ),
    ("name", r"students?(names?)?|nameofstudent|обучающ(ийся|иеся)|слушатель|учащийся|surname(and)?(first)?name"),
    ("name_reversed", r"имя(и)?фамилия|firstname(and)?(surname|lastname)"),
    ("surname", r"фамилия(студента)?|surname|(last|family)name"),
    ("first_name", r"имя(студента|отчество)?|(first|given)names?|forename|инициалы|ио"),
    ("patronymic", r"отчество.*|patronymic|middlename"),
    (
        "group",
        r"(номер|шифр|код|название|учебная|академическая|новая)?групп[аы]|гр|(study|student)?groups?(name)?|class|section",
    ),
    (
        "student_id",
        r".*(зачетн|зачетк|зачкн|студенческ|студбилет).*|(номер)?(зк|зач)|(индивидуальный|личный)номер|шифрстудента",
    ),
    ("student_id", r"student(id|number|no).*|idnumber|sis(user)?id|recordbook.*|matric.*"),
    ("email", r".*(mail|почт[аы]|ма[ий]л|мейл).*"),
    ("variant", r"(номер|код|шифр)?варианта?|variant(code|number|no)?"),
    ("name", r"names?"),
    ("student_id", r"id|шифр"),
)
_CYRILLIC = str.maketrans("aceopxykmthbё", "асеорхукмтнве")
_NAME = re.compile(r"[^\W\d_]([^\W\d_]|[-–'’ʼ`., ()\u0301])*")
_ASKING = re.compile(
    "^(укажите|введите|напишите|выберите|enter|whatis)?(ваш[аеиу]?|сво[еиюй]|your)?"
)  # a form's question


def by_headings(row: Sequence[str]) -> list[str] | None:
    """Returns the columns' roles, or None if this is not a header."""
    roles = heading_roles(row)
    is_header = NAMING & set(roles) or sum(map(bool, roles)) > 1
    return roles if is_header and not any(map(EMAIL.fullmatch, row)) else None


def heading_roles(row: Sequence[str]) -> list[str]:
    roles = [""] * len(row)
    for _rank, role, i in sorted((*meaning, i) for i, cell in enumerate(row) for meaning in _meanings(cell)):
        if not roles[i] and role not in roles:
            roles[i] = role
    if "surname" in roles and "name" in roles:  # beside a surname, “Name” is the first name
        roles[roles.index("name")] = "" if "first_name" in roles else "first_name"
    elif "first_name" in roles and "surname" not in roles:
        roles[roles.index("first_name")] = "" if "name" in roles else "name"
    return roles


def under(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """The roles of a header in two rows. The lower row is the more exact."""
    taken = {*lower, *(NAMING if NAMING & set(lower) else ())}
    return [low or ("" if up in taken else up) for up, low in zip(upper, lower, strict=True)]


def completed(roles: Sequence[str], body: Grid) -> list[str]:
    """A heading that is not known leaves the column to its cells, where these leave no doubt."""
    found = list(roles)
    columns = [[cell for cell in column if cell] for column in zip(*_table_rows(body), strict=True)]
    if "group" in found and columns and _number_the_students(body, found.index("group")):
        found[found.index("group")] = ""  # in a grouped report, «Группа» heads the titles that stand in that column
    for role, fits in (("name", is_person), ("email", EMAIL.fullmatch), ("group", _is_group)):
        for c, cells in enumerate(columns):
            wanted = not (NAMING if role == "name" else {role}) & set(found)
            repeats = role != "group" or len(set(cells)) < len(cells)
            if wanted and not found[c] and repeats and 2 * sum(map(bool, map(fits, cells))) > len(cells):
                found[c] = role
    # Of two columns of people, the students are the one that does not repeat: the other is of their supervisors.
    people = {c: len(set(filter(is_person, cells))) for c, cells in enumerate(columns) if found[c] in ("", "name")}
    if "name" in found and people:
        most, named = max(people, key=people.__getitem__), found.index("name")
        if people[most] >= 1.5 * people[named] > 0:
            found[named], found[most] = "", "name"
    return found


def by_cells(grid: Grid) -> list[str]:
    body = _table_rows(grid)
    roles: list[str] = []
    for column in zip(*body, strict=True):
        roles.append(_role([cell for cell in column if cell], roles))
    if "first_name" not in roles:
        roles = ["name" if role == "surname" else role for role in roles]
    if roles and not NAMING & set(roles):  # names with digits in them look like groups
        wordy = [sum(map(str.isalpha, "".join(column))) for column in zip(*body, strict=True)]
        roles[wordy.index(max(wordy))] = "name" if max(wordy) else ""
    return roles


@lru_cache(maxsize=4096)
def _meanings(cell: str) -> list[tuple[int, str]]:
    """The roles that this heading may stand for, each with its rank."""
    if len(cell) >= 80 or re.search("[0-9@]", cell):
        return []
    letters = "".join(filter(str.isalpha, re.sub(r"\(.*\)", "", cell).casefold()))
    letters = letters.translate(_CYRILLIC) if re.search("[а-яё]", letters) and "mail" not in letters else letters
    heading = _ASKING.sub("", letters)
    return [(rank, role) for rank, (role, pattern) in enumerate(_HEADINGS) if re.fullmatch(pattern, heading)]


def _table_rows(grid: Grid) -> Grid:
    """Returns the rows without titles and signatures, as far as they can be told before the columns are known."""
    filled = [row for row in grid if any(row)]
    people, wide = [r for r in filled if any(map(is_person, r))], [r for r in filled if sum(map(bool, r)) > 1]
    return people if 2 * len(people) >= len(wide) and people else wide or filled


def _number_the_students(body: Grid, c: int) -> bool:
    """Tells whether a column counts the students under titles, straight through or from 1 under each."""
    last, is_under_a_title, has_titles = 0, False, False
    for row in filter(any, body):
        if not any(map(is_person, row)):
            is_under_a_title = bool(row[c])
            continue
        number = row[c].rstrip(".)")
        if number != str(last + 1) and not (is_under_a_title and number == "1"):
            return False
        last, has_titles, is_under_a_title = int(number), has_titles or is_under_a_title, False
    return has_titles


def _is_group(cell: str) -> bool:
    return bool(GROUP_CODE.fullmatch(cell)) and "-" in cell


def _role(cells: Sequence[str], before: Sequence[str]) -> str:
    def most(pattern: re.Pattern[str] | str) -> bool:
        return 2 * sum(bool(re.fullmatch(pattern, bare_name(cell))) for cell in cells) > len(cells)

    named = bool(NAMING & set(before))
    counts = [cell.rstrip(".)") for cell in cells] == [str(i) for i in range(1, len(cells) + 1)]
    if most(_NAME) and not named and (len(cells) < 3 or 2 * len(set(cells)) > len(cells)):
        role = "surname" if most(r"\S+") else "name"
    elif most(_NAME):
        role = {"surname": "first_name", "first_name": "patronymic"}.get(before[-1] if before else "", "")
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
