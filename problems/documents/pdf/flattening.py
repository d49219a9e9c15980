"""Taking the small boxes out of a document's formulas, since WeasyPrint's time follows the number of its boxes."""

import re
from collections.abc import Sequence
from itertools import accumulate, repeat
from xml.etree.ElementTree import Element, SubElement

from problems.documents.pdf import derived_font
from problems.documents.pdf.derived_font import GlyphForm
from problems.drawing.canvas import SIZE

_FORMS = {
    ("i", None): GlyphForm.ITALIC,
    ("sub", None): GlyphForm.INDEX,
    ("sup", None): GlyphForm.POWER,
    ("sup", "over"): GlyphForm.OVER,
}
_RUNS: dict[str | None, GlyphForm] = {"italic": GlyphForm.ITALIC, "sub": GlyphForm.INDEX, "sup": GlyphForm.POWER}
_SVG = "{http://www.w3.org/2000/svg}"
_ONLY_NAMED = {"formula", "substitution", "substitution inexact", "si"}  # spans that have no style
_UNBROKEN = {"math", "result", "bracketed"}  # spans whose only style is that no line breaks in them
_AROUND_FRACTION, _SURELY_FITS = 0.54, 40  # ems: its margins and padding in print.css, and most of a page's width


def flatten(element: Element) -> None:
    """Leaves the page looking as it did. Whatever the derived font lacks keeps its box."""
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
    elif element.get("class") == "row" and all(map(_fits_a_line, element)):
        _run_together(element)
    elif element.tag == "p":
        _without_its_last_space(element)


def _without_its_last_space(paragraph: Element) -> None:
    """WeasyPrint breaks a line after its first word where all of it fits but a space at its end."""
    if len(paragraph):
        paragraph[-1].tail = (paragraph[-1].tail or "").rstrip(" \n")
    else:
        paragraph.text = (paragraph.text or "").rstrip(" \n")


def _join_sides(fraction: Element) -> None:
    """Sets a fraction's sides as two lines of one box: see print.css.

    Without a width, they would be laid out three times to find one.
    """
    sides = [_tidy(side.text or "") for side in fraction if not len(side)]
    widths = list(filter(None, map(derived_font.width, sides)))
    if len(widths) == len(fraction):
        fraction.text, width = "\n".join(sides), f"{max(widths):.3f}"
        fraction.attrib = {"class": "fraction flat", "style": f"width:{width}em", "data-width": width}
        del fraction[:]


def _run_together(row: Element) -> None:
    """Its steps stand in its own lines, and a line breaks only between them: see print.css."""
    row.set("class", "row flat")
    for step in row[:-1]:
        step.tail = "\N{ZERO WIDTH SPACE}"


def _fits_a_line(step: Element) -> bool:
    words = derived_font.width("".join([step.text or "", *(part.tail or "" for part in step)]))
    fractions = [float(part.get("data-width", "inf")) + _AROUND_FRACTION for part in step]
    return words is not None and words + sum(fractions) < _SURELY_FITS


def _join_labels(drawing: Element) -> None:
    """They become one text, in which each letter has its own place."""
    letters: list[tuple[str, float, str]] = []
    for label in list(drawing):
        runs = list(label) if label.get("class") == "label" else [label] * (label.tag == f"{_SVG}text")
        if runs and (written := _in_derived_characters(runs)):
            starts = accumulate(
                (SIZE * (derived_font.width(one) or 0) for one in written), initial=float(runs[0].attrib["x"])
            )
            letters += zip(written, starts, repeat(runs[0].attrib["y"]), strict=False)
            drawing.remove(label)
    if letters:
        texts, xs, ys = zip(*letters, strict=True)
        place = {"x": " ".join(f"{x:.2f}" for x in xs), "y": " ".join(ys), "font-size": f"{SIZE:g}"}
        SubElement(drawing, f"{_SVG}text", place).text = "".join(texts)


def _in_derived_characters(runs: Sequence[Element]) -> str | None:
    """A label's runs stand one after another. The first must be on the line, and so in the usual size."""
    parts = [(run.text or "", _RUNS.get(run.get("class"))) for run in runs]
    if parts[0][1] not in (None, GlyphForm.ITALIC) or not all(
        derived_font.has(text, form) for text, form in parts if form
    ):
        return None
    written = "".join(derived_font.of(text, form) if form else text for text, form in parts)
    return written if derived_font.width(written) else None


def _as_text(element: Element) -> str | None:
    text, kind = element.text or "", element.get("class")
    if len(element):
        return None
    if (form := _FORMS.get((element.tag, kind))) and derived_font.has(text, form):
        return derived_font.of(text, form)
    if element.tag == "span" and kind in _UNBROKEN and text == text.strip():
        return derived_font.of(_tidy(text), GlyphForm.JOINED)
    return None


def _opens_step(span: Element, parent: Element) -> bool:
    return not span.attrib and parent.get("class") == "step"


def _tidy(text: str) -> str:
    return re.sub("[ \n]+", " ", text).strip(" ")
