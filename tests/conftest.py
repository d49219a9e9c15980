import os
import shutil
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest
from django.conf import settings as site_settings
from django.core.cache import caches
from django.db import connection
from django.utils import translation
from hypothesis import HealthCheck, settings

from problems.invention import problem as invention
from problems.variants.built_in_data import seed
from tests import cast
from torsion_site.server import collect_garbage_rarely

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

STORING = ("commands", "exchange", "lti", "teaching", "term", "views")  # the others only read the built-in problems


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since tests also wait for the disk, for servers and for browsers."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_modifyitems(config, items):
    """On PostgreSQL, only the tests run that store something."""
    if connection.vendor == "postgresql":
        others = [item for item in items if not _touches_the_database(item)]
        config.hook.pytest_deselected(items=others)
        items[:] = [item for item in items if _touches_the_database(item)]


def _touches_the_database(item):
    return item.path.relative_to(Path(__file__).parent).parts[0] in STORING


def pytest_collection_finish():
    """As the site does: searching all that is imported for garbage, again and again, takes a tenth of the time."""
    collect_garbage_rarely()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        seed()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(request):
    """Each process has a data folder of its own, so only PostgreSQL's databases need telling apart."""
    if connection.vendor != "sqlite":
        request.getfixturevalue("django_db_modify_db_settings_parallel_suffix")


@pytest.fixture(autouse=True)
def _as_found(request, django_db_blocker):
    """Leaves the built-in tables in place, the papers' cache empty, and the language Russian."""
    translation.activate("ru")
    yield
    shutil.rmtree(site_settings.DATA / "papers", ignore_errors=True)
    if "transactional_db" in request.fixturenames:
        with django_db_blocker.unblock():
            caches["papers"].clear()
            seed()


@pytest.fixture(autouse=True)
def _the_same_inventions(monkeypatch):
    monkeypatch.setattr(invention, "secrets", SimpleNamespace(randbelow=Random(29).randrange))


@pytest.fixture
def english():
    translation.activate("en")


@pytest.fixture
def teacher(db):
    return cast.teacher("lecturer", is_superuser=True)


@pytest.fixture
def group(teacher):
    return cast.group(teacher)


@pytest.fixture
def homework(group):
    return cast.assign(group)


@pytest.fixture
def problem(homework):
    """The first student's, which is variant 3407."""
    return cast.problem_of(homework)


@pytest.fixture
def as_teacher(teacher):
    return cast.client_of(teacher)


@pytest.fixture
def as_student(group):
    return cast.client_of(group.students.earliest("pk"))
