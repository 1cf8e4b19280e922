"""Slow work, kept off the thread that serves every tab."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import panel as pn
from panel.io.state import set_curdoc

T = TypeVar("T")

_WORKER = ThreadPoolExecutor(1, "propulsion")  # One only: Matplotlib is not safe in two threads.


def in_background(work: Callable[[], T], done: Callable[[Callable[[], T]], None]) -> None:
    """Call `done`, back in the tab's own turn, with a function that returns or raises what `work` did.

    `work` must touch nothing that the tab may change meanwhile. In a notebook it runs at once.
    """
    document = pn.state.curdoc
    if not (document and document.session_context):
        done(work)
        return

    def finish(future: Future[T]) -> None:
        def in_turn() -> None:
            with set_curdoc(document):
                done(future.result)

        if document.session_context and not document.session_context.destroyed:
            document.add_next_tick_callback(in_turn)

    _WORKER.submit(work).add_done_callback(finish)


def reporter(tell: Callable[[float], None]) -> Callable[[float], None]:
    """A function that slow work can call with its progress, and that passes it on in the tab's own turn."""
    document = pn.state.curdoc
    if not (document and document.session_context):
        return lambda share: None

    def report(share: float) -> None:
        def in_turn() -> None:
            with set_curdoc(document):
                tell(share)

        if document.session_context and not document.session_context.destroyed:
            document.add_next_tick_callback(in_turn)

    return report
