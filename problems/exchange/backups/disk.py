"""The disk that holds the data: the room that a backup must leave on it, and whether it is a safe place at all."""

import os
import re
import shutil
from pathlib import Path

import psutil
from django.conf import settings
from django.utils.translation import gettext as _

from problems.teaching.refusal import RefusedError

MB = 10**6
LEFT_BY_PAGES = 500 * MB  # stays free for students' answers when a backup copies the pages of written work
LEFT_BY_MARKS = 50 * MB  # the same when it copies the rest, which is small and matters more
TERM = 2000 * MB  # of pages: about 3,300 of 600 KB each

_NETWORK_SYSTEMS = re.compile(r"nfs\d?|cifs|smb\w*|afpfs|webdav|9p|fuse\.(sshfs|rclone|davfs\w*)")
_SYNCED_FOLDERS = re.compile(
    r"(OneDrive|Dropbox|Nextcloud|ownCloud)( .*)?|Google ?Drive|My Drive|Мой диск|(Yandex|Яндекс)\W?(Disk|Диск).*"
    r"|Cloud Mail\.Ru|iCloud ?Drive|Mobile Documents|CloudStorage",
    re.IGNORECASE,
)
_MARKS_OF_SYNCING = (".dropbox.cache", ".stfolder")  # which Dropbox and Syncthing keep in a folder of any name


class NoRoomError(RefusedError):
    def __init__(self) -> None:
        super().__init__(_("The disk is nearly full, and a backup would leave no room for students' answers."))


def free() -> int:
    return shutil.disk_usage(settings.DATA).free


def require_room(folder: Path, left: int = LEFT_BY_MARKS) -> None:
    """Raises NoRoomError if that folder is on the data's own disk, and less than `left` is free on it."""
    if folder.stat().st_dev == settings.DATA.stat().st_dev and free() < left:
        raise NoRoomError


def unsafe_place(folder: Path) -> str:
    """Returns a warning if SQLite cannot trust the folder, as far as its path and its disk show that."""
    if _is_on_a_network(folder):
        cause = _("The data folder %(folder)s is on a network drive, where the database can lose answers.")
    elif _is_synced(folder):
        cause = _("The data folder %(folder)s is synced with a cloud, which can damage the database.")
    else:
        return ""
    remedy = _("Stop Torsion, move the folder to this computer's own disk, and name it in TORSION_DATA.")
    return f"{cause % {'folder': folder}} {remedy}"


def _is_on_a_network(folder: Path) -> bool:
    if folder.drive.startswith("\\\\"):  # Windows resolves a mapped drive to its server's name
        return True
    around = [one for one in psutil.disk_partitions(all=True) if folder.is_relative_to(one.mountpoint)]
    nearest = max(around, key=lambda one: len(one.mountpoint), default=None)
    return bool(nearest and _NETWORK_SYSTEMS.fullmatch(nearest.fstype))


def _is_synced(folder: Path) -> bool:
    if any(_SYNCED_FOLDERS.fullmatch(name) for name in folder.parts):
        return True
    marks = (above / name for above in (folder, *folder.parents) for name in _MARKS_OF_SYNCING)
    return any(os.access(mark, os.F_OK) for mark in marks)
