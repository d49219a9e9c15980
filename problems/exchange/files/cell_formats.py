"""A spreadsheet's value as its format shows it: 123 formatted 00000 is 00123, and 0.05 formatted 0% is 5 %."""

import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

_LITERALS = re.compile(r'"[^"]*"|\[[^]]*\]|[\\_*].')  # a format's quoted words, colours and padding


def shown_value(value: object, pattern: str | None) -> str:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    pattern = _LITERALS.sub("", pattern or "").partition(";")[0].strip()
    number = value * 100 if "%" in pattern else value
    if (fixed := re.fullmatch(r"[#0, ]*0(?:\.([0#?]*))? ?%?", pattern)) and abs(number) < 1e15:
        last_digit = Decimal(10) ** -min(len(fixed[1] or ""), 12)
        number = float(Decimal(f"{number:.15g}").quantize(last_digit, ROUND_HALF_UP))
    written = f"{number + 0.0:.15g}"
    if "%" in pattern:
        return f"{written} %"
    return written.zfill(len(pattern)) if re.fullmatch("0+", pattern) and written.isdigit() else written
