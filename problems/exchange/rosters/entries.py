"""One row of a class list as a student's details, and what can be wrong with them."""

import re
from collections.abc import Sequence
from dataclasses import asdict, replace

from django.utils.translation import gettext as _

from problems.exchange.rosters.columns import ROLES
from problems.exchange.rosters.names import EMAIL, bare_name
from problems.teaching.actions.matching import RosterEntry, better_name

LONGEST = {"name": 200, "group": 100, "student_id": 50, "email": 254, "variant": 20}


def entry_of(cells: Sequence[str], roles: Sequence[str]) -> RosterEntry:
    value = {role: "" if cell in ("-", "–", "—") else cell for role, cell in zip(roles, cells, strict=False)}
    *given_names, surname = bare_name(value.get("name_reversed", "")).split(" ")
    parts = [value.get(role, "") for role in ("name", "surname", "first_name", "patronymic")]
    name = bare_name(" ".join(filter(None, [surname, *given_names, *parts])))
    numbers = (
        re.sub(r"^'|(?<=[0-9])([.,]0$| (?=[0-9]{3}\b))", "", value.get(role, "")) for role in ("student_id", "variant")
    )
    email = value.get("email", "").removeprefix("mailto:")
    return RosterEntry(name, value.get("group", ""), next(numbers), email, next(numbers))


def merged(earlier: RosterEntry, later: RosterEntry) -> RosterEntry:
    """Joins two rows for one student: the later has the last word, where it says anything new."""
    new = {
        name: value
        for name, value in asdict(later).items()
        if value.casefold() not in ("", getattr(earlier, name).casefold())
    }
    return replace(earlier, **new | {"name": better_name(later.name, earlier.name)})


def problem_of(entry: RosterEntry, need_group: bool) -> str:
    for name, most in LONGEST.items():
        if len(getattr(entry, name)) > most:
            return _("“%(role)s” is longer than %(count)s characters.") % {"role": ROLES[name], "count": most}
    if not entry.name or entry.name.startswith("#") or EMAIL.fullmatch(entry.name):
        return _("The name is missing.")
    if "\ufffd" in entry.name or "???" in entry.name:
        return _("The name's letters were lost when the file was saved. Save it again as xlsx or as UTF-8.")
    if re.fullmatch(r"[0-9][.,][0-9]+[eE]\+[0-9]+", entry.student_id):
        return _("A spreadsheet has shortened the record-book number. Format that column as text, and save again.")
    if entry.email and not EMAIL.fullmatch(entry.email):
        return _("“%(email)s” is not an e-mail address.") % {"email": entry.email}
    if need_group and not entry.group:
        return _("No group is given.")
    return ""
