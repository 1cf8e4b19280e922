"""How slow work says how far it has come, without knowing who listens."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def listener() -> Listener:
    """Whoever listens now, for work that puts a listener of its own between."""
    return _listener.get() or (lambda share: None)


def tell(share: float) -> None:
    """Say which share of the work is done."""
    if listener := _listener.get():
        listener(share)


def counted(items: Sequence[T]) -> Iterator[T]:
    """The items, telling the share of them that is done.

    >>> with listening(print):
    ...     letters = list(counted("ab"))
    0.0
    0.5
    """
    for done, item in enumerate(items):
        tell(done / len(items))
        yield item


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Pass on whatever the work inside tells."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
