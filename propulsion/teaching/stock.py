"""The propeller, the water and the charts that all problems share, so that a sheet needs only three charts."""

from dataclasses import dataclass
from functools import cache
from math import pi

from ..drawing.chart import Chart
from ..propeller.curves import Curves
from ..propeller.loading import power_of, thrust_of
from ..propeller.model import Propeller
from ..propeller.series import SERIES
from ..units import GRAVITY, KNOT, MINUTE, SI
from ..water import Water
from .blanks import blank_chart, blank_open_water
from .draw import Draw
from .solution import Solution, require

FAMILY, BLADES, AREA_RATIO = SERIES["wageningen-b"], 4, 0.55
NAME = FAMILY.designation(BLADES, AREA_RATIO)
SOURCE = "Oosterveld and van Oossanen 1975"
PITCH_RATIOS = (0.6, 0.8, 1.0, 1.2)
DENSITY = 1025.0
MOST_TIP_SPEED = 42.0
"""In m/s. Few merchant propellers run faster."""
SEA = f"Sea water has {DENSITY:,.0f} kg/m³."
G = f"Take g as {GRAVITY:.2f} m/s²."


@cache
def curves(pitch_ratio: float) -> Curves:
    """The open-water curves at one of `PITCH_RATIOS`."""
    return FAMILY.curves(BLADES, AREA_RATIO, pitch_ratio)


def _propeller() -> Propeller:
    return Propeller(blades=BLADES, area_ratio=AREA_RATIO)


@cache
def open_water_chart() -> Chart:
    """The open-water diagram."""
    return blank_open_water(_propeller(), PITCH_RATIOS)


@cache
def bp_chart() -> Chart:
    """The Bp chart."""
    return blank_chart("bp", _propeller(), Water(density_kg_m3=DENSITY), SI)


@cache
def burrill_chart() -> Chart:
    """Burrill's diagram."""
    return blank_chart("burrill", _propeller(), Water(), SI)


@dataclass(frozen=True)
class Running:
    """A constructed merchant ship under way, whose numbers fit each other. Thrust and power are in N and W."""

    knots: float
    wake: float
    diameter: float
    rpm: float
    pitch_ratio: float
    thrust: float
    power: float

    @property
    def given(self) -> dict[str, float]:
        """Its values by their symbols."""
        return dict(V=self.knots * KNOT, w=self.wake, D=self.diameter, n=self.rpm / MINUTE, rho=DENSITY)

    @property
    def speed(self) -> str:
        """The opening words of a problem."""
        return f"A ship makes {self.knots:g} kn with a wake fraction of {self.wake:g}."


def running(draw: Draw, pitch_ratios: tuple[float, ...] = PITCH_RATIOS[:3]) -> Running:
    """A ship whose propeller works at a true slip of 30 to 45 %."""
    knots, wake, diameter = draw.number(11, 17, 0.1), draw.number(0.2, 0.36, 0.01), draw.number(2.8, 6, 0.01)
    pitch, advance = draw.choice(pitch_ratios), knots * KNOT * (1 - wake)
    rpm = draw.near(MINUTE * advance / (pitch * draw.between(0.55, 0.7) * diameter), 1)
    n = rpm / MINUTE
    require(pi * n * diameter < MOST_TIP_SPEED)
    point = curves(pitch).at(advance / (n * diameter))
    thrust, power = thrust_of(point.kt, n, diameter, DENSITY), power_of(point.kq, n, diameter, DENSITY)
    return Running(knots, wake, diameter, rpm, pitch, float(thrust), float(power))


def advance_speed(solution: Solution) -> None:
    """Add the first step of most problems."""
    solution.step("advance_speed_m_s", "Speed of advance", "V_a = V * (1 - w)")
