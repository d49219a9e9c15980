"""Draws the example on each kind's page: `.venv/bin/python -m docs.draw_kinds`."""

import json
import re
from pathlib import Path

from benchmarks import stage

DOCS = Path(__file__).parent


def example_on(page):
    return json.loads(re.search("```json(.*?)```", page.read_text("utf-8"), re.DOTALL)[1])


def main():
    stage.set_up()
    from django.utils import translation

    from problems.drawing.png import to_png
    from problems.kinds import PRESENTATIONS
    from problems.variants.catalogue import catalogue_of
    from solver.variant import Variant

    translation.activate("en")
    for page in (DOCS / "kinds").glob("*.md"):
        shown = PRESENTATIONS[page.stem]
        if not shown.drawing.is_blank:
            variant = Variant(shown.kind, example_on(page), catalogue_of(None))
            picture = to_png(shown.drawing.with_diagrams(variant.scheme, variant.solution))
            (DOCS / "pictures" / "kinds" / f"{page.stem}.png").write_bytes(picture)


if __name__ == "__main__":
    main()
