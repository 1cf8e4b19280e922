"""A tab's slow work, kept off the thread that serves every tab."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from threading import Lock, Thread
from typing import Any, ClassVar

import panel as pn
from panel.io.state import set_curdoc

from .. import progress
from ..errors import InputError

_ONE_AT_A_TIME = Lock()  # Matplotlib is not safe in two threads.


class Cancelled(InputError):
    """The user stopped a job."""


@dataclass(eq=False)
class Job:
    """Slow work. It must be fit to pickle, and touch nothing that its tab may change meanwhile."""

    title: str
    work: Callable[[], Any]
    done: Callable[[Callable[[], Any]], None]
    """Is called in the tab's own turn, with a function that returns or raises what `work` did."""
    number: int = field(default_factory=count().__next__)
    share: float | None = None
    """How much is done, if the work tells."""
    started: bool = False
    cancelled: bool = False
    moved: Callable[[], None] = lambda: None
    _stop: Callable[[], None] | None = None
    _lock: Any = field(default_factory=Lock)

    def tell(self, share: float | None) -> None:
        """Note its progress."""
        self.started, self.share = True, share
        self.moved()

    @contextmanager
    def stopped_by(self, stop: Callable[[], None]) -> Iterator[None]:
        """Start it. While inside, `cancel` calls `stop`."""
        with self._lock:
            if self.cancelled:
                raise Cancelled
            self._stop = stop
        try:
            self.tell(None)
            yield
        finally:
            with self._lock:
                self._stop = None

    def cancel(self) -> None:
        """Stop it, or keep it from starting."""
        with self._lock:
            self.cancelled = True
            if self._stop:
                self._stop()


def _in_this_process(job: Job) -> Any:
    """A thread cannot be stopped from outside, so cancelled work ends when it next tells its progress."""

    def tell(share: float) -> None:
        if job.cancelled:
            raise Cancelled
        job.tell(share)

    with _ONE_AT_A_TIME, job.stopped_by(lambda: None), progress.listening(tell):
        return job.work()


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


class Jobs:
    """One tab's jobs. They run one after another, so a tab never has more than one worker."""

    do: ClassVar[Callable[[Job], Any]] = _in_this_process
    """Does a job, and waits for it. The server puts its worker processes here."""

    def __init__(self) -> None:
        self.pending: list[Job] = []
        self.on_progress: Callable[[], None] = lambda: None

    def add(self, job: Job) -> None:
        """Do a job after the others. In a notebook it is done at once."""
        self.pending.append(job)
        if len(self.pending) == 1:
            self._start(job)

    def _start(self, job: Job) -> None:
        in_turn = _in_turn()
        if in_turn is None:
            self._finish(job, job.work)
            return

        def run() -> None:
            outcome: Future[Any] = Future()
            try:
                outcome.set_result(Jobs.do(job))
            except Exception as error:
                outcome.set_exception(error)
            in_turn(partial(self._finish, job, outcome.result))

        job.moved = partial(in_turn, self.on_progress)
        Thread(target=run, daemon=True).start()

    def _finish(self, job: Job, outcome: Callable[[], Any]) -> None:
        if job not in self.pending:
            return
        was_running = job is self.pending[0]
        self.pending.remove(job)
        if was_running and self.pending:
            self._start(self.pending[0])
        job.done(outcome)

    def cancel(self, number: int) -> None:
        """Stop one."""

        def cancelled() -> None:
            raise Cancelled("It was cancelled.")

        for job in [job for job in self.pending if job.number == number]:
            job.cancel()
            self._finish(job, cancelled)

    def close(self) -> None:
        """Stop them all, as the tab has gone."""
        for job in self.pending:
            job.cancel()
        self.pending.clear()
