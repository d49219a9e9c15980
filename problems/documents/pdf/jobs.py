"""Rendering in the background: one job a paper, named by its content, and leased to one worker at a time."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta

from django.db.models import F, Q

from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf import cache
from problems.models import PrintJob

LEASE = timedelta(seconds=45)  # after which a job is taken to have lost its worker
TRIES = 3  # a paper that kills its worker must not kill every worker for ever
UNATTENDED = timedelta(seconds=10)


@dataclass(frozen=True)
class Progress:
    ready: list[Paper]
    waiting: list[Paper]
    failed: list[Paper]

    @property
    def total(self) -> int:
        return len(self.ready) + len(self.waiting) + len(self.failed)

    @property
    def pause(self) -> int:
        """Seconds between looks at it. A long list is costly to look at, and in no hurry."""
        return 1 + self.total // 75


def order(papers: Iterable[Paper], *, now: datetime, urgent: bool = False) -> Progress:
    """Queues what is not rendered yet, and tells how things stand. Asking again adds nothing."""
    wanted = [(cache.fingerprint(paper), paper) for paper in papers]
    missing = {key: paper for key, paper in wanted if not cache.has(key)}
    queued = dict(PrintJob.objects.filter(pk__in=missing).values_list("pk", "failed")) if missing else {}
    new = [
        PrintJob(key, paper=asdict(paper), urgent=urgent, ordered_at=now)
        for key, paper in missing.items()
        if key not in queued
    ]
    PrintJob.objects.bulk_create(new, ignore_conflicts=True)
    if urgent and (unhurried := PrintJob.objects.filter(pk__in=queued, urgent=False)).exists():
        unhurried.update(urgent=True)
    return Progress(
        ready=[paper for key, paper in wanted if key not in missing],
        waiting=[paper for key, paper in wanted if key in missing and not queued.get(key)],
        failed=[paper for key, paper in wanted if queued.get(key)],
    )


def cancel(papers: Sequence[Paper]) -> None:
    """What is rendered stays. A failure is forgotten, so that the next order tries it again."""
    PrintJob.objects.filter(pk__in=map(cache.fingerprint, papers)).delete()


def is_taken(paper: Paper) -> bool:
    """Whether a worker is at it, or has rendered it."""
    key = cache.fingerprint(paper)
    return PrintJob.objects.filter(pk=key, tries__gt=0, failed=False).exists() or cache.has(key)


def unattended(*, now: datetime) -> bool:
    """Whether jobs have been waiting with no worker at them."""
    jobs = PrintJob.objects.filter(failed=False)
    return jobs.filter(ordered_at__lt=now - UNATTENDED).exists() and not jobs.filter(taken_at__gt=now - LEASE).exists()


def work_once(*, now: datetime) -> bool:
    """Renders the next paper. False if there is none."""
    job = take(now=now)
    if job is None:
        return False
    row, paper = (
        PrintJob.objects.filter(pk=job.pk),
        job.paper | {"parts": [PaperPart.from_json(part) for part in job.paper["parts"]]},
    )
    if job.tries < TRIES and cache.printed_if_possible(Paper(**paper)):
        row.delete()
    else:
        row.update(failed=True)
    return True


def take(*, now: datetime) -> PrintJob | None:
    """Of two workers that reach for one job, the one whose update still finds its count of tries wins.

    A job that has lost its worker goes before those that were ordered with it.
    """
    free = PrintJob.objects.filter(Q(taken_at=None) | Q(taken_at__lt=now - LEASE), failed=False)
    while job := free.order_by("-urgent", "ordered_at", "-tries").first():
        if free.filter(pk=job.pk, tries=job.tries).update(taken_at=now, tries=F("tries") + 1):
            return job
    return None
