"""Checks of the hydrostatics against closed forms, and of the lines against Todd's figures."""

from collections.abc import Iterator

import numpy as np

from .. import datasets
from ..hull.hydrostatics import afloat
from ..hull.offsets import Offsets
from .check import Check, Source

SUBJECT = "Lines and hydrostatics"


def wigley(length: float, beam: float, draught: float, stations: int = 21, heights: int = 11) -> Offsets:
    """Wigley's hull, whose waterlines and sections are parabolas."""
    x, z = (each.ravel() for each in np.meshgrid(np.linspace(0, 1, stations), np.linspace(0, 1, heights)))
    y = (1 - (2 * x - 1) ** 2) * (1 - (1 - z) ** 2)
    return Offsets(x_m=length * x, z_m=draught * z, half_breadth_m=beam / 2 * y)


def todds_parent(index: int, length: float, beam: float, draught: float) -> Offsets:
    """One of the five tables of Series 60, as it stands."""
    table = datasets.load("series60")
    x, z = np.meshgrid(1 - np.array(table["stations"]) / 20, table["heights"], indexing="ij")
    y = np.ravel(table["parents"][index]["half_breadths"])
    return Offsets(x_m=length * x.ravel(), z_m=draught * z.ravel(), half_breadth_m=beam / 2 * y)


def checks() -> Iterator[Check]:
    """A box, Wigley's hull of 100 by 10 by 6.25 m from 21 by 11 offsets, and three of Todd's parents."""
    box = afloat(Offsets(x_m=(0, 0, 50, 50, 100, 100), z_m=(0, 8) * 3, half_breadth_m=(10,) * 6).shape(), 5)
    of_box = Source(SUBJECT, "A box of 100 by 20 by 5 m", "constructed")
    yield of_box.check("Volume of the box", 100 * 20 * 5, box.volume, "m³")
    yield of_box.check("Wetted area of the box", 100 * (20 + 2 * 5), box.wetted_area, "m²")
    yield of_box.check("Transverse BM of the box", 20**2 / (12 * 5), box.bmt, "m")
    length, beam, draught = 100, 10, 6.25
    hull = afloat(wigley(length, beam, draught).shape(), draught)
    exact = Source(SUBJECT, "Wigley's hull, in closed form", "constructed")
    yield exact.check("Volume", 4 * length * beam * draught / 9, hull.volume, "m³")
    yield exact.check("Wetted area, by quadrature", 1487.91, hull.wetted_area, "m²")
    yield exact.check("KB", 5 * draught / 8, hull.kb, "m")
    yield exact.check("Transverse BM", 3 * beam**2 / (35 * draught), hull.bmt, "m")
    yield exact.check("Longitudinal BM", 3 * length**2 / (40 * draught), hull.bml, "m")
    todd = Source(SUBJECT, "Todd 1963, from one copy", "published")
    for index, block, midship in ((0, 0.6, 0.977), (2, 0.7, 0.986), (4, 0.8, 0.994)):
        hull = afloat(todds_parent(index, 120, 16, 6.4).shape(), 6.4)
        yield todd.check(f"CB of the parent {block:.2f}", block, hull.block)
        yield todd.check(f"CM of the parent {block:.2f}", midship, hull.midship)
