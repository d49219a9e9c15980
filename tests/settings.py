"""The site's own settings, in a data folder that lasts as long as the tests do."""

import atexit
import os
import shutil
import tempfile

os.environ["TORSION_DATA"] = tempfile.mkdtemp(prefix="torsion-tests-")
atexit.register(shutil.rmtree, os.environ["TORSION_DATA"], ignore_errors=True)

from torsion_site.settings import *  # noqa: E402, F403
from torsion_site.settings import DATA, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:  # a file, so that threads race as they do in earnest
    DATABASES["default"]["TEST"] = {"NAME": str(DATA / "test.sqlite3")}
