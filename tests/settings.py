"""The site's own settings, in a data folder that lasts as long as the tests do."""

import atexit
import os
import shutil
import tempfile

os.environ["TORSION_DATA"] = tempfile.mkdtemp(prefix="torsion-tests-")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in the tests' thread
atexit.register(shutil.rmtree, os.environ["TORSION_DATA"], ignore_errors=True)

from torsion_site.settings import *  # noqa: E402, F403
from torsion_site.settings import DATA, DATABASES  # noqa: E402

WHITENOISE_AUTOREFRESH = True  # or every new test client would list all the static files
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:  # a file, so that threads race in earnest and a server can share it
    DATABASES["default"]["TEST"] = {"NAME": str(DATA / "torsion.sqlite3")}
