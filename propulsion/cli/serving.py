"""The command that opens the dashboard."""

import argparse

from ..errors import InputError
from ..files.cases import DEFAULT_EXAMPLE, open_case
from .options import CASE, Command


def _serve(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    if not 1 <= arguments.port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {arguments.port}.")
    from ..dashboards.classroom import Classroom
    from ..dashboards.server import serve  # Panel takes a second to load, and the other commands do without it.

    given = {
        name: value
        for name in ("address", "code", "most_tabs", "origins", "processes")
        if (value := getattr(arguments, name)) is not None
    }
    if given and not arguments.classroom:
        raise InputError(
            "--address, --join-code, --max-tabs, --origin and --processes are for a class: add --classroom."
        )
    classroom = Classroom(**given) if arguments.classroom else None
    serve(ship, arguments.port, open_browser=not arguments.no_browser, classroom=classroom, prefix=arguments.prefix)


def add(command: Command) -> None:
    """Declare these commands."""
    serve = command("serve", _serve, "open the dashboard in a browser")
    serve.add_argument("case", nargs="?", default=DEFAULT_EXAMPLE, **CASE)
    serve.add_argument("--port", type=int, default=5006, metavar="N", help="the port to listen on (default 5006)")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    serve.add_argument("--classroom", action="store_true", help="let other machines in, with a join code")
    serve.add_argument("--address", metavar="A", help="the interface that a class reaches (default: all)")
    serve.add_argument("--join-code", dest="code", metavar="CODE", help="default: a new one each time")
    serve.add_argument("--max-tabs", dest="most_tabs", type=int, metavar="N", help="default: 150")
    serve.add_argument("--origin", dest="origins", action="append", metavar="URL", help="that of a proxy")
    serve.add_argument("--processes", type=int, metavar="N", help="default: one for 30 tabs, and at most two a core")
    serve.add_argument("--prefix", metavar="PATH", help="serve under it, such as /ships (default: that of --origin)")
