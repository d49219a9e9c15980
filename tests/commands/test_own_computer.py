"""What a teacher's Mac or Windows needs, as far as it can be tried on any system."""

import re
import sys
from ctypes.macholib.dyld import dyld_find

import pytest
from packaging.requirements import Requirement

import run
from benchmarks.wheels import lacking
from problems.documents.pdf import by_weasyprint
from tests.running import ROOT, Site, command, wait_until


@pytest.mark.skipif(sys.platform == "win32", reason="it is a shell script")
def test_a_double_click_opens_the_browser_at_the_first_teachers_link(tmp_path):
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\nprintf %s "$1" > {tmp_path}/opened\n')
    browser.chmod(0o755)
    with Site(tmp_path / "data", program=[ROOT / "Torsion.command"], cwd=tmp_path, BROWSER=str(browser)) as site:
        opened = wait_until(lambda: (tmp_path / "opened").exists() and (tmp_path / "opened").read_text())
        assert b'type="password"' in site.get(opened.removeprefix(site.address))
        assert opened in site.output


def test_json_is_ascii_whatever_it_says(tmp_path):
    printed = command(tmp_path, "solve", "riveted-joint", "--variant", "3407", "--json").stdout
    assert printed.isascii()
    assert r'"\u03c4"' in printed


def test_a_macs_search_for_a_library_reaches_homebrews_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("DYLD_FALLBACK_LIBRARY_PATH", "/nowhere")
    (library := tmp_path / "libpango-1.0.dylib").touch()
    with pytest.raises(ValueError, match="could not be found"):
        dyld_find(library.name)
    by_weasyprint.look_in_homebrew([str(tmp_path)])
    assert dyld_find(library.name) == str(library)


@pytest.mark.parametrize(
    ("complaint", "cause"),
    [
        ("error: subprocess-exited-with-error\n× Building wheel for pikepdf did not run", "no ready-made build"),
        ("Retrying after NewConnectionError\nERROR: No matching distribution found for lark", "internet"),
        ("SSLError(CERTIFICATE_VERIFY_FAILED)\nERROR: No matching distribution found", "certificate"),
        ("OSError: [Errno 28] No space left on device", "disk"),
    ],
)
def test_a_failed_installation_is_blamed_on_its_cause(complaint, cause):
    assert cause in run.cause_of(complaint)


def test_a_pin_without_a_wheel_for_some_mac_is_found():
    builds = ("2-cp311-abi3-win_amd64", "2-cp311-abi3-macosx_15_0_arm64", "1-py3-none-any")
    files = [f"pdf-{build}.whl" for build in builds]
    assert {fault.split(" on ", 1)[1][:5] for fault in lacking(Requirement("pdf==2"), files)} == {"macOS"}
    assert not list(lacking(Requirement("pdf==1"), files))
    assert not list(lacking(Requirement("pdf==2; sys_platform == 'win32'"), files))


def test_the_manual_names_the_licence_of_every_package_that_is_installed():
    pinned = re.findall(r"(?m)^([\w-]+)==", (ROOT / "requirements.txt").read_text())
    rows = re.findall(r"(?m)^\|.*\| (.*) \|$", (ROOT / "docs/licences.md").read_text(encoding="utf-8"))
    assert {name for row in rows[1:] for name in row.split(", ")} == set(pinned)
