"""On paper a long formula breaks only at a sign, which ends the first line and is repeated at the start of the second.

No browser can say where it broke a line. So a copy of no width goes before each sign: within a line the sign covers it,
and at the end of a line it shows alone. The styles are in print.css.
"""

import re
from xml.etree.ElementTree import Element, fromstring

from problems.notation.text import fit_for_xml

LONG = 64  # characters: a shorter line fits beside a sketch
_UNBROKEN = ("fraction", "root", "bracketed", "reason")  # no line breaks within these
_PIECES = re.compile(
    '(?P<before> (?:<span class="[a-z ]+">)?)(?P<sign>[=≈+−])(?=\u00a0)|(?P<dot>·(?=<span)|(?<=</span>)·)|</?span[^>]*>'
)


def with_repeated_signs(line: str) -> str:
    if len(re.sub("<[^>]*>", "", line)) < LONG or _length(fromstring(fit_for_xml(f"<p>{line}</p>"))) < LONG:
        return line
    opened: list[str] = []

    def marked(piece: re.Match[str]) -> str:
        may_break = not any(name in span for span in opened for name in _UNBROKEN)
        if "<span" in piece[0]:
            opened.append(piece[0])
        elif piece[0] == "</span>":
            opened.pop()
        if may_break and (sign := piece["sign"]):
            return f'<span class="again" data-sign="{sign}"></span>{piece["before"]}<span class="sign">{sign}</span>'
        return '<span class="tied">·</span>' if may_break and piece["dot"] else piece[0]

    return _PIECES.sub(marked, line)


def _length(element: Element) -> int:
    """Counts the characters along the line, where a fraction is as long as its longer side."""
    if element.get("class") == "fraction":
        return max(map(_length, element))
    return len(element.text or "") + sum(_length(part) + len(part.tail or "") for part in element)
