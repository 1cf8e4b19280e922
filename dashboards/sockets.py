"""A tab's websocket: quick replies, a beat that tells the browser that it is alive, and word of its end."""

import asyncio
import json
import logging
from contextlib import suppress
from time import monotonic
from typing import Any, ClassVar, Protocol

from bokeh.protocol.exceptions import ProtocolError
from bokeh.server.urls import per_app_patterns
from bokeh.util.token import get_session_id
from panel.io.server import WSHandler
from tornado.ioloop import IOLoop, PeriodicCallback
from tornado.websocket import WebSocketClosedError, WebSocketHandler

PING_MS = 15_000
_BEAT_MS, _GONE_AFTER_S = 1000, 60
# The three frames of a Bokeh message. Made through a document, a class's beats would cost as much as five redraws.
_BEAT = [
    json.dumps({"msgid": "beat", "msgtype": "PATCH-DOC"}),
    "{}",
    json.dumps({"events": [{"kind": "MessageSent", "msg_type": "beat", "msg_data": None}]}),
]


class Listener(Protocol):
    """Is told of each socket, by the id of its session."""

    def connecting(self, session: str) -> None: ...
    def connected(self, session: str, socket: "TabSocket") -> None: ...
    def has_place(self, session: str) -> bool: ...
    def free(self, session: str) -> None: ...


class TabSocket(WSHandler):
    """Bokeh's socket, with what a page needs to know that it is live.

    From version 3.10 Bokeh runs a page's code in threads. So what a page asks of its socket is handed to the loop.
    """

    listener: ClassVar[Listener]
    _beats: PeriodicCallback | None = None
    _heard = 0.0
    _gone = False

    def open(self, *args: Any, **kwargs: Any) -> Any:
        self._own_loop = IOLoop.current()
        self.set_nodelay(True)  # A reply is several small frames, and TCP would hold back all but the first for 40 ms.
        return super().open(*args, **kwargs)

    async def _async_open(self, token: str) -> None:
        with suppress(ProtocolError):  # There is no such session.
            session = self.application_context.get_session(get_session_id(token))
            await session.with_document_locked(self.listener.connecting, session.id)
        await super()._async_open(token)
        if self.connection:
            self.listener.connected(self.connection.session.id, self)

    def start_beating(self) -> None:
        """Send a beat each second, and hang up on a browser that has stopped answering pings."""
        self._own_loop.add_callback(self._start_beating)

    def hang_up(self) -> None:
        """Close it, and wait for no answer: Bokeh would stumble over a half-closed socket at its next ping."""
        self._own_loop.add_callback(self.close)
        self._own_loop.add_callback(self.on_close)

    def _start_beating(self) -> None:
        if self._beats is None and not self._gone:
            self._beats, self._heard = PeriodicCallback(self._beat, _BEAT_MS), monotonic()
            self._beats.start()

    async def _beat(self) -> None:
        if self._gone or self.connection is None:
            return
        session = self.connection.session.id
        if monotonic() - self._heard > _GONE_AFTER_S or not self.listener.has_place(session):
            self.listener.free(session)
            return
        with suppress(WebSocketClosedError):
            with await self.write_lock.acquire():  # They must not get between the frames of another message.
                written = [WebSocketHandler.write_message(self, frame) for frame in _BEAT]
            await asyncio.gather(*written)

    async def on_message(self, fragment: str | bytes) -> None:
        if not self._gone:  # Tornado still delivers what it had read, and Bokeh would fail on it.
            await super().on_message(fragment)

    def on_pong(self, data: bytes) -> None:
        self._heard = monotonic()
        super().on_pong(data)

    def on_close(self) -> None:
        if self._gone:  # Tornado calls this twice for a socket that breaks in the middle of a message.
            return
        self._gone = True
        if self._beats:
            self._beats.stop()
        if self.connection:
            self.listener.free(self.connection.session.id)
        super().on_close()


def _is_news(record: logging.LogRecord) -> bool:
    """A reply to a tab that has just been closed goes nowhere, and that is no error."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def use_tab_sockets(listener: Listener) -> None:
    """Have servers that are made from now on use `TabSocket`. Panel puts in its own handler in the same way."""
    TabSocket.listener = listener
    logging.getLogger("asyncio").addFilter(_is_news)
    per_app_patterns[:] = [(path, TabSocket if path == "/ws" else handler) for path, handler, *_ in per_app_patterns]
