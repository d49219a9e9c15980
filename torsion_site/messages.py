"""Finding the strings to translate. This is for developers, and needs gettext; running Torsion does not."""

import contextlib
import shutil
import tempfile
from pathlib import Path

import polib
from django.conf import settings
from django.core.management import call_command
from django.test import override_settings

from torsion_site.folder import CATALOGUE


def extracted() -> polib.POFile:
    """The Russian catalogue as the source now needs it: new strings untranslated, and unused ones gone."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name in ("problems", "templates"):
            shutil.copytree(settings.PACKAGE.parent / name, name)
        Path("locale").mkdir()
        with override_settings(LOCALE_PATHS=[]):
            call_command("makemessages", locale=["ru"], verbosity=0)
        found = polib.pofile("locale/ru/LC_MESSAGES/django.po")
    known = polib.pofile(str(CATALOGUE))
    texts = {(entry.msgctxt, entry.msgid): entry.msgstr for entry in known}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = known.metadata
    for entry in found:
        text = texts.get((entry.msgctxt, entry.msgid), "")
        catalogue.append(polib.POEntry(msgctxt=entry.msgctxt, msgid=entry.msgid, msgstr=text))
    return catalogue
