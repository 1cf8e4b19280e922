"""Serve the dashboard: to this machine, or to a class."""

import errno
import gc
import logging
import socket
import sys
import webbrowser
from threading import Thread
from typing import Any

import panel as pn

from ..errors import InputError
from ..ship import Ship
from .app import Dashboard
from .classroom import EVERY_INTERFACE, Classroom
from .sockets import use_tab_sockets

LOOPBACK = "127.0.0.1"
_FULL = (
    "<h2>The class is full</h2><p>This server takes {} tabs at a time, and all are in use. Please close any other tab "
    "of yours, wait half a minute, and reload. Your link stays good.</p>"
)


class Tabs:
    """Gives each browser tab its own copy of the ship, up to a number of tabs."""

    def __init__(self, ship: Ship, most: int | None) -> None:
        self._ship, self._most, self._open = ship, most, 0

    def page(self) -> Any:
        """What a new tab shows."""
        if self._most is not None and self._open >= self._most:
            return pn.pane.HTML(_FULL.format(self._most), margin=40, styles={"font-size": "16px"})
        query = {name: values[0].decode(errors="replace") for name, values in pn.state.session_args.items()}
        view = Dashboard(self._ship.copy(), query).view
        self._open += 1
        pn.state.on_session_destroyed(self._closed)
        return view

    def _closed(self, context: Any) -> None:
        self._open -= 1


def _refusal(error: OSError, address: str, port: int) -> InputError:
    if error.errno == errno.EADDRNOTAVAIL or isinstance(error, socket.gaierror):
        return InputError(f"{address} is not an address of this machine. Leave out --address to use all of them.")
    in_use = error.errno == errno.EADDRINUSE
    reason = "is in use, perhaps by another Propulsion" if in_use else f"cannot be used ({error.strerror})"
    return InputError(f"Port {port} {reason}. Choose another, such as --port {port % 65535 + 1}.")


def serve(ship: Ship, port: int, *, open_browser: bool, classroom: Classroom | None = None) -> None:
    """Serve until interrupted. Only a classroom listens beyond this machine."""
    address, hosts = (classroom.address, classroom.hosts()) if classroom else (LOOPBACK, [])
    names = [socket.gethostname().lower() + ending for ending in ("", ".local")] if classroom else []
    origins = [f"{host}:{port}" for host in ("localhost", LOOPBACK, *hosts, *names)]
    logging.getLogger("bokeh").setLevel(logging.ERROR)
    use_tab_sockets()
    try:
        server = pn.serve(
            Tabs(ship, classroom.most_tabs if classroom else None).page,
            address=address,
            port=port,
            websocket_origin=[*origins, *(classroom.origins if classroom else ())],
            title="Propulsion",
            location=False,
            start=False,
            show=False,
            verbose=False,
            check_unused_sessions_milliseconds=5000,
            **(classroom.options() if classroom else {}),
        )
    except OSError as error:
        raise _refusal(error, address, port) from None
    Dashboard(ship.copy())  # This fills the caches, so that the first tab is as quick as the rest.
    gc.freeze()  # Bokeh collects garbage whenever a tab closes, and need not walk the libraries each time.
    gc.set_threshold(50_000)  # A page makes many objects at once, and a collection meanwhile only delays it.
    sys.setswitchinterval(0.0005)  # A redraw then waits little for a report that is being written in the background.
    own = f"http://{'localhost' if address in (LOOPBACK, EVERY_INTERFACE) else address}:{port}/"
    print(f"Propulsion is running at {own} (Ctrl+C stops it)", flush=True)
    if classroom:
        given = " or ".join(f"http://{host}:{port}/" for host in hosts) or "nothing yet: this machine is on no network"
        print(f"Give the class {given}\nJoin code: {classroom.code}\nIt takes {classroom.most_tabs} tabs.", flush=True)
    if open_browser:
        # In a thread, because some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=(own,), daemon=True).start()
    server.run_until_shutdown()
