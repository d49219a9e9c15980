"""The Russian catalogue is complete, and safe to fill in."""

import re
from pathlib import Path

import polib

from torsion_site.folder import CATALOGUE
from torsion_site.messages import extracted


def test_every_string_is_translated_and_none_is_unused():
    needed = extracted()
    assert [entry.msgid for entry in needed.untranslated_entries()] == []
    assert len(needed) == len(polib.pofile(str(CATALOGUE))) > 900


def test_a_translation_keeps_its_placeholders_and_is_russian():
    def placeholders(text):
        return sorted(
            re.findall(r"%\(\w+\)\w+|%%|\{[^{}]+\}|\$[^$]+\$", text.replace("0,", "0.").replace("{МПа}", "{MPa}"))
        )

    for entry in polib.pofile(str(CATALOGUE)):
        assert placeholders(entry.msgstr) == placeholders(entry.msgid)
        assert re.search("[А-яё]", entry.msgstr), entry.msgid


def test_no_text_hides_from_the_catalogue_in_an_f_string():
    """xgettext does not look inside one, so such a text is translated only if it stands somewhere else too."""
    root = Path(__file__).parent.parent
    known = {
        entry.msgid
        for entry in polib.pofile(root / "torsion_site/locale/ru/LC_MESSAGES/django.po")
        if not entry.obsolete
    }
    sources = (path.read_text(encoding="utf-8") for path in (root / "problems").rglob("*.py"))
    assert {text for source in sources for text in re.findall(r"\b_\('([^']+)'\)", source)} <= known
