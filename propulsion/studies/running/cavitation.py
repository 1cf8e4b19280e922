"""The cavitation check of a propeller at work."""

from dataclasses import dataclass, field, replace

import numpy as np

from ...errors import NoSolution
from ...model import expect
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, Real, widen
from ...propeller import cavitation, geometry
from ...propeller.cavitation import KELLER, LIMITS, LINES, SIGMA_RANGE
from ...propeller.model import Propeller
from ...propeller.screw import Screw
from ...ship import Ship
from ...units import KILO, KNOT, MINUTE
from ...water import Water
from .clearance import surface_note
from .powering import Running, run

_AREA_STEP, _MOST_PASSES = 0.001, 8


@dataclass(frozen=True)
class Cavitation:
    """Points on Burrill's diagram, as arrays in SI units."""

    screw: Screw
    immersion: float
    density: float
    vapour_pressure: float
    allowance: float
    """Keller's constant."""
    thrust: Real
    """Of the blades, without a nozzle's."""
    advance_speed: Real
    revolutions: Real
    pressure: float
    """Static pressure at the shaft, less vapour pressure."""
    section_speed: Array
    dynamic_pressure: Array
    projected_area: Real
    sigma: Array
    tau_c: Array
    keller_expanded: Real

    @property
    def area_ratio(self) -> Real:
        """The propeller's own."""
        return self.screw.area_ratio

    @property
    def keller_area_ratio(self) -> Real:
        """Keller's figure, of the kind by which the series is named."""
        return self.screw.series.from_expanded(self.keller_expanded, self.screw.blades)

    def required_area_ratio(self, limit: str) -> Array:
        """The area ratio that puts the point on a limit at the same thrust, rpm and pitch."""
        if limit == KELLER:
            return np.asarray(self.keller_area_ratio)
        return np.asarray(self.area_ratio * self.tau_c / LINES[limit].tau_c(self.sigma))

    def margin(self, limit: str) -> Array:
        """The share of the blade area that the limit does not need. It is negative where the area is too small."""
        return 1 - self.required_area_ratio(limit) / self.area_ratio

    @property
    def notes(self) -> Notes:
        """Where the point lies outside the diagram."""
        low, high = SIGMA_RANGE
        outside = "the point lies outside the Burrill diagram"
        return Notes(
            [
                Note(f"σ is below {low}: {outside}", self.sigma < low, out_of_range=True),
                Note(f"σ is above {high}: {outside}", self.sigma > high, out_of_range=True),
            ]
        )


@np.errstate(all="ignore")
def place(
    propeller: Propeller, screw: Screw, water: Water, shafts: int, thrust: Real, advance_speed: Real, revolutions: Real
) -> Cavitation:
    """`thrust` is that of the blades, without a nozzle's."""
    pressure = float(cavitation.pressure_above_vapour(propeller.immersion_m, water.density, water.vapour_pressure))
    speed = geometry.section_speed(advance_speed, revolutions, screw.diameter)
    dynamic = np.where(speed > 0, water.density / 2 * speed**2, np.nan)
    area = geometry.projected_area(screw.diameter, screw.area_ratio, screw.pitch_ratio)
    allowance = keller_k(propeller, shafts)
    keller = cavitation.keller_area_ratio(thrust, screw.diameter, screw.blades, pressure, allowance)
    return Cavitation(
        screw=screw,
        immersion=propeller.immersion_m,
        density=water.density,
        vapour_pressure=water.vapour_pressure,
        allowance=allowance,
        thrust=thrust,
        advance_speed=advance_speed,
        revolutions=revolutions,
        pressure=pressure,
        section_speed=speed,
        dynamic_pressure=dynamic,
        projected_area=area,
        sigma=pressure / dynamic,
        tau_c=thrust / (dynamic * area),
        keller_expanded=keller,
    )


def keller_k(propeller: Propeller, shafts: int) -> float:
    """The constant of Keller's formula: the given one, or his for a single or a slow twin screw."""
    usual = 0.2 if shafts == 1 else 0.1
    return usual if propeller.keller_allowance is None else propeller.keller_allowance


def cavitation_of(ship: Ship, running: Running) -> Cavitation:
    """The points of a running ship."""
    thrust = running.service.thrust * (1 - running.nozzle_share)
    return place(
        ship.propeller, running.screw, ship.water, ship.shafts, thrust, running.advance_speed, running.revolutions
    )


def _rounded_up(area_ratio: float, step: float = _AREA_STEP) -> float:
    return widen(area_ratio, area_ratio, step)[1]


def least_area_ratio(ship: Ship) -> float:
    """The least area ratio, in thousandths, with which the ship meets its limit; NaN if no propeller has it.

    Wider blades turn at another rpm and so need another area, which a few passes settle.
    """
    propeller = ship.propeller
    # Turned blades of each area need a model of their own, which is slow to make. So they take hundredths.
    step = 0.01 if propeller.screw().turned_blades else _AREA_STEP
    area, tried = propeller.area_ratio, {}
    for _ in range(_MOST_PASSES):
        running = run(ship, ship.speed_knots, replace(propeller.screw(), area_ratio=area))
        needed = float(cavitation_of(ship, running).required_area_ratio(propeller.cavitation_limit))
        tried[area] = needed <= area
        area = _rounded_up(needed, step)
        if area in tried or not area <= propeller.field("area_ratio").bounds[1]:
            break
    return min((area for area, enough in tried.items() if enough), default=np.nan)


