"""How a result is carried when there may be none, and kept when several parts ask for it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Generic, Protocol, TypeVar

from .errors import InputError, NoSolution

T = TypeVar("T")


@dataclass(frozen=True)
class Answer(Generic[T]):
    """A result; or None, and the reason why there is none."""

    result: T | None = None
    reason: str = ""

    def or_raise(self) -> T:
        """The result, for a caller that cannot do without it."""
        if self.result is None:
            raise NoSolution(self.reason)
        return self.result


def attempt(work: Callable[[], T]) -> Answer[T]:
    """What `work` returns, or why it refuses."""
    try:
        return Answer(work())
    except (InputError, NoSolution) as refusal:
        return Answer(reason=str(refusal))


class Keeper(Protocol):
    """An assessment or a workbench."""

    @property
    def results(self) -> dict[object, Any]:
        """What has been worked out of it, by the function that did so."""


K = TypeVar("K", bound=Keeper)


def once(work: Callable[[K], T]) -> Callable[[K], T]:
    """Keep a function's result with its argument, so that a chart, a verdict and a report share one calculation."""

    @wraps(work)
    def kept(keeper: K) -> T:
        if work not in keeper.results:
            keeper.results[work] = work(keeper)
        result: T = keeper.results[work]
        return result

    return kept
