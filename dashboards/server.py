"""Serve the dashboard to a browser on this machine."""

import errno
import logging
import webbrowser
from threading import Thread
from typing import Any

import panel as pn

from ..errors import InputError
from ..ship import Ship
from .app import Dashboard

LOOPBACK = "127.0.0.1"


def serve(ship: Ship, port: int, *, open_browser: bool) -> None:
    """Serve until interrupted. Each browser tab gets its own copy of the ship."""

    def page() -> Any:
        query = {name: values[0].decode(errors="replace") for name, values in pn.state.session_args.items()}
        return Dashboard(ship.copy(), query).view

    logging.getLogger("bokeh").setLevel(logging.ERROR)
    try:
        server = pn.serve(
            page,
            address=LOOPBACK,
            port=port,
            websocket_origin=[f"{host}:{port}" for host in ("localhost", LOOPBACK)],
            title="Propulsion",
            location=False,
            start=False,
            show=False,
            verbose=False,
        )
    except OSError as error:
        reason = (
            "is in use, perhaps by another Propulsion"
            if error.errno == errno.EADDRINUSE
            else f"cannot be used ({error.strerror})"
        )
        raise InputError(f"Port {port} {reason}. Choose another, such as --port {port % 65535 + 1}.") from None
    address = f"http://localhost:{port}/"
    print(f"Propulsion is running at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        # In a thread, because some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    server.run_until_shutdown()
