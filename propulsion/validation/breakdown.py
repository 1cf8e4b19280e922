"""Thrust breakdown against the little that is known of it."""

from collections.abc import Iterator

import numpy as np

from ..propeller.breakdown import Breakdown
from ..propeller.model import Propeller
from .check import Check, Source

_AT_SEA = "Morita's figure is from experience at sea, with an inclined shaft. Radojcic's losses are for axial flow."


def checks() -> Iterator[Check]:
    """Radojcic's terms summed separately, and the loss that Morita expects of his 30-knot craft."""
    worked = Source("Thrust breakdown", "Radojcic 1988, worked separately", "constructed")
    propeller = Propeller(series="kca", blades=3, area_ratio=0.8, pitch_ratio=1.0)
    for sigma, kt, kq in ((0.046, 0.063339, 0.013488), (0.092, 0.135178, 0.024643)):
        row = propeller.open_water([0.7], sigma=sigma).iloc[0]
        yield worked.check(f"KCA 3-80, P/D 1, J 0.7, σ {sigma}: KT", kt, row["kt"])
        yield worked.check(f"KCA 3-80, P/D 1, J 0.7, σ {sigma}: KQ", kq, row["kq"])
    lost = Breakdown(1.1, 1.25, has_own_losses=True).loss(0.916, 0.134, np.array(0.239), np.array(0.053)).thrust
    paper = Source(worked.subject, "Morita 1977, 6.3", "published")
    yield paper.check("30-knot craft: thrust lost, the middle of 3 to 5 %", 4.0, 100 * lost, "%", _AT_SEA)
