"""The two locks, which are always taken in this order, so that nothing can deadlock.

The global lock is held by whoever changes more than one work: a teacher's action, the clock, or a restore.
A student's request locks one work and nothing else. On SQLite a transaction is already alone, and neither lock does
anything.
"""

from django.db import connection
from django.db.models import Q

from problems.models import Work


def take_global_lock() -> None:
    """It is held until the transaction ends."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(15)")


def lock_works(which: Q) -> None:
    """Read them afterwards: a query that has waited for a lock still sees other tables as they were before it."""
    if connection.vendor == "postgresql":
        list(Work.objects.filter(which).select_for_update(of=["self"], no_key=True).values_list("pk"))
