import re
import shutil

import pytest
from django.conf import settings
from django.db import connection
from playwright.sync_api import expect, sync_playwright

from problems.models import Teacher
from tests import cast
from tests.running import Site, wait_until

_UNWANTED = (  # this list replaces Playwright's own
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup",  # the address bar's menus, which are half the cost of a window
    "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",  # call out
    "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable",
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding",  # upset Playwright
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]
QUIET += [f"--disable-features={','.join(_UNWANTED)}"]
PHONE = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "is_mobile": True}

expect.set_options(timeout=20_000)


def chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))))


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="package")
def browser(playwright):
    return playwright.chromium.launch(executable_path=chromium(), args=QUIET)


@pytest.fixture(scope="package")
def site(django_db_setup, django_db_blocker):
    """The real server, on the tests' database."""
    server = connection.settings_dict
    url = f"postgres://{server['USER']}@{server['HOST']}:{server['PORT']}/{server['NAME']}"
    with Site(settings.DATA, DATABASE_URL=url if connection.vendor == "postgresql" else None) as running:
        with django_db_blocker.unblock():  # or the first test alone would meet the account that awaits its owner
            Teacher.objects.all().delete()
        yield running
        assert "Traceback" not in running.output, running.output


@pytest.fixture
def open_page(browser, request):
    """Any error in a script, or anything that the content security policy blocks, fails the test."""
    contexts, errors = [], []
    site = request.getfixturevalue("site") if "site" in request.fixturenames else None

    def open_page(address, **options):
        contexts.append(context := browser.new_context(base_url=address, **options))
        context.on("weberror", lambda error: errors.append(error.error))
        context.on(
            "console", lambda message: re.search("Content.Security", message.text) and errors.append(message.text)
        )
        return context.new_page()

    yield open_page
    for context in contexts:
        context.set_offline(True)  # a closing page sends its draft, which must not meet the emptying of the database
        context.close()
    if site:  # it goes on with a request that the browser has given up, and the database is emptied next
        wait_until(site.is_idle)
    assert errors == []


@pytest.fixture
def visit(transactional_db, site, open_page):
    def visit(person, path, language="en", **options):
        page, cookies = open_page(site.address, **options), cast.client_of(person, language).cookies
        page.context.add_cookies(
            [{"name": name, "value": cookie.value, "url": site.address} for name, cookie in cookies.items()]
        )
        page.goto(path)
        return page

    return visit


def fill(page, answers):
    page.wait_for_load_state()
    for name, text in answers.items():
        field = page.locator(f'[name="{name}"]')
        field.select_option(text) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).first.click()
    page.wait_for_load_state()  # and so for the next page's scripts


def download(page, name):
    with page.expect_download(timeout=180_000) as started:
        press(page, name)
    return started.value.path().read_bytes()
