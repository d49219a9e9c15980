"""The pages of written work in a backup: one file for each, named by its SHA-256.

A backup that someone asks for holds them under `files/`. Those that the site makes by itself only list them, and share
one folder of that name beside them, so that each file is on the disk once.
"""

import hashlib
import os
import re
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

FOLDER = "files"
LIST = "files.json"  # in the zip: the digests, as a JSON list


def name_of(digest: str) -> str:
    if not re.fullmatch("[0-9a-f]{64}", digest):
        raise ValueError("not a digest")
    return f"{FOLDER}/{digest}.jpg"


def share(folder: Path, digest: str, content: bytes) -> None:
    """It is on the disk before it takes its name, and so before any backup that lists it."""
    path = folder / name_of(digest)
    path.parent.mkdir(mode=0o700, exist_ok=True)
    part = path.with_suffix(f".{os.getpid()}.part")
    part.touch(mode=0o600)
    with part.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    part.replace(path)


def find(archive: zipfile.ZipFile, folders: Iterable[Path], digest: str) -> bytes | None:
    """None if it is nowhere, or nowhere whole. A damaged one in the zip itself raises as any damage does."""
    with suppress(KeyError):
        if archive.getinfo(name := name_of(digest)).file_size > 2**24 or not _is(content := archive.read(name), digest):
            raise ValueError("a page is damaged")
        return content
    for folder in folders:
        with suppress(OSError):
            if _is(content := (folder / name_of(digest)).read_bytes(), digest):
                return content
    return None


def forget_unlisted(folder: Path) -> None:
    """Deletes the shared files that no backup in the folder lists any more."""
    listed: set[str] = set()
    for path in folder.glob("*.zip"):
        with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(path) as archive:
            listed |= set(re.findall("[0-9a-f]{64}", archive.read(LIST).decode(errors="replace")))
    for path in (folder / FOLDER).glob(f"{'[0-9a-f]' * 64}.jpg"):
        if path.stem not in listed:
            path.unlink()


def _is(content: bytes, digest: str) -> bool:
    return hashlib.sha256(content).hexdigest() == digest
