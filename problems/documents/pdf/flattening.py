"""Taking the small boxes out of a document's formulas, since WeasyPrint's time follows the number of its boxes."""

import re
from xml.etree.ElementTree import Element

from problems.documents.pdf import twins
from problems.documents.pdf.twins import Form

_FORMS = {("i", None): Form.ITALIC, ("sub", None): Form.INDEX, ("sup", None): Form.POWER, ("sup", "over"): Form.OVER}
_RUNS: dict[str | None, Form] = {"italic": Form.ITALIC, "sub": Form.INDEX, "sup": Form.POWER}
_SVG = "{http://www.w3.org/2000/svg}"
_ONLY_NAMED = {"formula", "substitution", "substitution inexact", "si"}  # spans that have no style
_UNBROKEN = {"math", "result", "bracketed"}  # spans whose only style is that no line breaks in them


def flatten(element: Element) -> None:
    """It looks as it did. Whatever has no twins keeps its box."""
    kept: list[Element] = []

    def write(text: str | None) -> None:
        if kept:
            kept[-1].tail = (kept[-1].tail or "") + (text or "")
        else:
            element.text = (element.text or "") + (text or "")

    for child in list(element):
        if child.tag == f"{_SVG}svg":
            _join_labels(child)
        else:
            flatten(child)
        if (text := _as_text(child)) is not None:
            write(text)
        elif child.tag == "span" and (child.get("class") in _ONLY_NAMED or _opens_step(child, element)):
            write(child.text)
            kept += child
        else:
            kept.append(child)
            continue
        write(child.tail)
    element[:] = kept
    if element.get("class") == "fraction":
        _join_sides(element)


def _join_sides(fraction: Element) -> None:
    """As two lines of one box: see print.css. Without a width, they would be laid out three times to find one."""
    sides = [_tidy(side.text or "") for side in fraction if not len(side)]
    widths = list(filter(None, map(twins.width, sides)))
    if len(widths) == len(fraction):
        fraction.text, fraction.attrib = (
            "\n".join(sides),
            {"class": "fraction flat", "style": f"width:{max(widths):.3f}em"},
        )
        del fraction[:]


def _join_labels(drawing: Element) -> None:
    """A label's runs stand in a group, one after another. Its first is on the line, and in the usual size."""
    for label in drawing.findall(f"{_SVG}g[@class='label']"):
        runs = [(run.text or "", _RUNS.get(run.get("class"))) for run in label]
        if runs[0][1] in (None, Form.ITALIC) and all(form is None or twins.has(text, form) for text, form in runs):
            label.text = "".join(twins.of(text, form) if form else text for text, form in runs)
            label.tag, label.attrib = label[0].tag, {name: label[0].attrib[name] for name in ("x", "y", "font-size")}
            del label[:]


def _as_text(element: Element) -> str | None:
    text, kind = element.text or "", element.get("class")
    if len(element):
        return None
    if (form := _FORMS.get((element.tag, kind))) and twins.has(text, form):
        return twins.of(text, form)
    if element.tag == "span" and kind in _UNBROKEN and text == text.strip():
        return twins.of(_tidy(text), Form.JOINED)
    return None


def _opens_step(span: Element, parent: Element) -> bool:
    return not span.attrib and parent.get("class") == "step"


def _tidy(text: str) -> str:
    return re.sub("[ \n]+", " ", text).strip(" ")
