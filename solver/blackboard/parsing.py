"""The grammar of a teacher's formula. Each part of the tree knows its place in the text."""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from solver.blackboard.names import NAME, UNBRACKETED

if TYPE_CHECKING:
    from lark import Lark, Token, Tree

LONGEST, DEEPEST = 500, 30

_GRAMMAR = rf"""
?start: argument
?sum: term (ADD term)*
?term: signed (TIMES signed)*
?signed: tight | ADD signed -> sign
?tight: power+
?power: atom | atom RAISED -> superscript | atom POWER exponent | ROOT power -> radical
?exponent: power | ADD exponent -> sign
?atom: MEASURE | NUMBER | PI | NAME | bracket | bars | call
!bracket: "(" argument ")"
!bars: "⟦" sum "⟧"
!call: NAME "(" (argument | TEXT) (";" argument)* ")"
?argument: both | both (OR both)+ -> either
?both: compared (AND compared)*
?compared: sum | sum (RELATION (sum | TEXT))+ -> relation

ADD: /[-+]/
TIMES: /\*(?!\*)|\//
POWER: /\^|\*\*/
ROOT: /[√∛∜]/
RELATION: /<=|>=|==|<>|!=|[<≤>≥=≠]/
AND.2: /(?<=[ )"])(and|и|AND|И)(?=[ (])/
OR.2: /(?<=[ )"])(or|или|OR|ИЛИ)(?=[ (])/
TEXT: /"[^"]*"/
RAISED: /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/
NUMBER: /([0-9]+([.,][0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]+)?/
MEASURE.2: /10(\^-?[0-9]+|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+) *\{{[^{{}}]*\}}/ | NUMBER / *(\{{[^{{}}]*\}}|°|%)/
PI: "π"
NAME: /{NAME}/
%ignore " "
"""
_SIGNS = str.maketrans(
    dict.fromkeys("×·⋅∙•∗✕⨯", "*")
    | dict.fromkeys("−–—‒‐‑˗", "-")
    | dict.fromkeys(":÷∕⁄", "/")
    | dict.fromkeys("«»“”„", '"')
    | {"⩽": "≤", "⩾": "≥", "º": "°", "˚": "°", "⟦": "?", "⟧": "?"}
)
_STRAY = (
    {",": "stray-comma", "=": "second-equals"}
    | dict.fromkeys("<≤>≥", "stray-comparison")
    | dict.fromkeys("{°%", "stray-unit")
)


class FormulaError(ValueError):
    """What is wrong with a formula, and between which of its characters."""

    def __init__(self, reason: str, start: int, end: int, **details: object) -> None:
        super().__init__(reason)
        self.reason, self.start, self.end, self.details = reason, start, end, details


class SyntaxNode(NamedTuple):
    """A rule of the grammar with its parts, or a token with its text."""

    kind: str
    start: int
    end: int
    text: str = ""
    parts: tuple[SyntaxNode, ...] = ()

    @property
    def is_a_condition(self) -> bool:
        return self.kind in ("relation", "both", "either") or (self.kind == "bracket" and self.parts[1].is_a_condition)

    def error(self, reason: str, **details: object) -> FormulaError:
        return FormulaError(reason, self.start, self.end, **details)


@lru_cache(maxsize=4096)
def parse(formula: str) -> SyntaxNode:
    """Raises FormulaError."""
    from lark import UnexpectedInput, UnexpectedToken  # here, so that the built-in kinds need NumPy alone

    if len(formula) > LONGEST:
        raise FormulaError("formula-too-long", LONGEST, LONGEST + 10, count=LONGEST)
    text = _plain(formula)
    try:
        return _node(_parser().parse(text), 0)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            last = len(text.rstrip())
            raise FormulaError("unfinished", max(0, last - 1), last) from None
        at = error.pos_in_stream or 0
        if unbracketed := re.search(f"{UNBRACKETED}[0-9]*°$", text[: at + 1]):
            raise FormulaError("needs-brackets", *unbracketed.span()) from None
        raise FormulaError(_STRAY.get(text[at : at + 1], "unexpected"), at, at + 1) from None


@cache
def _parser() -> Lark:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr")


def _plain(formula: str) -> str:
    """Character for character, so that places stay as they were. A bar opens wherever a value is expected."""
    text = "".join(" " if c.isspace() or unicodedata.category(c) == "Cf" else c for c in formula).translate(_SIGNS)
    text = re.sub("(^ *|[-+*/(;=] *)([³⁴])√", lambda root: f"{root[1]} {'∛' if root[2] == '³' else '∜'}", text)
    for bar in re.finditer(r"\|", text):
        before = text[: bar.start()].rstrip()
        opens = before[-1:] in "(⟦;+-*/^√∛∜<≤>≥=" or (before.count("⟦") == before.count("⟧"))
        text = text[: bar.start()] + ("⟦" if opens else "⟧") + text[bar.end() :]
    return text


def _node(parsed: Tree[Token] | Token, depth: int) -> SyntaxNode:
    if isinstance(parsed, str):
        return SyntaxNode(parsed.type, parsed.start_pos or 0, parsed.end_pos or 0, str(parsed))
    if parsed.data == "term":
        depth += max(0, sum(child == "/" for child in parsed.children) - 1)
    elif parsed.data not in ("sum", "tight", "relation", "both", "either"):
        depth += 1
    if depth > DEEPEST:
        first = next(parsed.scan_values(lambda _token: True)).start_pos or 0
        raise FormulaError("too-deep", first, first + 1, count=DEEPEST)
    parts = tuple(_node(child, depth) for child in parsed.children)
    return SyntaxNode(str(parsed.data), parts[0].start, parts[-1].end, parts=parts)
