"""Files to and from the browser."""

import json
import re
from base64 import b64decode, b64encode
from typing import Any

import param
from panel.custom import JSComponent

from ...files import disk
from ..workbench import Workbench

QUICKLY_READ = 50_000
"""So many bytes are read sooner than a worker could be asked."""
_PIECE_BYTES = 500_000


def file_stem(name: str) -> str:
    """A name as the name of a file."""
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:60] or "ship"


class Exchanging(JSComponent):
    """A component that takes uploads and gives downloads. A message `{action, value}` calls `do_action(value)`.

    A file comes in pieces, since Panel silently drops a message of over 20 MB. The browser sends no file that is over
    the limit, only its name.
    """

    state_json = param.String("{}", doc="`state` as JSON. Panel is slow to pass on lists.")
    limit = param.Integer(disk.MAX_BYTES, doc="The size of the largest file, in bytes.")

    def __init__(self, bench: Workbench, **layout: Any) -> None:
        super().__init__(**layout)
        self._bench = bench
        self._received = bytearray()

    @property
    def state(self) -> dict[str, Any]:
        """All that the browser shows."""
        return dict(json.loads(self.state_json))

    @state.setter
    def state(self, state: dict[str, Any]) -> None:
        self.state_json = json.dumps(state)

    def _handle_msg(self, data: Any) -> None:
        with self._bench.guard():
            getattr(self, f"do_{data['action']}")(data.get("value"))

    def do_piece(self, piece: dict[str, Any]) -> None:
        """Take the next piece of a file, or of a long text."""
        if piece["start"] == 0:
            self._received.clear()
        too_large = max(piece["size"], len(self._received)) > self.limit
        self._received += b"" if too_large else b64decode(piece["data"])
        try:
            if too_large or len(self._received) >= piece["size"]:
                content, self._received = bytes(self._received), bytearray()
                self.uploaded(str(piece["name"]), None if too_large else content)
        finally:
            self._send_msg({"received": True})

    def uploaded(self, name: str, content: bytes | None) -> None:
        """Use a whole file. The content is None if the file is too large."""

    def too_large(self, name: str) -> str:
        """Why a file was not taken."""
        return f"{name} is larger than the limit of {self.limit // 1_000_000} MB."

    def download(self, name: str, content: bytes | str) -> None:
        """Have the browser save a file. It goes in pieces, each of which shows that a slow connection is alive."""
        content = content.encode() if isinstance(content, str) else content
        for start in range(0, len(content) or 1, _PIECE_BYTES):
            data, last = b64encode(content[start : start + _PIECE_BYTES]).decode(), start + _PIECE_BYTES >= len(content)
            self._send_msg({"download": name, "data": data, "last": last})
