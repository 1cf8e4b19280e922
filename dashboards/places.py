"""Which tabs a server holds. The table lies in memory that all of its processes share, so they have one cap."""

import mmap
import multiprocessing
import os
import threading
from contextlib import AbstractContextManager
from zlib import crc32

import numpy as np

MOST = 10_000
_PLACE = np.dtype([("session", "S64"), ("visitor", "u4"), ("process", "u2"), ("connected", "?")])


def shared_lock() -> AbstractContextManager[bool]:
    """A lock that also holds among the processes that are forked later."""
    return multiprocessing.get_context("fork").Lock() if hasattr(os, "fork") else threading.Lock()


class Places:
    """A place for each session, up to a number."""

    def __init__(self, most: int = MOST) -> None:
        self.most = min(most, MOST)
        self._table = np.frombuffer(mmap.mmap(-1, self.most * _PLACE.itemsize), _PLACE)
        self._lock = shared_lock()

    def _of(self, session: str) -> np.ndarray:
        return np.flatnonzero(self._table["session"] == session.encode()[:64])

    def take(self, session: str, visitor: str, process: int) -> bool:
        """Whether there was a place left."""
        with self._lock:
            free = self._of("")[:1]
            self._table[free] = (session.encode()[:64], crc32(visitor.encode()), process, False)
        return bool(len(free))

    def process_of(self, session: str) -> int | None:
        """The process that holds a session; None if it has no place."""
        held = self._table["process"][self._of(session)]
        return int(held[0]) if len(held) else None

    def count_of(self, process: int) -> int:
        """How many sessions a process holds."""
        return int(np.count_nonzero((self._table["process"] == process) & (self._table["session"] != b"")))

    def connect(self, session: str) -> None:
        """Note that its page has connected."""
        self._table["connected"][self._of(session)] = True

    def unconnected(self, visitor: str) -> list[str]:
        """A visitor's sessions whose pages have not."""
        own = self._table[(self._table["visitor"] == crc32(visitor.encode())) & ~self._table["connected"]]
        return [session.decode() for session in own["session"] if session]

    def free(self, session: str) -> None:
        """Give up a place."""
        with self._lock:
            self._table["session"][self._of(session)] = b""

    def free_all_of(self, process: int) -> None:
        """A process that starts again after a crash has none of its sessions."""
        with self._lock:
            self._table["session"][self._table["process"] == process] = b""
