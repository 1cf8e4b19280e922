"""Panel's processes share one port, and whichever is idle takes a connection. Here it is passed to the right one.

Left alone, a tab's websocket would often reach another process than its page did, which would build the tab again; and
one process could end up with the whole class.
"""

import asyncio
import os
import random
import re
import socket
from contextlib import suppress
from threading import Thread
from typing import Any

from bokeh.util.token import get_session_id
from tornado.iostream import IOStream

from .places import Places

_TOKEN = re.compile(rb"^sec-websocket-protocol: *bokeh, *(\S+)", re.IGNORECASE | re.MULTILINE)
_LONGEST_HEAD, _LOOKS, _PAUSE_S = 65_536, 200, 0.01


async def _head_of(connection: socket.socket) -> bytes:
    """The headers of the first request, which are left in place to be read."""
    head = b""
    for _ in range(_LOOKS):
        with suppress(BlockingIOError):
            head = connection.recv(_LONGEST_HEAD, socket.MSG_PEEK)
            if not head or b"\r\n\r\n" in head:
                break
        await asyncio.sleep(_PAUSE_S)
    return head


class Siblings:
    """Is made before the processes are forked."""

    def __init__(self, count: int, places: Places) -> None:
        self._places = places
        self._letterboxes = [socket.socketpair(socket.AF_UNIX, socket.SOCK_DGRAM) for _ in range(count)]
        self._parent_gone, self._parent_alive = os.pipe()
        self._routing: set[asyncio.Task[None]] = set()

    def join(self, own: int, server: Any) -> None:
        """In a forked process: pass on the connections that it accepts, and take those that are passed to it."""
        os.close(self._parent_alive)
        Thread(target=self._end_with_parent, daemon=True).start()
        self._places.free_all_of(own)
        self._own, self._serve = own, server._http.handle_stream
        server._http.handle_stream = self._accepted
        for end in (end for pair in self._letterboxes for end in pair):
            end.setblocking(False)
        server.io_loop.add_handler(self._letterboxes[own][0], self._received, server.io_loop.READ)

    def _end_with_parent(self) -> None:
        os.read(self._parent_gone, 1)
        os._exit(0)

    def _accepted(self, stream: IOStream, address: Any) -> None:
        task = asyncio.ensure_future(self._route(stream, address))
        self._routing.add(task)
        task.add_done_callback(self._routing.discard)

    def _process_for(self, head: bytes) -> int:
        """A websocket goes to the process that has its session, and anything else to the emptier of two.

        The emptiest of all would get a whole class that arrives together, before it had counted any of it.
        """
        token = _TOKEN.search(head)
        if token is None:
            return min(random.sample(range(len(self._letterboxes)), 2), key=self._places.count_of)
        try:
            process = self._places.process_of(get_session_id(token[1].decode()))
        except Exception:  # Bokeh will refuse such a token in its own words.
            process = None
        return self._own if process is None else process

    async def _route(self, stream: IOStream, address: Any) -> None:
        with suppress(OSError):  # If it cannot be passed on, it is served here.
            process = self._process_for(await _head_of(stream.socket))
            if process != self._own:
                socket.send_fds(self._letterboxes[process][1], [address[0].encode()], [stream.socket.fileno()])
                stream.close()
                return
        self._serve(stream, address)

    def _received(self, letterbox: socket.socket, events: int) -> None:
        with suppress(BlockingIOError):
            host, numbers, _, _ = socket.recv_fds(letterbox, 100, 1)
            for number in numbers:
                connection = socket.socket(fileno=number)
                connection.set_inheritable(False)
                self._serve(IOStream(connection), (host.decode(), 0))
