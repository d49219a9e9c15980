"""The site's settings with one more route: the bare one-row POST that submissions are measured against."""

from torsion_site.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
