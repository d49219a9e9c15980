"""What a teacher must hear about the place where the data is kept."""

from django.conf import settings
from django.db import connection
from django.utils.translation import gettext as _

from problems.exchange.backups import daily, disk


def warnings() -> list[str]:
    found, free = [], disk.free()
    if free < disk.LEFT_BY_PAGES:
        message = _(
            "The disk is nearly full: %(count)s MB is free. On a full disk no answer can be stored. "
            "Make room, or drop the pages of a group that is put away."
        )
        found.append(message % {"count": free // disk.MB})
    if daily.has_failed() and free < disk.LEFT_BY_MARKS:
        found.append(_("The daily backup was not made, since it would have taken the last of the disk."))
    elif daily.has_failed() and free < disk.LEFT_BY_PAGES:
        found.append(_("The daily backup has the marks, but no room for the latest pages of written work."))
    elif daily.has_failed():
        found.append(_("The last daily backup failed. It is tried every ten minutes, and Torsion's log has the cause."))
    if connection.vendor == "sqlite" and (unsafe := disk.unsafe_place(settings.DATA)):
        found.append(unsafe)
    return found
