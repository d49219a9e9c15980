"""Django's settings. What an installation may change comes from the environment: see docs/commands.md."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext

from problems.drawing import fonts
from torsion_site import folder
from torsion_site.classroom import Listening

django_stubs_ext.monkeypatch()  # lets forms be annotated with their models

PACKAGE = Path(__file__).resolve().parent
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent  # a wheel carries them inside the package
DATA = folder.data_folder()

DEBUG = False
SECRET_KEY = os.environ.get("TORSION_SECRET_KEY") or folder.secret_key(DATA)
SITE_URL = os.environ.get("TORSION_URL", "").rstrip("/")  # the address that students are given
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *filter(None, [urlsplit(SITE_URL).hostname])]
LISTENING: Listening | None = None  # `serve` sets it in each serving process
ROOT_URLCONF = "torsion_site.urls"

INSTALLED_APPS = [
    "problems",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "problems.views.middleware.PageMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "problems.templatetags.solution",
                "problems.templatetags.stages",
                "problems.templatetags.structures",
                "problems.templatetags.sections",
                "problems.templatetags.pages",
            ],
        },
    }
]
FORM_RENDERER = "problems.forms.rendering.Renderer"

DATABASES: dict[str, Any] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA / "torsion.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # An acknowledged answer must survive a power cut, and writers must queue rather than fail. On macOS
            # only `fullfsync` reaches the disk. For checkpoints, see problems.exchange.backups.checkpoints.
            "init_command": (
                "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA fullfsync=ON;"
                "PRAGMA wal_autocheckpoint=0; PRAGMA journal_size_limit=33554432"
            ),
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES: dict[str, Any] = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 1200}},
    "papers": {  # in files, so as not to compete with submissions for the database
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DATA / "papers",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 10_000},
    },
}
if url := os.environ.get("DATABASE_URL"):
    DATABASES["default"] = dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True)
    CACHES["papers"] |= {"BACKEND": "django.core.cache.backends.db.DatabaseCache", "LOCATION": "papers"}

BEHIND_PROXY = SITE_URL.startswith("https://")  # Torsion itself speaks plain HTTP
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    CSRF_TRUSTED_ORIGINS = [SITE_URL]

AUTH_USER_MODEL = "problems.Teacher"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{check}Validator"}
    for check in ("MinimumLength", "CommonPassword", "NumericPassword")
]
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
SESSION_COOKIE_AGE = 24 * 3600  # for a browser that is never closed, or that restores its tabs
CSRF_FAILURE_VIEW = "problems.views.errors.stale_form"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # a teacher's picture is part of its problem, and has no address to guess
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin" if BEHIND_PROXY else None  # browsers refuse it over plain HTTP
DATA_UPLOAD_MAX_MEMORY_SIZE = FILE_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.MemoryFileUploadHandler"]  # no stranger writes to the disk
DATA_UPLOAD_MAX_NUMBER_FIELDS = 60_000  # a variant table's grid, or a tick for each row of a class list

LANGUAGE_CODE = "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [folder.compiled_translations(DATA)]
TIME_ZONE = "UTC"  # each assignment has its own zone

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", fonts.folder())]
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler", "level": "ERROR"}},
    "root": {"handlers": ["console"], "level": "ERROR"},
}
