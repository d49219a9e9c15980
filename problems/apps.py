"""The application, and what it sets up as Django starts."""

from django.apps import AppConfig
from django.db.backends.signals import connection_created

from problems.exchange.backups import changes


class ProblemsConfig(AppConfig):
    name = "problems"

    def ready(self) -> None:
        connection_created.connect(changes.watch)
