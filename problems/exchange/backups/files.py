"""The pages of written work in a backup: one file for each, named by its SHA-256.

A backup that someone asks for holds them under `files/`. Those that the site makes by itself only list them, and share
one folder of that name beside them, so that each file is on the disk once. In that folder, an empty `DIGEST.dropped`
stands for a page that a teacher has dropped, so that the earlier backups which list it still restore.
"""

import hashlib
import os
import re
import time
import zipfile
import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

FOLDER = "files"
LIST = "files.json"  # in the zip: the digests, as a JSON list
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, LookupError, TypeError, OverflowError)
LEFT_ALONE_FOR = 600  # seconds, in which a file may belong to a backup that another process is still writing


def name_of(digest: str) -> str:
    if not re.fullmatch("[0-9a-f]{64}", digest):
        raise ValueError("not a digest")
    return f"{FOLDER}/{digest}.jpg"


def is_shared(folder: Path, digest: str, *, checked_at: float = 0) -> bool:
    """Returns whether the folder holds that page whole. A file that is no newer than the last check is not read."""
    path = folder / name_of(digest)
    with suppress(OSError):
        return path.stat().st_mtime < checked_at or _is(path.read_bytes(), digest)
    return False


def share(folder: Path, digest: str, content: bytes) -> None:
    """The page is on the disk before it takes its name."""
    path = folder / name_of(digest)
    path.parent.mkdir(mode=0o700, exist_ok=True)
    part = path.with_suffix(f".{os.getpid()}.part")
    try:
        part.touch(mode=0o600)
        with part.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


def find(archive: zipfile.ZipFile, folders: Iterable[Path], digest: str) -> bytes | None:
    """Returns the page, empty if it was dropped, or None if it is nowhere whole. Damage in the zip itself raises."""
    with suppress(KeyError):
        if archive.getinfo(name := name_of(digest)).file_size > 2**24 or not _is(content := archive.read(name), digest):
            raise ValueError("a page is damaged")
        return content
    paths = [folder / name_of(digest) for folder in folders]
    for path in paths:
        with suppress(OSError):
            if _is(content := path.read_bytes(), digest):
                return content
    return b"" if any(path.with_suffix(".dropped").exists() for path in paths) else None


def is_whole(backup: Path) -> bool:
    with suppress(*DAMAGE), zipfile.ZipFile(backup) as archive:
        return archive.testzip() is None
    return False


def listed_in(archive: zipfile.ZipFile) -> set[str]:
    """A backup from before there was written work lists none."""
    if LIST not in archive.namelist():
        return set()
    return set(re.findall("[0-9a-f]{64}", archive.read(LIST).decode(errors="replace")))


def listed_by(backups: Iterable[Path]) -> set[str]:
    listed: set[str] = set()
    for path in backups:
        with suppress(*DAMAGE), zipfile.ZipFile(path) as archive:
            listed |= listed_in(archive)
    return listed


def drop(folder: Path, digests: Iterable[str]) -> None:
    for digest in digests:
        if (path := folder / name_of(digest)).exists():
            path.with_suffix(".dropped").touch()
            path.unlink()


def forget_unlisted(folder: Path) -> None:
    """Deletes the shared files that no backup in the folder lists."""
    listed = listed_by(folder.glob("*.zip"))
    for path in (folder / FOLDER).glob(f"{'[0-9a-f]' * 64}.*"):
        if path.suffix in (".jpg", ".dropped") and path.stem not in listed:
            path.unlink()


def forget_unfinished(folder: Path) -> None:
    """Deletes what a killed process left half written."""
    for pattern in ("daily-*.zip.part", "before-*.zip.part", f"{FOLDER}/*.part"):
        for path in folder.glob(pattern):
            if path.stat().st_mtime < time.time() - LEFT_ALONE_FOR:
                path.unlink()


def _is(content: bytes, digest: str) -> bool:
    return hashlib.sha256(content).hexdigest() == digest
