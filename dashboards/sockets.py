"""A tab's websocket."""

from typing import Any

from bokeh.server.urls import per_app_patterns
from panel.io.server import WSHandler


class TabSocket(WSHandler):
    """Bokeh's socket, without the wait between the frames of a reply."""

    def open(self, *args: Any, **kwargs: Any) -> Any:
        self.set_nodelay(True)  # A reply is several small frames, and TCP would hold back all but the first for 40 ms.
        return super().open(*args, **kwargs)


def use_tab_sockets() -> None:
    """Have servers that are made from now on use `TabSocket`. Panel puts in its own handler in the same way."""
    per_app_patterns[:] = [(path, TabSocket if path == "/ws" else handler) for path, handler, *_ in per_app_patterns]
