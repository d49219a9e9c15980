"""The text of a Word paragraph as a person sees it.

python-docx gives only the plain runs. Word also keeps text in symbols, equations, smart tags, fields, content controls,
tracked changes and text boxes.
"""

import re
from collections.abc import Iterator

from lxml.etree import QName, _Element

from problems.exchange.files.lettering import as_seen
from problems.exchange.files.symbol_font import COPIED_FROM_IT
from problems.exchange.files.tabs import PICTURE

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr"}  # a fallback says again what stands before it
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOT_READ = {"blip", "imagedata", "nary", "m"}  # pictures, old equations, sums and matrices


def text_of(element: _Element | None) -> str:
    if element is None or (name := _name(element)) in _UNSEEN or _is_on(element.find(f"{W}rPr/{W}vanish")):
        return ""
    if name in _SIGNS:
        return _SIGNS[name]
    if name in _NOT_READ:
        return PICTURE
    match name:
        case "r":
            return _in_its_format("".join(map(text_of, element)), element)
        case "t":
            return str(element.text or "")
        case "sym":
            sign = COPIED_FROM_IT.get(0xF000 | int(element.get(f"{W}char", "0"), 16))
            return sign if sign and element.get(f"{W}font") == "Symbol" else PICTURE
        case "txbxContent":
            return "".join(f" {text_of(paragraph)} " for paragraph in element)
    return _equation(element, name) if element.tag.startswith(_MATH) else "".join(map(text_of, element))


def parts_of(element: _Element, *names: str) -> Iterator[_Element]:
    """Yields the children with these names, through whatever wraps them, such as a content control."""
    for child in element:
        if _name(child) in names:
            yield child
        elif _name(child) not in _UNSEEN:
            yield from parts_of(child, *names)


def _in_its_format(text: str, run: _Element) -> str:
    if (written := run.find(f"{W}rPr")) is None:
        return text
    font = written.find(f"{W}rFonts")
    return as_seen(
        text,
        font=None if font is None else font.get(f"{W}ascii"),
        is_raised=written.find(f"{W}vertAlign[@{W}val='superscript']") is not None,
        is_struck=_is_on(written.find(f"{W}strike")) or _is_on(written.find(f"{W}dstrike")),
    )


def _equation(element: _Element, name: str) -> str:
    def part(role: str) -> str:
        return text_of(element.find(_MATH + role))

    def bracket(role: str, usual: str) -> str:
        chosen = element.find(f"{_MATH}dPr/{_MATH}{role}")
        return usual if chosen is None else str(chosen.get(f"{_MATH}val", ""))

    match name:
        case "sSup" | "sSubSup":
            return part("e") + part("sub") + as_seen(part("sup"), is_raised=True)
        case "f":
            above, below = (f"({one})" if re.search(".[-−+]", one) else one for one in (part("num"), part("den")))
            return f"{' ' if above.isdecimal() else ''}{above}/{below}"  # 1½ must not become 11/2
        case "rad":
            return f"{as_seen(part('deg'), is_raised=True)}√({part('e')})"
        case "d":
            inside = "|".join(map(text_of, element.iterfind(f"{_MATH}e")))
            return bracket("begChr", "(") + inside + bracket("endChr", ")")
    return "".join(map(text_of, element))


def _name(element: _Element) -> str:
    return str(QName(element).localname) if isinstance(element.tag, str) else "del"  # a comment in the XML


def _is_on(switch: _Element | None) -> bool:
    return switch is not None and switch.get(f"{W}val") not in ("0", "false", "off")
