"""One figure of a source, beside the library's own."""

from dataclasses import dataclass
from typing import Literal, SupportsFloat

Kind = Literal["published", "measured", "constructed"]

EXPLAINED_PERCENT = 2.0
"""An error above this must give its cause."""


@dataclass(frozen=True)
class Check:
    """`reference` is the source's figure and `ours` the library's, both in `unit`. A poor result has a `cause`."""

    subject: str
    quantity: str
    source: str
    kind: Kind
    reference: float
    ours: float
    unit: str = ""
    cause: str = ""


@dataclass(frozen=True)
class Source:
    """Where the figures of some checks come from."""

    subject: str
    name: str
    kind: Kind

    def check(self, quantity: str, reference: float, ours: SupportsFloat, unit: str = "", cause: str = "") -> Check:
        """A check against this source."""
        return Check(self.subject, quantity, self.name, self.kind, float(reference), float(ours), unit, cause)
