"""A process that does one slow job after another for the server. They come pickled on its standard input."""

import os
import pickle
import signal
import sys
import traceback
import warnings
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from threading import Thread
from typing import BinaryIO

import psutil

from .. import progress
from ..errors import InputError, NoSolution, RangeWarning

_SLOW_TO_LOAD = ("openpyxl", "propulsion.drawing.matplotlib_figure")


def _take_jobs(jobs: "SimpleQueue[bytes]") -> None:
    """When the server has gone, end at once, even in the middle of a job."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    os._exit(0)


def _do(job: bytes, replies: BinaryIO) -> None:
    def reply(kind: str, content: object) -> None:
        replies.write(pickle.dumps((kind, content)))
        replies.flush()

    try:
        with progress.listening(lambda share: reply("share", share)):
            reply("result", pickle.loads(job)())
    except (InputError, NoSolution) as refusal:
        reply("refusal", refusal)
    except Exception:
        reply("fault", traceback.format_exc())


def main() -> None:
    """Work until the server ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server.
    with suppress(psutil.Error):  # A redraw always goes first.
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 19))
    warnings.simplefilter("ignore", RangeWarning)  # The notes say the same.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # A stray print must not get among the replies.
    jobs: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_take_jobs, args=(jobs,), daemon=True).start()
    for name in _SLOW_TO_LOAD:
        import_module(name)
    while True:
        _do(jobs.get(), replies)


if __name__ == "__main__":
    main()
