"""Conditions in a teacher's lines: comparisons, choices, “and” and “or”; and a whole line that is one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.blackboard.names import key
from solver.blackboard.parsing import SyntaxNode
from solver.blackboard.script import ChosenOption
from solver.reading.characters import look_alike, tidy
from solver.worksheet.formula import ONE, Formula, Function, Value
from solver.worksheet.written import Check, IsChosen, Joined, Relation, StrictExtreme

_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "<>": "≠", "!=": "≠"}
_HAIR = 1e-9  # by which a strict inequality fails when its sides are equal


@dataclass(frozen=True)
class Conditions:
    """Its methods raise FormulaError."""

    sides: Callable[[Sequence[SyntaxNode]], Sequence[Formula]]  # builds quantities that must measure one thing
    choices: Mapping[str, ChosenOption]  # by name

    def __call__(self, node: SyntaxNode) -> Formula:
        if not node.is_a_condition:
            raise node.error("needs-a-comparison")
        if node.kind == "bracket":
            return self(node.parts[1])
        if node.kind != "relation":
            return Joined(tuple(map(self, node.parts[::2])), is_either=node.kind == "either")
        signs = [_SIGNS.get(sign.text, sign.text) for sign in node.parts[1::2]]
        if name := next((name for name in self.choices if key(name) == key(node.parts[0].text)), None):
            return self._of_a_choice(name, signs, node)
        relations = tuple(map(Relation, pairwise(self.sides(node.parts[::2])), signs))
        return relations[0] if len(relations) == 1 else Joined(relations, is_either=False)  # 60 < λ < 100

    def check(self, node: SyntaxNode, *, as_first_read: bool) -> Check:
        """A line that is a condition asks whether it holds."""
        for sign in node.parts[1::2] if node.kind == "relation" else ():
            if sign.text in ("=", "=="):
                raise sign.error("second-equals")
        condition = self(node)
        if isinstance(condition, Relation) and condition.sign in ("≤≥<>" if as_first_read else "≤≥"):
            return Check(condition.parts[:: 1 if condition.sign in ">≥" else -1], True, condition)
        return Check((_margin(condition) + ONE, ONE), True, condition)

    def _of_a_choice(self, name: str, signs: Sequence[str], node: SyntaxNode) -> IsChosen:
        chosen, written = self.choices[name], node.parts[-1]
        if signs not in (["="], ["≠"]) or written.kind not in ("TEXT", "NAME", "NUMBER"):
            raise node.error("choice-as-number")
        meant = written.text.strip('"')
        same = [option for option in chosen.options or np.ravel(chosen.option) if _plain(option) == _plain(meant)]
        if chosen.options and not same:
            raise written.error("no-such-option", options=chosen.options[:20])
        holds = np.isin(chosen.option, same, invert=signs[0] == "≠").astype(float)
        return IsChosen((), name, signs[0], str(same[0]) if same else meant, chosen.option, holds)


def _margin(condition: Formula) -> Formula:
    """Returns the share by which a condition holds, which is negative if it fails. A near tie is marked by it."""
    if isinstance(condition, Joined):
        return StrictExtreme(tuple(map(_margin, condition.parts)), largest=condition.is_either)
    if not isinstance(condition, Relation):
        return 2 * condition - 1

    def share(holds: Value, left: Value, right: Value) -> Value:
        apart = np.nan_to_num(np.abs(left - right) / np.maximum(np.abs(left), np.abs(right)))
        signed: Value = (2 * holds - 1) * np.maximum(apart, _HAIR)
        return signed

    return Function((condition, *condition.parts), "", share)


def _plain(option: str) -> str:
    """Returns the same for one option, in any case and alphabet, and for `80×8` and `80 x 8`."""
    return look_alike(tidy(option)).replace(" ", "").translate(str.maketrans("х:,ё", "*/.е"))
