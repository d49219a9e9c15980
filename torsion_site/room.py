"""The memory that one serving process gives to large requests, so that it stays flat however many arrive."""

import gc
import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from threading import Lock

LEAST = 2**22  # bytes that any file counts as, since each also takes its turn at being read
PROMISE_LASTS = 5  # seconds, within which a file that was let in begins to arrive
COLLECT_AFTER = 2**25  # bytes, in and out


class Room:
    """A file is let in before it is sent, and only into half of the room.

    The other half is for files that another process has let in: a browser's next request may go to any of them.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.held = 0  # bytes that have arrived, and are not yet answered
        self._expected = 0  # bytes of the same requests, as their senders declared them
        self._promises: dict[Hashable, tuple[int, float]] = {}  # by sender: the bytes, and when the promise lapses
        self._passed = 0
        self._lock = Lock()

    def promise(self, sender: Hashable, size: int) -> bool:
        """Returns whether the sender may send a file of that size now. It replaces their earlier promise."""
        with self._lock:
            now, size = time.monotonic(), max(size, LEAST)
            self._promises = {who: its for who, its in self._promises.items() if who != sender and its[1] > now}
            taken = self._expected + sum(promised for promised, _lapses in self._promises.values())
            if taken and taken + size > self.size / 2:
                return False
            self._promises[sender] = size, now + PROMISE_LASTS
            return True

    @contextmanager
    def expecting(self, size: int) -> Iterator[None]:
        """Counts a file from its first byte until it is answered."""
        self._expected += max(size, LEAST)
        try:
            yield
        finally:
            self._expected -= max(size, LEAST)

    def note_passed(self, size: int) -> None:
        """Collects the garbage after so many bytes.

        Django's requests and responses refer to themselves, so only the collector frees them. It runs by the count of
        objects, and takes a photograph for one object like any other.
        """
        self._passed += size
        if self._passed > COLLECT_AFTER:
            self._passed = 0
            gc.collect()
