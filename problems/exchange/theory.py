"""A list of theory questions, as a teacher pastes it from Word, a PDF or a spreadsheet."""

import re

_LABEL = re.compile(
    r"(?:(?:вопрос|question)\s*)?(?:№\s*)?(?:[0-9]{1,3}(?:\.[0-9]{1,3})*(?:\s*[.):](?:\s+|(?![0-9]))|\t\s*|\s[-–—]\s+))"
    r"|(?:вопрос|question|№)\s*(?:№\s*)?[0-9]{1,3}\s+|[0-9]{1,2}(?:\.[0-9]{1,2})+\s+|[•·▪●◦*\uf0b7\uf0a7]\s*",
    re.IGNORECASE,
)
_BARE_NUMBER = re.compile(r"[0-9]{1,3}\s+(?=\S)|[-–—]\s+")
_HEADING = re.compile(
    r"(раздел|тема|часть|модуль|глава|блок|part|section|topic|chapter|module)\s+(№\s*)?([0-9]+|[IVX]+)\b"
    r"|(экзаменационные|теоретические|контрольные|перечень|список|exam|theory) (\w+ )?(вопрос(ы|ов)|questions)\b"
    r"|(вопросы|questions)( (к|по|для|for|on) |:?$)",
    re.IGNORECASE,
)


def read_questions(pasted: str) -> list[str]:
    """One a line. In a numbered list a line with no number goes on from the one before. Headings are passed over."""
    lines = [line.strip() for line in re.sub("[\u200b\ufeff\xad\0]", "", pasted).splitlines()]
    label = next((one for one in (_LABEL, _BARE_NUMBER) if _numbers(one, lines)), None)
    questions: list[str] = []
    for before, line in zip(["", *lines], lines, strict=False):
        found = label and label.match(line)
        if found:
            questions.append(line[found.end() :])
        elif not line or _HEADING.match(line) or (label and (not questions or line.isdecimal())):  # a page's number
            continue
        elif label and questions and not questions[-1]:  # the number stood on a line of its own
            questions[-1] = line
        elif questions and (
            _goes_on(before, line) if not label else (before and not line.isupper()) or line[0].islower()
        ):
            joined = questions[-1][-2:-1].isalpha() and questions[-1].endswith("-") and line[0].islower()
            questions[-1] = questions[-1][:-1] + line if joined else f"{questions[-1]} {line}"
        elif not label or len(line) > 60 or line[-1] in ".?":
            questions.append(line)
    return list(dict.fromkeys(" ".join(question.split()) for question in questions if question))


def _numbers(label: re.Pattern[str], lines: list[str]) -> bool:
    filled = [line for line in lines if line]
    count = sum(bool(label.match(line)) for line in filled)
    return count >= max(2, len(filled) / 5) or bool(filled and label is _LABEL and label.match(filled[0]))


def _goes_on(before: str, line: str) -> bool:
    """In a list with no numbers, only a sentence that was broken does."""
    return bool(before) and line[0].islower() and before[-1] not in ".?!;" and not before[0].islower()
