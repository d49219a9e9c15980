"""A network cable between a browser and the site, which a test can pull out.

Playwright's own offline mode tells the page that it is offline and that it is back. A real cut tells it nothing.
"""

import socket
import threading
from contextlib import suppress


class Cable:
    def __init__(self, port):
        self._far_end, self._listener = ("127.0.0.1", port), socket.create_server(("127.0.0.1", 0))
        self.address = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self._ends, self._is_in = [], True
        threading.Thread(target=self._accept, daemon=True).start()

    def pull_out(self):
        self._is_in = False
        while self._ends:
            _hang_up(self._ends.pop())

    def plug_in(self):
        self._is_in = True

    def close(self):
        self.pull_out()
        _hang_up(self._listener)

    def _accept(self):
        with suppress(OSError):
            while True:
                near, _who = self._listener.accept()
                if not self._is_in:
                    _hang_up(near)
                    continue
                far = socket.create_connection(self._far_end)
                self._ends += [near, far]
                for ends in ((near, far), (far, near)):
                    threading.Thread(target=_carry, args=ends, daemon=True).start()


def _carry(source, target):
    with suppress(OSError):
        while piece := source.recv(2**16):
            target.sendall(piece)
        target.shutdown(socket.SHUT_WR)


def _hang_up(end):
    with end, suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
