"""One measured figure and its target."""

from typing import NamedTuple


class Result(NamedTuple):
    what: str
    figure: float
    target: float
    detail: str = ""
    at_least: bool = False

    @property
    def met(self) -> bool:
        return self.figure >= self.target if self.at_least else self.figure <= self.target

    def __str__(self) -> str:
        target = f"{'at least' if self.at_least else 'at most'} {self.target:g}"
        return f"{'ok  ' if self.met else 'MISS'} {self.what:<58} {self.figure:8.2f}  ({target}) {self.detail}"