@dataclass(frozen=True)
class BurrillCheck(Result):
    """One propeller's place on Burrill's diagram. Area ratios are of the kind by which its series is named."""

    sigma: float
    """The cavitation number at 0.7 R."""
    tau_c: float
    """The thrust loading on the projected blade area."""
    area_ratio: float
    keller_area_ratio: float
    limit: str
    """The propeller's own cavitation limit, which the verdict uses."""
    notes: str
    point: Cavitation = field(repr=False, compare=False)
    """Every value that led to it."""
    settled_area_ratio: float | None = field(default=None, repr=False)
    """For a ship whose blades are too small: `least_area_ratio`."""

    @classmethod
    def of_ship(cls, ship: Ship, running: Running) -> "BurrillCheck":
        """The check of a ship at its own speed."""
        check = cls.of(cavitation_of(ship, running), ship.propeller.cavitation_limit)
        too_small = check.required_area_ratio() > 0 and not check.enough_area
        return replace(check, settled_area_ratio=least_area_ratio(ship)) if too_small else check

    @classmethod
    def of(cls, point: Cavitation, limit: str) -> "BurrillCheck":
        """The check of a single point."""
        figures = (point.sigma, point.tau_c, point.area_ratio, point.keller_area_ratio)
        sigma, tau_c, area_ratio, keller = map(float, figures)
        return cls(sigma, tau_c, area_ratio, keller, limit, str(point.notes), point)

    def required_area_ratio(self, limit: str | None = None) -> float:
        """The area ratio that a limit needs, such as ``"merchant"``, ``"warship"``, ``"tug"`` or ``"back-5"``."""
        name = self.limit if limit is None else Propeller.field("cavitation_limit").clean(limit)
        return float(self.point.required_area_ratio(name))

    @property
    def enough_area(self) -> bool:
        """Whether the blade area meets the propeller's own limit."""
        return self.required_area_ratio() <= self.area_ratio * (1 + 1e-6)

    @property
    def area_to_have(self) -> float:
        """The required area ratio as advice: where the blades are too small, one that is enough when it is typed in."""
        needed = self.required_area_ratio()
        if self.enough_area:
            return needed
        settled = self.settled_area_ratio
        return _rounded_up(needed) if settled is None or np.isnan(settled) else settled

    @property
    def back_cavitation(self) -> str:
        """The share of the blade's back that cavitates, in words."""
        lines = [line for line in LINES.values() if line.back_percent]
        loadings = [float(line.tau_c(self.sigma)) for line in lines]
        if self.tau_c < loadings[0]:
            return f"under {lines[0].back_percent:g} %"
        if self.tau_c > loadings[-1]:
            return f"over {lines[-1].back_percent:g} %"
        return f"about {np.interp(self.tau_c, loadings, [line.back_percent or 0 for line in lines]):.0f} %"

    @property
    def verdict(self) -> str:
        """The result in words."""
        if np.isnan(self.sigma):
            return "There is no working propeller to check for cavitation."
        needed, title = self.area_to_have, LIMITS[self.limit]
        keller = "" if self.limit == KELLER else f" (Keller {self.keller_area_ratio:.2f})"
        digits = 2 if self.enough_area and self.area_ratio - needed >= 0.01 else 3
        has = f"and it has {self.area_ratio:.{digits}f}; {self._extent}"
        if self.settled_area_ratio is not None and np.isnan(self.settled_area_ratio):
            return (
                f"The blade area is too small, and no area would meet the {title}: it asks for a ratio of about "
                f"{needed:.1f}{keller} {has}. Take a larger diameter or more shafts, or lower the speed."
            )
        state = "enough" if self.enough_area else "too small"
        return f"The blade area is {state}: the {title} needs an area ratio of {needed:.{digits}f}{keller} {has}."

    @property
    def _extent(self) -> str:
        low, high = SIGMA_RANGE
        if self.sigma < low:
            return f"σ is {self.sigma:.3f}, below {low} and outside the Burrill diagram, whose lines are carried on"
        if self.sigma > high:
            return f"σ is above {high}, outside the Burrill diagram"
        return f"back cavitation is {self.back_cavitation}"


def check_burrill(
    propeller: Propeller, water: Water, shafts: int, *, thrust_kn: float, advance_speed_knots: float, rpm: float
) -> Cavitation:
    """The point of a propeller at a given duty. The thrust includes a nozzle's, which the blades do not carry."""
    screw, advance_speed, revolutions = propeller.screw(), advance_speed_knots * KNOT, rpm / MINUTE
    curves = screw.curves()
    share = curves.nozzle_share(curves.at(advance_speed / (revolutions * screw.diameter)).j)
    return place(propeller, screw, water, shafts, thrust_kn * KILO * (1 - share), advance_speed, revolutions)


def burrill(
    propeller: Propeller,
    *,
    thrust_kn: float,
    advance_speed_knots: float,
    rpm: float,
    water: Water | None = None,
    shafts: int = 1,
) -> BurrillCheck:
    """Check a propeller on Burrill's diagram, with Keller's figure beside it.

    The water is sea water at 15 °C unless another is given. `shafts` only chooses the constant in Keller's formula.
    """
    point = check_burrill(
        expect("propeller", propeller, Propeller),
        Water() if water is None else expect("water", water, Water),
        Ship.field("shafts").clean(shafts),
        thrust_kn=number("thrust_kn", thrust_kn),
        advance_speed_knots=number("advance_speed_knots", advance_speed_knots),
        rpm=number("rpm", rpm, above=0),
    )
    if np.isnan(point.tau_c):
        raise NoSolution("At this rpm and speed of advance the ducted propeller gives no thrust: raise the rpm.")
    notes = Notes([surface_note(propeller.diameter_m, propeller.immersion_m), *point.notes])
    notes.warn()
    return replace(BurrillCheck.of(point, propeller.cavitation_limit), notes=str(notes))
