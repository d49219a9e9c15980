"""The deployment page as an administrator follows it, and the command that checks the result."""

import re
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from datetime import timedelta
from types import SimpleNamespace

import pytest

from problems.exchange.backups.daily import back_up_if_changed, daily_backups
from problems.management import checkup
from problems.models import Heartbeat
from tests import cast
from tests.running import ROOT, Site, command, free_port, wait_until

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the page is for Linux")


def examples(page="deployment.md"):
    return dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL))


def test_both_languages_give_the_same_files():
    assert examples().keys() == {"sh", "ini", "nginx"}
    assert examples("deployment.ru.md") == examples()


@on_linux
def test_systemd_finds_no_fault_in_the_service_file(tmp_path):
    def complaints(unit):
        (path := tmp_path / "torsion.service").write_text(unit.replace("/opt/torsion/bin/torsion", sys.executable))
        verified = subprocess.run(["systemd-analyze", "verify", path], capture_output=True, text=True)
        return verified.returncode, [line for line in verified.stderr.splitlines() if "torsion.service" in line]

    assert complaints(examples()["ini"]) == (0, [])
    assert complaints(examples()["ini"].replace("Restart=", "Restarts="))[1]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("server"), free_port()
    subject = ("-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-days", "90")
    files = ("-keyout", "torsion.key", "-out", "torsion.pem")
    subprocess.run(["openssl", "req", "-x509", "-nodes", *subject, *files], cwd=folder, check=True, capture_output=True)
    with Site(folder / "data", workers=1, TORSION_URL=f"https://localhost:{port}") as site:
        yield SimpleNamespace(folder=folder, port=port, site=site, url=f"https://localhost:{port}")


@contextmanager
def nginx(server, without="\0"):
    example = "".join(line for line in examples()["nginx"].splitlines(keepends=True) if without not in line)
    for theirs, ours in {
        "listen 80": f"listen 127.0.0.1:{free_port()}",
        "listen 443": f"listen 127.0.0.1:{server.port}",
        "torsion.example.org": "localhost",
        "/etc/ssl": str(server.folder),
        "http://127.0.0.1:8000": server.site.address,
    }.items():
        example = example.replace(theirs, ours)
    folders = "".join(f"{use}_temp_path tmp;" for use in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    whole = f"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {folders}\n{example} }}"
    (server.folder / "nginx.conf").write_text(whole)
    program = shutil.which("nginx") or "/usr/sbin/nginx"
    with subprocess.Popen([program, "-p", server.folder, "-c", "nginx.conf", "-e", "stderr"]) as proxy:

        def listens():
            assert proxy.poll() is None
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", server.port)) == 0

        try:
            yield wait_until(listens)
        finally:
            proxy.terminate()


@on_linux
def test_behind_the_pages_nginx_there_is_nothing_to_mend(server):
    with nginx(server):
        settings = {"TORSION_URL": server.url, "SSL_CERT_FILE": str(server.folder / "torsion.pem")}
        checked = command(server.folder / "data", "checkup", "--lang", "en", **settings)
    assert (checked.returncode, checked.stdout.count("✓")) == (0, 8), checked.stdout


@on_linux
@pytest.mark.parametrize(
    ("left_out", "advice"),
    [
        ("X-Forwarded-Proto", "X-Forwarded-Proto"),
        ("proxy_set_header", "header Host"),
        ("client_max_body_size", "client_max_body_size"),
        ("proxy_pass", "proxy_pass"),
    ],
)
def test_a_line_left_out_of_the_proxys_settings_is_named(server, settings, monkeypatch, english, left_out, advice):
    settings.SITE_URL, settings.BEHIND_PROXY = server.url, True
    monkeypatch.setenv("SSL_CERT_FILE", str(server.folder / "torsion.pem"))
    with nginx(server, without=left_out), pytest.raises(checkup.MendError, match=advice):
        checkup.address()


@on_linux
def test_a_proxy_that_is_down_and_a_certificate_that_is_unknown_or_ending_are_named(
    server, settings, monkeypatch, english
):
    settings.SITE_URL, settings.BEHIND_PROXY = server.url, True
    with pytest.raises(checkup.MendError, match="Start the proxy"):
        checkup.address()
    with nginx(server):
        with pytest.raises(checkup.MendError, match="self-signed"):
            checkup.https()
        monkeypatch.setenv("SSL_CERT_FILE", str(server.folder / "torsion.pem"))
        monkeypatch.setattr(checkup, "RENEW_WITHIN", timedelta(days=91))
        with pytest.raises(checkup.MendError, match="Renew"):
            checkup.https()


@pytest.mark.parametrize(
    ("check", "advice"),
    [("site", "Start it"), ("address", "TORSION_URL"), ("https", "clear"), ("disk", "room"), ("workers", "trial")],
)
def test_an_installation_that_lacks_everything_is_told_so(db, monkeypatch, english, check, advice):
    Heartbeat.objects.all().delete()
    monkeypatch.setattr(checkup, "WORKERS_WAIT", 0)
    monkeypatch.setattr(checkup, "LEAST_FREE", 10**18)
    with pytest.raises(checkup.MendError, match=advice):
        getattr(checkup, check)()


def test_a_backup_that_is_missing_stale_or_damaged_is_named(transactional_db, problem, english, settings, tmp_path):
    settings.DATA = tmp_path
    with pytest.raises(checkup.MendError, match="no backup yet"):
        checkup.backup()
    back_up_if_changed(today=(cast.NOON - 3 * cast.DAY).date())
    assert "another machine" in checkup.backup()
    cast.hand_in(problem, cast.RIGHT, at=cast.NOON)
    with pytest.raises(checkup.MendError, match="answered since"):
        checkup.backup()
    next(iter(daily_backups().values())).write_bytes(b"PK")
    with pytest.raises(checkup.MendError, match="damaged"):
        checkup.backup()
