"""Checks of the pressure on a section. No measured inception was at hand, so they check the mathematics only."""

from collections.abc import Iterator

import numpy as np

from ..numerics import Array
from ..propeller.sections import CAMBER_FOR_UNIT_LIFT
from ..studies.inception.section import cavitation_bucket, section_flow
from .check import Check, Source

_SUBJECT = "Cavitation inception"
_ROUND = np.linspace(0, 2 * np.pi, 321)


def ellipse(thickness: float) -> tuple[Array, Array]:
    """The points of an ellipse."""
    return (1 + np.cos(_ROUND)) / 2, thickness / 2 * np.sin(_ROUND)


def joukowski(centre: complex) -> tuple[Array, Array]:
    """The points of ``z = ζ + 1/ζ``, for the circle with this centre that passes through 1."""
    circle = centre + (1 - centre) * np.exp(1j * _ROUND)
    section = circle + 1 / circle
    chord = np.ptp(section.real)
    return (section.real - section.real.min()) / chord, section.imag / chord


def naca_0012() -> tuple[Array, Array]:
    """The points of that section, with its blunt tail."""
    x = (1 + np.cos(_ROUND)) / 2
    half = 0.6 * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    return x, np.where(np.pi >= _ROUND, half, -half)


def checks() -> Iterator[Check]:
    """The panel method against closed forms, and against two published results of theory."""
    exact = Source(_SUBJECT, "Exact potential flow", "constructed")
    for name, points, angle, lift, suction in (
        ("Ellipse, t/c 0.1", ellipse(0.1), 2, 0.24121, 0.80408),
        ("Joukowski, centre (−0.1, 0)", joukowski(-0.1), 4, 0.47814, 1.50975),
        ("Joukowski, centre (−0.05, 0.04)", joukowski(-0.05 + 0.04j), 2, 0.48033, 0.93547),
    ):
        flow = section_flow(*points, angle_deg=angle)
        yield exact.check(f"{name}: CL at {angle}°", lift, flow.lift_coefficient)
        yield exact.check(f"{name}: −Cp at {angle}°", suction, flow.inception_sigma)

    abbott = Source(_SUBJECT, "Abbott and von Doenhoff 1949", "published")
    yield abbott.check("NACA 0012: −Cp at 0°, by theory", 0.411, section_flow(*naca_0012()).inception_sigma)

    floor = Source(_SUBJECT, "Castagneto and Maioli 1968", "published")
    thickness, lift = 0.06, 0.2
    ours = cavitation_bucket(thickness, lift * CAMBER_FOR_UNIT_LIFT, lift, section="naca-16")["inception_sigma"]
    formula = (1 + 1.132 * thickness + 0.278 * lift) ** 2 - 1
    yield floor.check("NACA 16, t/c 0.06: the bucket's floor at CL 0.2", formula, ours.iloc[0])
