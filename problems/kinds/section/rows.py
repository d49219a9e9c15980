"""A section's scheme as rows: each part is put against an earlier one, and stays there in every variant."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.drawing.canvas import Canvas
from problems.drawing.parts import draw_section
from problems.kinds.chain import SIGMA, Link, RowList, Slot, Spare, allowable, present
from problems.kinds.rows import RowsScheme
from problems.kinds.section.words import OF_PARTS, WORDS
from solver.kinds.section.givens import Compass
from solver.reading.schema import DESIGNATION, FLAG, Number, Word
from solver.sections.parts import MOST_PARTS, SIZES, Across, PartShape, Upward
from solver.sections.placing import SectionSizes, place
from solver.sections.scheme import section_scheme
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import DEGREE, KN, KN_M, METRE, MM

ALLOWABLE = {
    "sigma_allow": allowable(SIGMA, "р|t|раст") + f"|{SIGMA}",
    "sigma_allow_compression": allowable(SIGMA, "с|c|сж"),
}

SOUGHT = "sought"  # stands for a profile while it is edited. A scheme leaves that profile out

_SIZE = Number(MM, of_a_section=True)
_USUAL = {"i-beam": "20", "channel": "20", "angle": "80×8"}
_BESIDE = {  # a new part's place, by the button that adds it
    "left": {"across": "left-of"},
    "right": {"across": "right-of"},
    "above": {"across": "centre", "upward": "above"},
    "below": {"across": "centre", "upward": "below"},
    "hole": {"shape": "circle", "hole": "yes", "across": "centre", "upward": "middle"},
}
_FORCE = Slot(
    _("Force along the bar"),
    {"force": Number(KN)},
    columns="[FPN]",
    keeps_its_sign=True,
    senses=(_("It pulls."), _("It compresses.")),
)
_ACTIONS = {
    "turn": _("↺ Turn"),
    "mirror": _("⇄ Mirror"),
    "left": _("+ on the left"),
    "right": _("+ on the right"),
    "above": _("+ above"),
    "below": _("+ below"),
    "hole": _("+ a hole"),
}


def _slot(name: str, leaf: Number | Word, **options: Any) -> dict[str, Slot]:
    return {name: Slot(WORDS.labels.get(f"parts.{name}") or WORDS.labels[name], {name: leaf}, **options)}


class PartRows(RowList):
    name, most, signed = "parts", MOST_PARTS, ("x", "y")
    slots = (
        _slot("shape", Word(get_args(PartShape)))
        | _slot("b", _SIZE, columns="[abcBв][0-9]*")
        | _slot("h", _SIZE, columns="[hHbtsδ][0-9]*")
        | _slot("d", _SIZE, columns="[dD][0-9]*")
        | _slot("r", _SIZE, columns="[rR][0-9]*")
        | _slot("profile", DESIGNATION)
        | _slot("against", Word(sort="whole"))
        | _slot("across", Word(get_args(Across)), empty=OF_PARTS.options["across.left"])
        | _slot("upward", Word(get_args(Upward)), empty=OF_PARTS.options["upward.bottom"])
        | _slot("hole", FLAG, rare=True)
        | _slot("x", _SIZE, rare=True)
        | _slot("y", _SIZE, rare=True)
    )

    def __init__(self, *, least: int = 0, may_seek: bool = False) -> None:
        self.least, self.may_seek = least, may_seek

    def added(self, rows: Sequence[Link]) -> Link:
        return {"shape": "i-beam", "profile": _USUAL["i-beam"]}

    def slot_in(self, name: str, number: int) -> Slot:
        if name == "against":
            return self.slots[name]._replace(members={name: Word(tuple(map(str, range(1, number))), sort="whole")})
        if name == "profile" and self.may_seek:
            return self.slots[name]._replace(offers=[(name, SOUGHT, _("to be chosen"))])
        return self.slots[name]

    def read(self, row: Mapping[str, Any]) -> Link:
        is_sought = self.may_seek and row.get("shape") in _USUAL and not row.get("profile")
        return present({**row, "was": row.get("shape")}) | ({"profile": SOUGHT} if is_sought else {})

    def write(self, row: Link) -> Link:
        return {name: value for name, value in row.items() if value != SOUGHT and name != "was"}

    def applies(self, name: str, row: Link, number: int) -> bool:
        if name in ("b", "h", "d", "r", "profile"):
            return name in SIZES.get(row.get("shape", ""), ())
        return {"against": number > 1, "hole": number > 1}.get(
            name, name not in ("across", "upward") or "against" in row
        )

    def actions(self, row: Link, *, has_room: bool) -> Mapping[str, StrOrPromise]:
        adds = has_room and "hole" not in row
        return {name: title for name, title in _ACTIONS.items() if adds or name not in _BESIDE}

    def act(self, rows: list[Link], number: int, action: str) -> None:
        row = rows[number - 1]
        turn = int(row.pop("turn", 0))
        if action == "turn":
            turn += 90
        elif action == "mirror":  # it is mirrored before it is turned, so a turn changes its sense
            turn = -turn
            row |= {} if row.pop("mirror", None) else {"mirror": True}
        row |= present({"turn": turn % 360})
        if action in _BESIDE:
            rows.append({"shape": "rectangle", "against": number} | _BESIDE[action])
        elif action == "remove":
            _remove(rows, number)

    def settle(self, row: Link, spare: Spare, *, in_multiples: bool) -> None:
        """A part that has changed its shape loses its profile, which was of the shape that it `was`."""
        shape = row.setdefault("shape", "rectangle")
        is_another = row.pop("was", shape) != shape and row.get("profile") != SOUGHT
        for name in ("b", "h", "d", "r", "profile"):
            if name not in SIZES[shape] or (name == "profile" and is_another):
                row.pop(name, None)
        for name in (name for name in SIZES[shape] if name not in row):
            size = (0.5 if "hole" in row else 1.0) * (1 if in_multiples else 0.04)
            row[name] = (None if "hole" in row else spare(self.slots[name], row)) or _USUAL.get(shape, size)
        if "against" not in row:
            row.pop("across", None)
            row.pop("upward", None)

    def draw(self, givens: Any, labels: Mapping[str, Given]) -> Canvas:
        sizing = SectionSizes(Worksheet(), sought=bool(givens.sought), a=givens.a)
        return draw_section(section_scheme(place(sizing, givens.parts), labels))


def _remove(rows: list[Link], number: int) -> None:
    """What stood against the part now stands against whatever that did."""
    gone = rows.pop(number - 1)
    for row in (row for row in rows if "against" in row):
        against = int(row.pop("against"))
        row |= present({"against": gone.get("against") if against == number else against - (against > number)})


class SectionRows(RowsScheme):
    own = ("parts", "force", "at_part", "at_spot", "at", "M_x", "M_y", "transverse", "lean", "span", "held")
    usual = ("sigma_allow", "sigma_allow_compression")
    columns = ALLOWABLE
    lists = (PartRows(least=1),)
    signed = ("force", "at_x", "at_y", "M_x", "M_y", "lean")
    slots = (
        {"force": _FORCE}
        | _slot("at_part", Word(tuple(map(str, range(1, MOST_PARTS + 1))), sort="whole"))
        | _slot("at_spot", Word(get_args(Compass)))
        | _slot("transverse", Number(KN), columns="[FP]")
        | _slot("lean", Number(DEGREE), columns="phi|alpha|beta")
        | _slot("span", Number(METRE), columns="[lL]")
        | _slot("held", Word(("cantilever", "simple")))
        | _slot("at_x", _SIZE, rare=True)
        | _slot("at_y", _SIZE, rare=True)
        | _slot("M_x", Number(KN_M), rare=True)
        | _slot("M_y", Number(KN_M), rare=True)
    )

    def read(self, layout: Mapping[str, Any]) -> Link:
        own = super().read(layout)
        return own | present(dict(zip(("at_x", "at_y"), own.pop("at", ()), strict=False)))

    def write(self, own: Link) -> dict[str, Any]:
        layout = super().write(own)
        at = [layout.pop(name, 0) for name in ("at_x", "at_y")]
        return layout | ({"at": at} if any(at) else {})

    def applies(self, name: str, own: Link) -> bool:
        if name.startswith("at_"):
            return "force" in own
        return "transverse" in own or name not in ("lean", "span", "held")
