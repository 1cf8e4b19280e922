"""Serve the dashboard: to this machine, or to a class."""

import errno
import gc
import logging
import os
import re
import signal
import socket
import webbrowser
from threading import Thread
from typing import Any

import panel as pn
from tornado.process import task_id
from tornado.web import RedirectHandler

from ..errors import InputError
from ..ship import Ship
from .app import Dashboard
from .background import Jobs
from .classroom import EVERY_INTERFACE, Classroom
from .lecturer import LecturerKey
from .origins import Origin, as_prefix, refuse_other_hosts
from .places import Places
from .siblings import Siblings
from .sockets import PING_MS, use_tab_sockets
from .tabs import Tabs, room_for
from .workers import Workers

LOOPBACK = "127.0.0.1"
_WORKERS = 4


def _refusal(error: OSError, address: str, port: int) -> InputError:
    if error.errno == errno.EADDRNOTAVAIL or isinstance(error, socket.gaierror):
        return InputError(f"{address} is not an address of this machine. Leave out --address to use all of them.")
    in_use = error.errno == errno.EADDRINUSE
    reason = "is in use, perhaps by another Propulsion" if in_use else f"cannot be used ({error.strerror})"
    return InputError(f"Port {port} {reason}. Choose another, such as --port {port % 65535 + 1}.")


def _stop(*_: Any) -> None:
    """At once, even in the middle of a redraw. Nothing is lost: each browser keeps its own tab's state."""
    os._exit(0)  # Each process that this one started ends when its pipe to this one is closed.


def _stop_on_signals() -> dict[signal.Signals, Any]:
    """Returns the handlers from before."""
    return {number: signal.signal(number, _stop) for number in (signal.SIGINT, signal.SIGTERM)}


def _announce(own: str, classroom: Classroom | None, addresses: list[str], private: list[str]) -> None:
    print(f"Propulsion is running at {own} (Ctrl+C stops it)", flush=True)
    if classroom:
        given = " or ".join(addresses) or "nothing yet: this machine is on no network"
        tabs = f"{classroom.most_tabs} tab{'s' if classroom.most_tabs > 1 else ''}"
        print(f"Give the class {given}\nJoin code: {classroom.code}\nIt takes {tabs}.", flush=True)
        print(f"The lecturer's private address, not to be shown: {' or '.join(private)}", flush=True)


def serve(
    ship: Ship, port: int, *, open_browser: bool, classroom: Classroom | None = None, prefix: str | None = None
) -> None:
    """Serve until interrupted. Only a classroom listens beyond this machine."""
    address, hosts = (classroom.address, classroom.hosts()) if classroom else (LOOPBACK, [])
    names = [socket.gethostname().lower() + ending for ending in ("", ".local")] if classroom else []
    proxies = [Origin.of(text) for text in classroom.origins] if classroom else []
    origins = [*(Origin(host, (port,)) for host in ("localhost", LOOPBACK, *hosts, *names)), *proxies]
    prefix = next((proxy.path for proxy in proxies if proxy.path), "") if prefix is None else as_prefix(prefix)
    places, processes = (Places(classroom.most_tabs), classroom.process_count()) if classroom else (Places(), 1)
    by_proxy = [f"{proxy.url}{prefix}/" for proxy in proxies if "*" not in proxy.host]
    addresses = by_proxy + [f"http://{host}:{port}{prefix}/" for host in hosts]
    key = LecturerKey(port)
    tabs = Tabs(ship, places, room_for(ship, addresses, classroom.code) if classroom else None, key)
    siblings = Siblings(processes, places) if processes > 1 else None
    logging.getLogger("bokeh").setLevel(logging.ERROR)
    use_tab_sockets(tabs)
    handlers = _stop_on_signals()
    gc.freeze()  # Forked processes then share the libraries' memory.
    try:
        server = pn.serve(  # With several processes it returns in each, and never in the one that watches them.
            tabs.page,
            address=address,
            port=port,
            prefix=prefix,
            num_procs=processes,
            websocket_origin=[entry for origin in origins for entry in origin.for_bokeh()],
            title="Propulsion",
            location=False,
            start=False,
            show=False,
            verbose=False,
            check_unused_sessions_milliseconds=5000,
            keep_alive_milliseconds=PING_MS,
            **(classroom.options() if classroom else {}),
        )
    except OSError as error:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        raise _refusal(error, address, port) from None
    _stop_on_signals()  # Panel has put in its own.
    refuse_other_hosts(server._tornado, origins)
    if classroom:
        key.admit_at(server._tornado, prefix, classroom.code)
    if prefix:  # Without its last slash it would lead to a login page outside it.
        to_root = {"url": f"{prefix}/", "permanent": False}
        server._tornado.add_handlers(".*", [(re.escape(prefix), RedirectHandler, to_root)])
    if siblings:
        tabs.process = task_id() or 0
        siblings.join(tabs.process, server)
    Jobs.do = Workers(max(_WORKERS // processes, 2)).do
    Dashboard(ship.copy())  # This fills the caches, so that the first tab is as quick as the rest.
    gc.freeze()  # Bokeh collects garbage whenever a tab closes, and need not walk the libraries each time.
    gc.set_threshold(50_000)  # A page makes many objects at once, and a collection meanwhile only delays it.
    own = f"http://{'localhost' if address in (LOOPBACK, EVERY_INTERFACE) else address}:{port}{prefix}/"
    if tabs.process == 0:
        _announce(own, classroom, addresses, [key.address(base) for base in (own, *by_proxy)])
    if tabs.process == 0 and open_browser:
        # In a thread, because some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=(key.address(own) if classroom else own,), daemon=True).start()
    server.start()
    server.io_loop.start()
