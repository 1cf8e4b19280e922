"""The processes that do the server's slow work. Unlike a thread, one can be stopped, and never delays a redraw."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from threading import Lock, Semaphore
from typing import IO, Any, cast

import psutil

from .background import Cancelled, Job

_LARGEST_IDLE_BYTES = 400_000_000


class Worker:
    """One process, which is started when it is needed."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    @property
    def running(self) -> bool:
        """Whether it has been started, and not stopped."""
        return self._process is not None

    def start(self) -> "subprocess.Popen[bytes]":
        """Have it running."""
        if self._process is None or self._process.poll() is not None:
            self.stop()
            command = [sys.executable, "-P", "-m", f"{__package__}.worker"]
            environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        return self._process

    def stop(self) -> None:
        """End it, and tidy up."""
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()

    def do(self, job: Job) -> Any:
        """Return or raise what the job's work does."""
        process = self.start()
        try:
            with job.stopped_by(process.kill):
                kind, content = self._exchange(process, job)
            if job.cancelled or psutil.Process(process.pid).memory_info().rss > _LARGEST_IDLE_BYTES:
                self.stop()
        except (EOFError, OSError, pickle.UnpicklingError, psutil.Error) as error:
            self.stop()
            raise RuntimeError("The worker's process ended, perhaps for want of memory.") from error
        if kind == "result":
            return content
        raise content if kind == "refusal" else RuntimeError(f"The work failed in its own process:\n{content}")

    @staticmethod
    def _exchange(process: "subprocess.Popen[bytes]", job: Job) -> tuple[str, Any]:
        jobs, replies = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        pickle.dump(pickle.dumps(job.work), jobs)
        jobs.flush()
        while True:
            kind, content = pickle.load(replies)
            if kind != "share":
                return kind, content
            job.tell(content)


class Workers:
    """A few workers, taken in the order in which they are asked for. One is kept ready, as a start takes seconds."""

    def __init__(self, count: int) -> None:
        self._all = [Worker() for _ in range(count)]
        self._free, self._any_free, self._lock = list(self._all), Semaphore(count), Lock()
        self._free[-1].start()

    def do(self, job: Job) -> Any:
        """Wait for a worker, and have it do the job."""
        with self._any_free:
            if job.cancelled:
                raise Cancelled
            with self._lock:
                worker = self._free.pop()
                if self._free:
                    self._free[-1].start()
            try:
                return worker.do(job)
            finally:
                with self._lock:  # One that was stopped has to start again, so a ready one goes before it.
                    self._free.insert(len(self._free) if worker.running else 0, worker)
                    self._free[-1].start()

    def stop(self) -> None:
        """End them all."""
        for worker in self._all:
            worker.stop()
