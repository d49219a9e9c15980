"""Reading a key as a student would: its answers, and the arithmetic of its lines, from the HTML alone."""

import math
import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, fromstring

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from solver.variant import Variant

# English and Russian, with the worth of each in SI.
_NAMES = "N Н 1; m м 1; cm см 1e-2; mm мм 1e-3; Pa Па 1; MPa МПа 1e6; GPa ГПа 1e9; rad рад 1; J Дж 1; s с 1; kW кВт 1e3"
UNITS = {name: float(worth) for *names, worth in map(str.split, _NAMES.split(";")) for name in names}
UNITS |= {"kN": 1e3, "кН": 1e3, "kg": 1.0, "кг": 1.0, "°": math.pi / 180, "%": 0.01}
PARAMETERS = {"M": 1.7, "d": 1.3, "l": 2.3, "T": 1.7}  # any values will do, since the algebra must hold for all
PARAMETERS |= {"q": 1.9, "F": 3.1, "E": 3.7, "I": 4.1, "A": 4.3, "a": 2.3, "t": 2.9}
FUNCTIONS = {"max": max, "min": min, "abs": abs, "tan": math.tan, "tg": math.tan}
FUNCTIONS |= {"sin": lambda x: round(math.sin(x), 15), "cos": lambda x: round(math.cos(x), 15)}  # cos 270° is zero
FUNCTIONS |= dict.fromkeys(("arctan", "arctg"), math.atan)
_TOKEN = re.compile(r"[0-9]+(?:\u00a0[0-9]{3})*(?:[.,][0-9]+)?|[qFE](?=[laIA])|[A-Za-z]+|[А-я]+|\*\*|\S")
_SIGNS = {"−": "-", "·": "*", ";": ",", "π": repr(math.pi)}


def printed_answers(variant: Variant) -> dict[str, str]:
    """A conclusion is printed in words, and is handed in by choosing those words."""
    printed = {field: RightAnswer(field).right for field in fields_of(variant)}
    return {f.name: next((n for n, words in f.options if words == right), right) for f, right in printed.items()}


@dataclass(frozen=True)
class Side:
    """One side of a printed equation."""

    text: str

    @property
    def has_units(self) -> bool:
        return any(token in UNITS and token != "°" for token in _TOKEN.findall(self.text))

    def value(self, *, bare: bool = False, tables=()) -> float:
        """In SI, or `bare` of its units. `tables` has the functions that a teacher's lines look up."""
        code, after_value, functions = [], False, FUNCTIONS | dict(tables)
        for token in _TOKEN.findall(re.sub("/(E[IA])", r"/(\1)", self.text)):
            worth = 1.0 if bare and token in UNITS else (UNITS | PARAMETERS).get(token)
            if token[0].isdigit():
                worth = float(token.replace("\u00a0", "").replace(",", "."))
            is_value = worth is not None or token == "π"
            assert is_value or token in functions or token in "()+−·;/**", f"{token} in {self.text}"
            if after_value and (is_value or token == "(" or token in functions):
                code.append("*")
            code.append(_SIGNS.get(token, token) if worth is None else repr(worth))
            after_value = is_value or token == ")"
        return eval("".join(code), functions)  # made of the tokens above alone


def lines_of(html: str) -> list[tuple[str, dict[str, Side]]]:
    """Each worked line's step, and its sides by their classes."""
    lines = []
    for found in re.finditer(r'<p class="step" data-step=.*?</p>', html, re.DOTALL):
        line = fromstring(found[0])
        sides = {
            side.get("class"): Side(_bars(_flat(side).lstrip("=≈")))
            for side in line
            if side.get("class") not in (None, "again")
        }
        lines.append((line.get("data-step"), sides))
    return lines


def _flat(element: Element) -> str:
    text, degree = element.text or "", "2"
    for child in element:
        if child.get("class") == "degree":
            degree = child.text
        elif child.get("class") == "root":
            text, degree = f"{text}(({_flat(child)})**(1/{degree}))", "2"
        elif child.get("class") == "fraction":
            text += "(({})/({}))".format(*map(_flat, child))
        else:
            text += f"**({_flat(child)})" if child.tag == "sup" else _flat(child)
        text += child.tail or ""
    return text


def _bars(text: str) -> str:
    """A bar opens a magnitude where a value is expected, and closes one after a value."""
    done = ""
    for character in text:
        opens = done.rstrip()[-1:] in ("", *"(+−·;/")
        done += character if character != "|" else "abs(" if opens else ")"
    return done
