"""Senders that stall, stop or send too much, on the real server with no proxy."""

import asyncio
import contextlib
import resource
import socket
import threading
import weakref
from types import SimpleNamespace

import pytest

from tests.running import Site
from torsion_site import room
from torsion_site.reception import Limits, Reception


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("data")) as running:
        yield running
        assert "Traceback" not in running.output


def begin(site, length, sent=b"code=", header="Content-Type: application/x-www-form-urlencoded"):
    sender = socket.create_connection(("127.0.0.1", site.port), timeout=30)
    lines = ["POST /sign-in/ HTTP/1.1", "Host: 127.0.0.1", "Cookie: django_language=en; csrftoken=" + "a" * 32, header]
    lines += [f"Content-Length: {length}"] * (length is not None) + ["X-CSRFToken: " + "a" * 32, "", ""]
    sender.sendall("\r\n".join(lines).encode() + sent)
    return sender


def status(sender):
    with sender, sender.makefile("rb") as answer:
        return int(answer.readline().split()[1])


def test_the_site_answers_beside_a_thousand_stalled_senders_and_then_answers_them(site):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 2048), hard))
    with contextlib.ExitStack() as open_sockets:
        stalled = [open_sockets.enter_context(begin(site, 6)) for _ in range(1000)]
        assert all("Код доступа" in site.get("/").decode() for _ in range(10))
        assert status(begin(site, 6, b"code=x")) == 200
        stalled[0].sendall(b"x")
        assert status(stalled[0]) == 200


def test_an_upload_of_60_megabytes_is_refused_with_its_cause(site):
    size = 60 * 2**20
    with begin(site, size, b"x" * size, "Content-Type: multipart/form-data; boundary=b") as sender:
        answer = sender.recv(2**16).decode()
    assert (answer.split()[1], "MB" in answer) == ("413", True)


def test_a_body_of_no_stated_length_is_refused(site):
    assert status(begin(site, None, b"5\r\ncode=\r\n", "Transfer-Encoding: chunked")) == 411


def test_a_body_of_no_stated_length_is_taken_if_it_is_empty(site):
    """Python's own client sends an empty form so."""
    assert status(begin(site, None, b"0\r\n\r\n", "Transfer-Encoding: chunked")) == 200


class Sender:
    """Stands in for granian's side of one request."""

    def __init__(self, length, pieces, pause=0):
        self.headers, self.pieces, self.pause, self.status = {"content-length": str(length)}, pieces, pause, None

    async def __aiter__(self):
        for piece in self.pieces:
            await asyncio.sleep(self.pause)
            yield piece

    def response_str(self, status, *_rest):
        self.status = status

    response_bytes = response_str


def answer(reception, sender, path="/"):
    place = {"server": "h:1", "client": "c:1", "authority": None, "path": path, "query_string": ""}
    kind = {"method": "POST", "http_version": "1.1", "scheme": "http"}
    return reception.__rsgi__(SimpleNamespace(headers=sender.headers, **place, **kind), sender)


def receive(senders, **limits):
    """The status that each gets, and the bodies that reached Django."""
    bodies = []

    def application(environ, start):
        bodies.append(environ["wsgi.input"].read())
        start("200 OK", [])
        return [b""]

    async def together():
        reception = Reception(application, threads=1, limits=Limits(**{"largest": 100, "small": 10} | limits))
        await asyncio.gather(*(answer(reception, sender) for sender in senders))

    asyncio.run(together())
    return [sender.status for sender in senders], bodies


@pytest.mark.parametrize(
    ("sender", "limits", "expected"),
    [
        (Sender(4, [b"ab", b"cd"]), {}, ([200], [b"abcd"])),
        (Sender(4, [b"ab"]), {}, ([400], [])),
        (Sender(4, [b"ab", b"cd"], pause=60), {"silence": 0.01}, ([408], [])),
        (Sender(100, [b"a"] * 100, pause=0.01), {"patience": 0.05}, ([408], [])),
        (Sender(101, [b"a" * 101]), {}, ([200], [b""])),
    ],
    ids=["whole", "cut off", "silent", "dripping", "too large to keep"],
)
def test_only_a_whole_body_within_the_limits_takes_a_thread(sender, limits, expected):
    assert receive([sender], **limits) == expected


def test_large_bodies_share_their_room_and_a_sheet_of_answers_always_finds_some():
    large = [Sender(100, [b"a" * 60, b"a" * 40], pause=0.01) for _ in range(2)]
    assert receive([*large, Sender(5, [b"sheet"], pause=0.015)], room=110)[0] == [200, 503, 200]


def test_a_file_that_is_being_read_holds_up_no_draft():
    draft_is_stored, order = threading.Event(), []

    def application(environ, start):
        if environ["PATH_INFO"].endswith("/draft/"):
            order.append("draft")
            draft_is_stored.set()
        else:
            draft_is_stored.wait(10)
            order.append("file")
        start("200 OK", [])
        return [b""]

    async def together():
        reception, file = Reception(application, threads=1, limits=Limits(largest=100)), b'; filename="a.jpg"'
        files = [answer(reception, Sender(len(file), [file]), "/my/1/upload/") for _ in range(3)]
        await asyncio.gather(*files, answer(reception, Sender(3, [b"d=5"], pause=0.05), "/problem/1/draft/"))

    asyncio.run(together())
    assert order == ["draft", "file", "file", "file"]


def test_the_requests_that_held_photographs_are_freed_as_more_arrive():
    alive, photograph = weakref.WeakSet(), bytes(2**23)

    class Request:
        """It refers to itself, as Django's does."""

    def application(environ, start):
        alive.add(request := Request())
        request.itself, request.body = request, environ["wsgi.input"].read()
        start("200 OK", [])
        return [b""]

    async def one_after_another():
        reception = Reception(application, threads=1, limits=Limits(largest=2**24))
        for _ in range(30):
            await answer(reception, Sender(len(photograph), [photograph]))
            assert len(alive) * len(photograph) <= room.COLLECT_AFTER + len(photograph)

    asyncio.run(one_after_another())
