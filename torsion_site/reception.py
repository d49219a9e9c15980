"""Receiving a request whole before it takes a thread, so that slow and stalled senders hold up nobody.

The server calls this on its event loop, by granian's RSGI protocol. Django gets the request by WSGI, with its body in
memory.
"""

import asyncio
import io
import re
import sys
from collections.abc import AsyncIterator, Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from granian.rsgi import HTTPProtocol, ProtocolClosed, ProtocolError, Scope

from torsion_site.room import Room

Headers = list[tuple[str, str]]

ROOM = "torsion.room"  # the key under which a view finds it in request.META


@dataclass(frozen=True)
class Limits:
    largest: int  # bytes in one body
    small: int = 2**16  # a body of this size always finds room, and any sheet of answers is one
    room: int = 2**27  # for the larger bodies together
    silence: float = 30  # seconds without a byte
    patience: float = 300  # seconds for the whole body


class _TurnedAwayError(Exception):
    def __init__(self, status: HTTPStatus) -> None:
        self.status = status


class Reception:
    def __init__(self, application: Callable[..., Iterable[bytes]], *, threads: int, limits: Limits) -> None:
        self._application, self._limits = application, limits
        self._room = Room(limits.room)
        self._threads = ThreadPoolExecutor(threads)
        self._reader, self._printer = ThreadPoolExecutor(1), ThreadPoolExecutor(1)

    async def __rsgi__(self, scope: Scope, protocol: HTTPProtocol) -> None:
        body, declared = io.BytesIO(), int(scope.headers.get("content-length") or 0)
        is_large = self._limits.small < declared <= self._limits.largest
        try:
            with self._room.expecting(declared) if is_large else nullcontext():
                await self._receive(scope, protocol, body, declared)
                content = body.getvalue()
                environ = _environ(scope, content, declared) | {ROOM: self._room}
                await self._answer(environ, protocol, self._threads_for(scope, content))
        except _TurnedAwayError as refusal:
            headers = [("content-type", "text/plain"), ("connection", "close")]
            protocol.response_str(refusal.status, headers, refusal.status.phrase)
        except (ProtocolClosed, ProtocolError):
            pass  # the sender has gone
        finally:
            self._room.held -= body.tell()
            self._room.note_passed(body.tell())

    async def _receive(self, scope: Scope, protocol: HTTPProtocol, body: io.BytesIO, declared: int) -> None:
        """A body that is too large is not kept, and Django refuses it by its declared length."""
        limits, room = self._limits, self._room
        if not declared and "transfer-encoding" not in scope.headers:
            return
        if limits.small < declared <= limits.largest and room.held + declared > room.size:
            raise _TurnedAwayError(HTTPStatus.SERVICE_UNAVAILABLE)
        chunks = aiter(protocol)
        try:
            async with asyncio.timeout(limits.patience):
                while declared <= limits.largest and (chunk := await _next(chunks, limits.silence)) is not None:
                    if chunk and "transfer-encoding" in scope.headers:  # only a length shows that a body is whole
                        raise _TurnedAwayError(HTTPStatus.LENGTH_REQUIRED)
                    room.held += body.write(chunk)
                    if body.tell() > limits.small and room.held > room.size:
                        raise _TurnedAwayError(HTTPStatus.SERVICE_UNAVAILABLE)
        except TimeoutError:
            raise _TurnedAwayError(HTTPStatus.REQUEST_TIMEOUT) from None
        if declared > limits.largest:
            with suppress(TimeoutError):  # a browser shows no answer until it has sent everything
                async with asyncio.timeout(limits.silence):
                    while await _next(chunks, 1) is not None:
                        pass
        elif body.tell() < declared:  # half a sheet must not be taken for a whole one
            raise _TurnedAwayError(HTTPStatus.BAD_REQUEST)

    def _threads_for(self, scope: Scope, body: bytes) -> ThreadPoolExecutor:
        """A student's file and a student's PDF can each take seconds, so they queue apart from drafts and pages."""
        if scope.path.startswith("/my/") and re.search(b'; filename="[^"]', body):
            return self._reader
        return self._printer if re.fullmatch(r"/my/\d+/(sheet|key)/", scope.path) else self._threads

    async def _answer(self, environ: dict[str, Any], protocol: HTTPProtocol, threads: ThreadPoolExecutor) -> None:
        """A file goes piece by piece, and holds no thread while a slow reader takes one."""
        loop = asyncio.get_running_loop()
        status, headers, content = await loop.run_in_executor(threads, self._respond, environ)
        if isinstance(content, bytes):
            protocol.response_bytes(status, headers, content)
            self._room.note_passed(len(content))
            return
        transport = protocol.response_stream(status, headers)
        try:
            while (piece := await loop.run_in_executor(self._threads, next, content, None)) is not None:
                await transport.send_bytes(piece)
                self._room.note_passed(len(piece))
        finally:
            await loop.run_in_executor(self._threads, content.close)

    def _respond(self, environ: dict[str, Any]) -> tuple[int, Headers, bytes | Generator[bytes, None, None]]:
        started: list[Any] = []
        response = self._application(environ, lambda *status_and_headers: started.extend(status_and_headers))
        status, headers = int(started[0][:3]), [(name, value.strip()) for name, value in started[1]]
        length = next((int(value) for name, value in headers if name.lower() == "content-length"), 0)
        pieces = _closing(response)
        return status, headers, pieces if length > 2**20 else b"".join(pieces)


async def _next(chunks: AsyncIterator[bytes], seconds: float) -> bytes | None:
    try:
        async with asyncio.timeout(seconds):
            return await anext(chunks)
    except StopAsyncIteration:  # with a default, anext() crashes CPython 3.11 on granian's iterator
        return None


def _closing(response: Iterable[bytes]) -> Generator[bytes, None, None]:
    try:
        yield from iter(response)
    finally:
        getattr(response, "close", lambda: None)()


def _environ(scope: Scope, body: bytes, length: int) -> dict[str, Any]:
    (host, _, port), client = scope.server.rpartition(":"), scope.client.rpartition(":")[0]
    environ: dict[str, Any] = {"HTTP_HOST": scope.authority} if scope.authority else {}
    for name, value in scope.headers.items():
        if "_" not in name:  # or X_Forwarded_For could pass for the proxy's X-Forwarded-For
            key = f"HTTP_{name.upper().replace('-', '_')}"
            environ[key] = ("; " if name == "cookie" else ",").join(filter(None, [environ.get(key), value]))
    return environ | {
        "REQUEST_METHOD": scope.method,
        "SCRIPT_NAME": "",
        "PATH_INFO": scope.path.encode().decode("latin-1"),
        "QUERY_STRING": scope.query_string,
        "CONTENT_TYPE": environ.get("HTTP_CONTENT_TYPE", ""),
        "CONTENT_LENGTH": str(length),
        "SERVER_NAME": host,
        "SERVER_PORT": port,
        "SERVER_PROTOCOL": f"HTTP/{scope.http_version}",
        "REMOTE_ADDR": client.strip("[]"),
        "wsgi.url_scheme": scope.scheme,
        "wsgi.input": io.BytesIO(body),
        "wsgi.errors": sys.stderr,
    }
