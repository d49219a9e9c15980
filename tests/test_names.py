"""Each class has a name of its own, so that a search for it finds one thing."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
# Django finds a command by this name. A steel is both a stored model and a part of the solver's public surface.
SHARED = {"Command", "Steel"}


def test_no_two_classes_share_a_name():
    files = [file for package in ("solver", "problems", "torsion_site") for file in (ROOT / package).rglob("*.py")]
    modules = [ast.parse(file.read_bytes()) for file in files if "migrations" not in file.parts]
    names = Counter(node.name for module in modules for node in module.body if isinstance(node, ast.ClassDef))
    assert {name for name, count in names.items() if count > 1 and not name.startswith("_")} == SHARED
