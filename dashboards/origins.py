"""The names that a server is reached by, and the refusal of every other."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from tornado.web import RequestHandler

from ..errors import InputError


class Origin(NamedTuple):
    """A name of the server. A ``*`` in the host stands for any name."""

    host: str
    ports: tuple[int, ...]
    path: str = ""
    secure: bool = False

    @classmethod
    def of(cls, text: str) -> "Origin":
        """Read a URL, or a host with or without a port.

        >>> Origin.of("https://Lab.example.edu/ships/")
        Origin(host='lab.example.edu', ports=(443, 80), path='/ships', secure=True)
        """
        refusal = InputError(
            f"--origin must be like https://lab.example.edu or lab.example.edu:8080, not {text!r:.80}."
        )
        try:
            url = urlsplit(text.strip() if "://" in text else f"http://{text.strip()}")
            host, port = (url.hostname or "").encode("idna").decode(), url.port
        except ValueError:
            raise refusal from None
        if url.scheme not in ("http", "https") or not re.fullmatch(r"[\w.*-]+", host):
            raise refusal
        # A browser leaves out the usual port, and Bokeh then takes it for 80, even with https.
        ports = (443, 80) if (port or {"https": 443}.get(url.scheme)) == 443 else (port or 80,)
        return cls(host, ports, as_prefix(url.path, "The path of --origin"), url.scheme == "https" or port == 443)

    @property
    def url(self) -> str:
        """Without the path."""
        port = self.ports[0]
        return f"{'https' if self.secure else 'http'}://{self.host}{'' if port in (80, 443) else f':{port}'}"

    def for_bokeh(self) -> list[str]:
        """The entries of its list of origins."""
        return ["*"] if self.host == "*" else [f"{self.host}:{port}" for port in self.ports]


def as_prefix(path: str, name: str = "--prefix") -> str:
    """A path with a slash before it and none after it; empty for the root."""
    steps = [step for step in path.strip().split("/") if step]
    if not all(re.fullmatch(r"[A-Za-z0-9_~-][A-Za-z0-9_~.-]*", step) for step in steps):
        raise InputError(f"{name} must be like /ships, in letters, digits and hyphens, not {path!r:.80}.")
    return "".join(f"/{step}" for step in steps)


class _UnknownHost(RequestHandler):
    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.set_header("X-Content-Type-Options", "nosniff")
        self.finish(
            f"Propulsion is not served under the name {self.request.host_name}. Use the address that it printed, or "
            f"start it with --classroom --origin {self.request.host}\n"
        )


def refuse_other_hosts(application: Any, origins: Sequence[Origin]) -> None:
    """Without this, a web page could point a name of its own at this server, and so get past the check of origins."""
    known = "|".join(re.escape(origin.host).replace(r"\*", ".*") for origin in origins)
    application.add_handlers(rf"(?!(?:{known})\.?$).*", [(r".*", _UnknownHost)])
