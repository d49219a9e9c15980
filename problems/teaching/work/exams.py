"""Starting an online exam's clock."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from problems.models import Work
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import Phase, phase


@transaction.atomic
def start(work: Work, *, now: datetime) -> None:
    """Pressing Start again changes nothing."""
    lock_works(Q(pk=work.pk))
    work = Work.objects.select_related("assignment").get(pk=work.pk)
    if work.started_at is None:
        if phase(work, now=now) is not Phase.TO_START:
            raise RefusedError(_("This exam cannot be started now."))
        work.started_at = now
        work.save(update_fields=["started_at"])
