"""Slow work, kept off the thread that serves every tab."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

import panel as pn
from panel.io.state import set_curdoc

T = TypeVar("T")

_WORKER = ThreadPoolExecutor(1, "propulsion")  # One only: Matplotlib is not safe in two threads.


def _in_turn() -> Callable[[Callable[[], None]], None] | None:
    """A function by which any thread can have something done in this tab's own turn. A notebook needs none."""
    document = pn.state.curdoc
    if not (document and document.session_context):
        return None

    def act(action: Callable[[], None]) -> None:
        with set_curdoc(document):
            action()

    def ask(action: Callable[[], None]) -> None:
        if document.session_context and not document.session_context.destroyed:
            document.add_next_tick_callback(partial(act, action))

    return ask


def in_background(work: Callable[[], T], done: Callable[[Callable[[], T]], None]) -> None:
    """Call `done`, back in the tab's own turn, with a function that returns or raises what `work` did.

    `work` must touch nothing that the tab may change meanwhile. In a notebook it runs at once.
    """
    if in_turn := _in_turn():
        _WORKER.submit(work).add_done_callback(lambda future: in_turn(partial(done, future.result)))
    else:
        done(work)


def reporter(tell: Callable[[float], None]) -> Callable[[float], None]:
    """A function that slow work can call with its progress, and that passes it on in the tab's own turn."""
    in_turn = _in_turn()
    return lambda share: in_turn(partial(tell, share)) if in_turn else None
