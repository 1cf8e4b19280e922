"""Who the lecturer is: whoever holds the private address. Nothing that a student knows goes into it.

The key stands after the address's ``#``, so it reaches no proxy's log. The join page takes it off the address bar and
trades it for a cookie, which no script can read and which ends with the browser.
"""

import re
import secrets
from collections.abc import Mapping
from typing import Any

from tornado.httputil import HTTPServerRequest
from tornado.routing import Matcher, Rule
from tornado.web import ErrorHandler, RequestHandler


class LecturerKey:
    """Is made before the processes are forked, and is new at each start."""

    def __init__(self, port: int) -> None:
        self._key = secrets.token_hex(16)
        self._cookie = f"lecturer-{port}"  # A browser gives a machine's cookies to each of its ports.

    def address(self, base: str) -> str:
        """The private address under one of the server's own."""
        return f"{base}login#lecturer={self._key}"

    def matches(self, text: str) -> bool:
        """Whether a text is the key."""
        return text.isascii() and secrets.compare_digest(text, self._key)

    def is_among(self, cookies: Mapping[str, str]) -> bool:
        """Whether a browser has opened the private address."""
        return self.matches(cookies.get(self._cookie, ""))

    def admit_at(self, application: Any, prefix: str, code: str) -> None:
        """Have a server take the key."""
        given = {"key": self, "cookie": self._cookie, "path": f"{prefix}/", "code": code}
        refusal = Rule(_NamesASession(), ErrorHandler, {"status_code": 403})
        application.add_handlers(".*", [refusal, (re.escape(f"{prefix}/lecturer"), _Door, given)])


class _Door(RequestHandler):
    """Answers the key with the cookie and the join code. The page then joins as any other."""

    def initialize(self, key: LecturerKey, cookie: str, path: str, code: str) -> None:
        self._key, self._cookie, self._path, self._code = key, cookie, path, code

    def post(self) -> None:
        offered = self.get_body_argument("key", "")
        self.set_header("Content-Type", "text/plain")
        if not self._key.matches(offered):
            self.set_status(403)
            return
        encrypted = self.request.headers.get("Origin", "").startswith("https:")  # A proxy hides the browser's scheme.
        self.set_cookie(self._cookie, offered, path=self._path, httponly=True, samesite="Lax", secure=encrypted)
        self.write(self._code)


class _NamesASession(Matcher):
    """Bokeh lets an address choose its session. A lecturer who followed such a link would share the tab."""

    def match(self, request: HTTPServerRequest) -> dict[str, Any] | None:
        return {} if request.query_arguments.keys() & {"bokeh-session-id", "bokeh-token"} else None
