"""The data folder, and what is made in it once: the secret key and the compiled translations."""

import hashlib
import os
import secrets
from pathlib import Path

import polib
from filelock import FileLock
from platformdirs import user_data_path

CATALOGUE = Path(__file__).parent / "locale" / "ru" / "LC_MESSAGES" / "django.po"


def data_folder() -> Path:
    folder = Path(os.environ.get("TORSION_DATA") or user_data_path("torsion", appauthor=False)).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    file = folder / "secret-key"
    with FileLock(folder / "settings.lock"):
        if not (file.exists() and file.read_text().strip()):
            file.touch(mode=0o600)
            file.write_text(secrets.token_urlsafe(50))
        return file.read_text().strip()


def compiled_translations(folder: Path) -> Path:
    """Compiled with polib, so that running Torsion needs no gettext tools and the repository no binary file."""
    locales = folder / "locale" / hashlib.sha256(CATALOGUE.read_bytes()).hexdigest()[:12]
    compiled = locales / "ru" / "LC_MESSAGES" / "django.mo"
    with FileLock(folder / "settings.lock"):
        if not compiled.exists():
            compiled.parent.mkdir(parents=True, exist_ok=True)
            polib.pofile(str(CATALOGUE)).save_as_mofile(str(compiled.with_suffix(".part")))
            compiled.with_suffix(".part").replace(compiled)
    return locales
