"""Django's sessions in the database, read without writing the query anew for every request."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from problems.models.loading import rows


class SessionStore(db.SessionStore):  # its name salts what is stored
    def load(self) -> dict[str, Any]:
        found = rows(Session, pk=self.session_key or "")
        return self.decode(found[0].session_data) if found and found[0].expire_date > timezone.now() else super().load()
