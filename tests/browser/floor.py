"""What a style or a script uses that our oldest browsers lack, by MDN's table of what each browser has."""

import json
import re
from functools import cache

import tinycss2

import run

FLOOR = {"firefox": 115, "chrome": 109, "safari": 15, "safari_ios": 15}
# MDN's table cannot be searched for these by name, or is too old to have them. Each came after Safari 15.0.
LATER_SYNTAX = {
    "FormData with its button": r"new FormData\([^()]*,",
    "a look-behind": r"\(\?<[=!]",
    "await outside a function": r"(?m)^(?:(?:const|let) [^=\n]+= )?await ",
    "submitter": r"\bsubmitter\b",
    "a static block": r"\bstatic \{",
    "a private method": r"(?m)^\s*(?:async )?#\w+\(",
    "a method of 2023 or later": r"\.(?:toSorted|toReversed|toSpliced|groupBy|withResolvers|canParse|showPopover)\(",
}
OWN_NAMES = {"added", "read", "share", "to", "token", "unit", "wait"}  # which some new interface happens to have too


@cache
def _table():
    return json.loads(run.TEST_FILES["node-mdn-browser-compat-data"].read_bytes())


def is_everywhere(feature):
    """A prefix, another name or a flag does not count."""

    def has(statement, version):
        added = str(statement["version_added"]).removeprefix("≤")
        is_plain = not statement.keys() & {"prefix", "alternative_name", "flags", "version_removed"}
        return is_plain and (added == "True" or (added[0].isdigit() and float(added) <= version))

    support = feature["__compat"]["support"]
    listed = {name: support[name] if isinstance(support[name], list) else [support[name]] for name in FLOOR}
    return all(any(has(statement, FLOOR[name]) for statement in listed[name]) for name in FLOOR)


def lacking_in_style(text):
    rules = tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True)
    return {name for name, feature in _features_of(rules) if not (feature and is_everywhere(feature))}


def _features_of(rules, *, is_nested=False):
    """Yields each feature's name with its entry, or with None if it is newer than the table."""
    css = _table()["css"]
    for rule in rules:
        if rule.type == "declaration":
            yield from _features_of_declaration(rule)
            continue
        prelude = tinycss2.serialize(rule.prelude)
        inside = tinycss2.parse_blocks_contents(rule.content or [], skip_comments=True, skip_whitespace=True)
        if rule.type == "qualified-rule":
            if is_nested:
                yield "nesting", None
            for name in re.findall(r":([a-z][a-z-]*)", re.sub(r"\[.*?\]", "", prelude)):
                yield f":{name}", css["selectors"].get(name)
            yield from _features_of(inside, is_nested=True)
        elif rule.lower_at_keyword not in ("font-face", "page"):  # whose insides are not properties
            yield f"@{rule.lower_at_keyword}", css["at-rules"].get(rule.lower_at_keyword)
            if re.search("[<>]", prelude):
                yield "a range in a query", None
            yield from _features_of(inside)


def _features_of_declaration(declaration):
    css, name, value = _table()["css"], declaration.lower_name, tinycss2.serialize(declaration.value)
    of_drawings = _table()["svg"]["attributes"]["presentation"].keys() - css["properties"]  # as old as SVG itself
    if not name.startswith("-") and name not in of_drawings:
        entry = css["properties"].get(name, {})
        yield name, entry if "__compat" in entry else next(iter(entry.values()), None)
        yield from ((f"{name}: {word}", entry[word]) for word in re.findall(r"[a-z-]+", value) if word in entry)
    types = css["types"] | css["types"]["color"] | {"light-dark": None}
    yield from ((f"{word}()", types[word]) for word in re.findall(r"([a-z-]+)\(", value) if word in types)
    yield from ((unit, None) for unit in re.findall(r"\d([dsl]v[hw]|cq[whib]|r?lh)\b", value))


@cache
def _later_names():
    """Returns the names of members and globals that some browser lacks wherever they occur."""
    owners = _table()["api"] | _table()["javascript"]["builtins"]
    members = [*owners.items(), *(member for owner in owners.values() for member in owner.items())]
    entries = [(name, entry) for name, entry in members if "__compat" in entry]
    return {name for name, _entry in entries} - {name for name, entry in entries if is_everywhere(entry)}


def lacking_in_script(text):
    code = re.sub(r"(?m)(^|\s)//.*", "", text)
    words = re.sub(r'"[^"\n]*"', "", code)
    own = set(re.findall(r"(?:dataset\.|this\.|function |const |let )(\w+)", words))
    used = set(re.findall(r"(?<=\.)\w+|\w+(?=\()|(?<=[{,] )\w+(?=[,} ][^:]*\} ?\)? ?=)", words))
    found = (used - own - OWN_NAMES) & _later_names()
    found |= {name for name, pattern in LATER_SYNTAX.items() if re.search(pattern, code)}
    for selector in re.findall(r'(?:querySelector(?:All)?|closest|matches)\(["`](.*?)["`]\)', code):
        found |= lacking_in_style(re.sub(r"\$\{.*?\}", "x", selector) + " {}")
    return found
