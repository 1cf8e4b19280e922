"""The progress of work that has several stages, each of which counts from 0 to 1."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar

from .. import progress

T = TypeVar("T")

_LEAST_STEP = 0.025
_TELL_EVERY = 2_000


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Tell the progress inside as the part from `start` to `end` of the whole, and only when it has visibly grown.

    >>> with progress.listening(print), stage(0.5, 1):
    ...     for share in (0.5, 0.51, 0.2, 1):
    ...         progress.tell(share)
    0.75
    1.0
    """
    outside, told = copy_context(), start

    def pass_on(share: float) -> None:
        nonlocal told
        whole = start + share * (end - start)
        if whole >= told + _LEAST_STEP:
            told = whole
            outside.run(progress.tell, whole)

    with progress.listening(pass_on):
        yield


def told(items: Sequence[T]) -> Iterator[T]:
    """Very many small items, telling now and then the share of them that is done."""
    for start in range(0, len(items), _TELL_EVERY):
        progress.tell(start / len(items))
        yield from items[start : start + _TELL_EVERY]
