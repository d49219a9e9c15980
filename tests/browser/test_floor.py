"""Our pages use nothing that Firefox 115, Chrome 109 or Safari 15 lacks, unless they lose only an ornament by it."""

import pytest

from tests.browser.floor import lacking_in_script, lacking_in_style
from tests.running import ROOT

HARMLESS = {  # with what an old browser does instead
    ":focus-visible": "draws its own ring",
    "accent-color": "ticks boxes in its own colour",
    "hyphens": "breaks lines between words",
    "overflow-wrap: anywhere": "lets a very long word widen its cell",
    **dict.fromkeys(("appearance", "print-color-adjust", "user-select"), "takes the -webkit- one beside it"),
    **dict.fromkeys(("bookmark-level", "page", "string-set"), "prints without bookmarks and running titles"),
}


@pytest.mark.parametrize(
    "path", sorted([*ROOT.glob("static/css/*.css"), *ROOT.glob("static/js/*.js")]), ids=lambda path: path.name
)
def test_a_file_keeps_to_the_floor(path):
    lacking = lacking_in_style if path.suffix == ".css" else lacking_in_script
    assert lacking(path.read_text(encoding="utf-8")) - HARMLESS.keys() == set()


@pytest.mark.parametrize(
    ("script", "lacking"),
    [
        ('form.querySelector("li:has(.fault)")', ":has"),
        ("new FormData(form, button)", "FormData with its button"),
        ("form.requestSubmit(button)", "requestSubmit"),
        ("points.at(-1)", "at"),
        ("const { submitter } = event;", "submitter"),
        ("copy = structuredClone(draft)", "structuredClone"),
        ("const page = await rendered(url);", "await outside a function"),
    ],
)
def test_the_check_finds_what_a_script_may_not_use(script, lacking):
    assert lacking_in_script(script) == {lacking}


@pytest.mark.parametrize(
    ("style", "lacking"),
    [
        ("@media print { form:has(:checked) p { color: red } }", ":has"),
        ("p { b { color: red } }", "nesting"),
        ("p { height: 100dvh }", "dvh"),
        ("p { color: color-mix(in srgb, red, blue) }", "color-mix()"),
        ("p { field-sizing: content }", "field-sizing"),
        ("@layer base { p { color: red } }", "@layer"),
    ],
)
def test_the_check_finds_what_a_style_may_not_use(style, lacking):
    assert lacking_in_style(style) == {lacking}
