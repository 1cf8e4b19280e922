"""The charts as a notebook asks for them: a ship in, HoloViews out."""

from collections.abc import Callable
from typing import Any

from ..drawing.chart import Chart
from ..errors import InputError, suggest
from ..measurements.pitch_theory import theory_of
from ..measurements.pitch_trial import PitchTrial
from ..model import expect
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.design.propeller import Design
from ..units import Units, units_named
from . import (
    blade_chart,
    bp_chart,
    burrill_chart,
    combinator_chart,
    design_chart,
    duty_charts,
    engine_charts,
    jet_charts,
    open_water_chart,
    pitch_chart,
    ranges_chart,
    resistance_chart,
    sato_charts,
    speed_chart,
    towing_chart,
    trial_charts,
    turned_blade_chart,
)

ShipChart = Callable[[Assessment, Units, Assessment | None], Chart]


SHIP_CHARTS: dict[str, tuple[str, ShipChart]] = {
    "bp": ("Bp chart", bp_chart.of_ship),
    "burrill": ("Burrill diagram", burrill_chart.of_ship),
    "pitch_study": ("Pitch-angle study", pitch_chart.of_ship),
    "open_water": ("Open-water diagram", open_water_chart.of_ship),
    "speed_power": ("Speed and power", speed_chart.of_ship),
    "sato": ("Diameter over rpm", sato_charts.of_ship),
    "blade": ("Blade", blade_chart.of_ship),
    "turned_blade": ("Turned blade", turned_blade_chart.of_ship),
    "combinator": ("Combinator", combinator_chart.fuel_map),
    "jet_thrust": ("Waterjet's thrust", jet_charts.thrust),
    "pump": ("Pump curve", jet_charts.pump),
    "jet_efficiency": ("Jet efficiency", jet_charts.efficiency),
    "resistance": ("Resistance", resistance_chart.of_ship),
    "ranges": ("The method's ranges", ranges_chart.of_ship),
    "load_diagram": ("Load diagram", engine_charts.load_diagram),
    "fuel": ("Fuel", engine_charts.fuel),
    "towing": ("Pull", towing_chart.pull),
}
"""The charts that need only a ship, each with its title."""


_OF_ONE_DRIVE = {
    "propeller": ("bp", "burrill", "pitch_study", "open_water", "sato", "blade", "turned_blade", "combinator"),
    "waterjet": ("jet_thrust", "pump", "jet_efficiency"),
}


def suits(name: str, drive: str) -> bool:
    """Whether a chart means something for a ship with this drive."""
    return not any(name in names for other, names in _OF_ONE_DRIVE.items() if other != drive)


def draw(name: str, ship: Assessment, units: Units, pinned: Assessment | None, **options: Any) -> Chart:
    """One of `SHIP_CHARTS`, or `InputError` if it is of another drive. A pinned ship with another drive is left out."""
    (title, chart), drive = SHIP_CHARTS[name], ship.ship.drive
    if not suits(name, drive):
        raise InputError(f"The chart “{title}” means nothing for a {drive}.")
    return chart(ship, units, pinned if pinned and pinned.ship.drive == drive else None, **options)


def show(chart: Chart, height: int = 480) -> Any:
    """A chart as a HoloViews overlay that a notebook can display. HoloViews is loaded only now."""
    from ..drawing.holoviews_overlay import to_holoviews, use_in_notebook

    use_in_notebook()
    return to_holoviews(chart, height)


def _of_ship(name: str, ship: Ship, units: str, pinned: Ship | None, height: int = 480, **options: Any) -> Any:
    ghost = None if pinned is None else Assessment(expect("pinned", pinned, Ship))
    return show(draw(name, Assessment(checked(ship)), units_named(units), ghost, **options), height)


