"""A list of theory questions, as a teacher pastes it from Word, a PDF or a spreadsheet."""

import re
from itertools import pairwise
from typing import NamedTuple

from problems.exchange.files.symbol_font import COPIED_FROM_IT

_LABEL = re.compile(
    r"(?:(?:вопрос|question)\s*)?(?:№\s*)?(?:[0-9]{1,3}(?:\.[0-9]{1,3})*(?:\s*[.):](?:\s+|(?![0-9]))|\t\s*|\s[-–—]\s+))"
    r"|(?:вопрос|question|№)\s*(?:№\s*)?[0-9]{1,3}\s+|[0-9]{1,2}(?:\.[0-9]{1,2})+\s+|[•·▪●◦*\uf0b7\uf0a7]\s*",
    re.IGNORECASE,
)
_BARE_NUMBER = re.compile(r"[0-9]{1,3}\s+(?=\S)|[-–—]\s+")
_HEADING = re.compile(
    r"(раздел|тема|часть|модуль|глава|блок|part|section|topic|chapter|module)\s+(№\s*)?([0-9]+|[IVX]+)\b"
    r"|(экзаменационные|теоретические|контрольные|перечень|список|exam|theory) (\w+ )?(вопрос(ы|ов)|questions)\b"
    r"|(вопросы|questions):?$",
    re.IGNORECASE,
)
_TITLE = re.compile(r"(вопросы|questions) (к|по|для|for|on) ", re.IGNORECASE)  # a question can begin so too
_OUTLINE = re.compile(r"([0-9]{1,2}(?:\.[0-9]{1,2})*)\.?\s")
_IN_A_LINE = re.compile(r"(?:^|(?<=[.?!;]) +)([0-9]{1,3})[.)] +(?=[^\W\d])")
_OTHER_CELLS = re.compile(r"(?<=[^\d\s])\.?(\t+ *[0-9]+([.,][0-9]+)?( ?(ч|час\w*|h|hours?)\.?)?)+$")  # hours or points
_COMPOUND = re.compile(r"\w{4,}(но|го|ко)-\s+[а-яё]{8,}")  # «напряжённо-деформированное» keeps its hyphen


class ReadList(NamedTuple):
    questions: list[str]
    passed_over: list[str]  # the lines that were taken for headings


def read_questions(pasted: str) -> list[str]:
    return read_theory(pasted).questions


def read_theory(pasted: str) -> ReadList:
    """Reads a pasted list of questions. In a numbered list a line with no number goes on from the one before."""
    lines = _lines(pasted)
    label = next((one for one in (_LABEL, _BARE_NUMBER) if _numbers(one, lines)), None)
    filled = [line for line in lines if line]
    in_sentences = sum(line[-1] in ".?!" for line in filled) > 0.65 * len(filled)
    questions: list[str] = []
    passed_over = []
    for before, line in zip(["", *lines], lines, strict=False):
        found = label and label.match(line)
        if found:
            questions.append(line[found.end() :])
        elif not line or (label and line.isdecimal()):  # a page's number
            continue
        elif (label and not questions) or _is_a_heading(line, numbered=bool(label), first=not questions):
            passed_over.append(line)
        elif label and questions and not questions[-1]:  # the number stood on a line of its own
            questions[-1] = line
        elif questions and (
            (before and not line.isupper()) or line[0].islower() if label else _goes_on(before, line, in_sentences)
        ):
            questions[-1] = _joined(questions[-1], line)
        elif not label or len(line) > 60 or line[-1] in ".?":
            questions.append(line)
        else:
            passed_over.append(line)
    return ReadList(list(dict.fromkeys(" ".join(question.split()) for question in questions if question)), passed_over)


def _is_a_heading(line: str, *, numbered: bool, first: bool) -> bool:
    if not _TITLE.match(line):
        return bool(_HEADING.match(line))
    return line[0].isupper() and (numbered or line.endswith(":") or (first and line[-1] not in ".?"))


def _lines(pasted: str) -> list[str]:
    """Returns the lines without a table's other columns, and without the items that only head their own sub-items."""
    plain = re.sub("[\u200b\ufeff\xad\0]", "", pasted).translate(COPIED_FROM_IT)
    lines = [part for line in plain.splitlines() for part in _apart(line.strip())]
    lines = [_OTHER_CELLS.sub(lambda cells: "." if cells[0].startswith(".") else "", line) for line in lines]
    numbers = [found[1] if (found := _OUTLINE.match(line)) else "" for line in lines]
    listed = [number for number in numbers if number]
    headings = {above for above, below in pairwise(listed) if below.startswith(f"{above}.")}
    return ["" if number in headings else line for number, line in zip(numbers, lines, strict=True)]


def _apart(line: str) -> list[str]:
    """Questions that were run together are told by their numbers, which count up."""
    starts: list[re.Match[str]] = []
    for found in _IN_A_LINE.finditer(line):
        if (int(found[1]) == int(starts[-1][1]) + 1) if starts else found.start() == 0:
            starts.append(found)
    edges = [0, *(found.start() for found in starts[1:]), len(line)]
    return [line[start:end].strip() for start, end in pairwise(edges)]


def _joined(start: str, rest: str) -> str:
    if not (start[-2:-1].isalpha() and start.endswith("-") and rest[0].islower()):
        return f"{start} {rest}"
    return start + rest if _COMPOUND.match(f"{start.split()[-1]} {rest}") else start[:-1] + rest


def _numbers(label: re.Pattern[str], lines: list[str]) -> bool:
    filled = [line for line in lines if line]
    count = sum(bool(label.match(line)) for line in filled)
    return count >= max(2, len(filled) / 5) or bool(filled and label is _LABEL and label.match(filled[0]))


def _goes_on(before: str, line: str, in_sentences: bool) -> bool:
    """Tells whether a line continues a question: in a list with no numbers, only a sentence that was broken does.

    Where most end in a stop, a full line was.
    """
    if not before or before[-1] in ".?!;":
        return False
    return (line[0].islower() and not before[0].islower()) or (in_sentences and len(before) > 40)