def bp(ship: Ship | Duty, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The Bp-δ chart of a ship or a duty.

    In every chart, `units` is ``"si"``, ``"metric"`` or ``"imperial"``, and `pinned` is a ship to draw as a ghost.
    """
    if isinstance(ship, Duty):
        return show(duty_charts.bp(DutyAnswer(ship), units_named(units)), 560)
    return _of_ship("bp", ship, units, pinned)


def burrill(ship: Ship | Duty, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """Burrill's cavitation diagram of a ship or a duty."""
    if isinstance(ship, Duty):
        return show(duty_charts.burrill(DutyAnswer(ship), units_named(units)))
    return _of_ship("burrill", ship, units, pinned)


def pitch_study(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The rpm, power, efficiency, fuel and cavitation margin over pitch angle."""
    return _of_ship("pitch_study", ship, units, pinned, 640)


def open_water(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The open-water diagram of the ship's propeller."""
    return _of_ship("open_water", ship, units, pinned)


def speed_power(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """Brake power, rpm and fuel over speed."""
    return _of_ship("speed_power", ship, units, pinned, 600)


def resistance(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The resistance over speed, by component."""
    return _of_ship("resistance", ship, units, pinned)


def ranges(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """Where the hull lies among the ranges of its resistance method."""
    return _of_ship("ranges", ship, units, pinned)


def load_diagram(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The engine's limits, with the propeller's curves and the margins."""
    return _of_ship("load_diagram", ship, units, pinned, 560)


def fuel(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """Fuel and CO2 over speed; for an electric motor, energy."""
    return _of_ship("fuel", ship, units, pinned, 600)


def towing(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """The pull over speed, from the bollard to running free."""
    return _of_ship("towing", ship, units, pinned)


def turned_blade(ship: Ship, *, units: str = "si") -> Any:
    """Pitch, angle of attack and loading along a blade that is turned from its design pitch."""
    return _of_ship("turned_blade", ship, units, None, 560)


def combinator(ship: Ship, *, units: str = "si") -> Any:
    """The pitch and rpm of least fuel, on a map of fuel with lines of speed."""
    return _of_ship("combinator", ship, units, None, 560)


def pitch_trial(trial: PitchTrial, *, units: str = "si") -> Any:
    """A pitch trial's runs and faired curves, with the limits and theory."""
    if not isinstance(trial, PitchTrial):
        raise InputError(f"trial must be what analyse_pitch_trial returned, not {trial!r:.80}.")
    return show(trial_charts.running(trial, theory_of(trial), units_named(units)), 680)


def jet_thrust(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """A waterjet's thrust over speed at several powers, with the zones of cavitation."""
    return _of_ship("jet_thrust", ship, units, pinned)


def pump(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """A waterjet's pump curve, with its operating point."""
    return _of_ship("pump", ship, units, pinned)


def jet_efficiency(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """A waterjet's efficiency over its jet speed, with each loss added."""
    return _of_ship("jet_efficiency", ship, units, pinned)


def sato(ship: Ship, chart: str = "power-map", *, units: str = "si", pinned: Ship | None = None) -> Any:
    """One of Sato's eight equivalent charts.

    They are ``"open-water"``, ``"bp"``, ``"thrust-rpm"``, ``"thrust-diameter"``, ``"power-rpm"``, ``"power-diameter"``,
    ``"thrust-map"`` and ``"power-map"``.
    """
    if not isinstance(chart, str) or chart not in sato_charts.VIEWS:
        raise InputError(f"chart cannot be {chart!r}. {suggest(chart, sato_charts.VIEWS)}")
    return _of_ship("sato", ship, units, pinned, 520, view=chart)


def blade(ship: Ship, *, units: str = "si", pinned: Ship | None = None) -> Any:
    """A drawing of the blade: its projected and expanded outlines, its sections and its thickness."""
    return _of_ship("blade", ship, units, pinned)


def design(result: Design, *, units: str = "si") -> Any:
    """A design on the map of diameter over rpm, with the region that meets its limits."""
    if not isinstance(result, Design):
        raise InputError(f"result must be what design_propeller returned, not {result!r:.80}.")
    return show(design_chart.of_design(result.assessment, result.brief, units_named(units)), 520)
