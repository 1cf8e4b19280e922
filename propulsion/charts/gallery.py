"""One entry for each chart of a ship, in the projector's order; then the public charts that take other arguments."""

from typing import Any

from ..errors import InputError, suggest
from ..measurements.pitch_theory import theory_of
from ..measurements.pitch_trial import PitchTrial
from ..measurements.tank.inception import inception_of
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.design.propeller import Design
from ..studies.inception.view import View
from ..studies.other_methods import is_boat
from ..studies.trade.results import result_named
from ..studies.trade.sensitivity import effects
from ..studies.trade.study import axis_inputs, trade, usual_inputs, usual_span
from ..studies.trade.variants import units_for, with_drive
from ..units import units_named
from . import (
    blade_chart,
    boat_rules_chart,
    bp_chart,
    burrill_chart,
    cavitating_blade_chart,
    combinator_chart,
    design_chart,
    duty_charts,
    engine_charts,
    hand,
    hydrostatic_charts,
    inception_charts,
    jet_charts,
    lines_charts,
    oblique_chart,
    open_water_chart,
    pitch_chart,
    power_flow_chart,
    ranges_chart,
    resistance_chart,
    sato_charts,
    speed_chart,
    stern_chart,
    tornado_chart,
    towing_chart,
    trade_chart,
    trial_charts,
    turned_blade_chart,
)
from .entry import Entry, Pinned, ShipChart, pins_for, show


def _turns(ship: Assessment) -> bool:
    return bool(ship.running.revolutions > 0)


def _is_boat(ship: Assessment) -> bool:
    return is_boat(ship.ship.hull)


def _has_method(ship: Assessment) -> bool:
    return not ship.ship.hull.resistance.speeds()


def _has_disc(ship: Assessment) -> bool:
    found = inception_of(ship).result
    return found is not None and found.own_row is not None


def _of_the_disc(name: str, title: str, function: ShipChart) -> Entry:
    return Entry(name, title, function, drive="propeller", section="Cavitation inception", reported=_has_disc)


_BP = Entry(
    "bp",
    "Bp chart",
    bp_chart.of_ship,
    drive="propeller",
    section="Propeller",
    reported=_turns,
    hand=hand.for_the_same_duty,
)
_BURRILL = Entry(
    "burrill", "Burrill diagram", burrill_chart.of_ship, drive="propeller", section="Propeller", reported=_turns
)
pitch_study = Entry(
    "pitch_study",
    "Pitch-angle study",
    pitch_chart.of_ship,
    drive="propeller",
    section="Propeller",
    reported=_turns,
    height=640,
    hand=hand.PITCH_ANGLE,
).public("The rpm, power, efficiency, fuel and cavitation margin over pitch angle.")
open_water = Entry(
    "open_water", "Open-water diagram", open_water_chart.of_ship, drive="propeller", section="Propeller"
).public("The open-water diagram of the ship's propeller.")
speed_power = Entry(
    "speed_power", "Speed and power", speed_chart.of_ship, section="Results over speed", height=600, hand=hand.SPEED
).public("Brake power, rpm and fuel over speed.")
_SATO = Entry("sato", "Diameter over rpm", sato_charts.of_ship, drive="propeller", height=520)
blade = Entry("blade", "Blade", blade_chart.of_ship, drive="propeller", section="Propeller").public(
    "A drawing of the blade: its projected and expanded outlines, its sections and its thickness."
)
stern = Entry("stern", "Stern", stern_chart.of_ship, drive="propeller", section="Propeller").public(
    "The stern to scale: the waterline, the keel, the shaft and the whole propeller."
)
_TURNED_BLADE = Entry("turned_blade", "Turned blade", turned_blade_chart.of_ship, drive="propeller", height=560)
_COMBINATOR = Entry(
    "combinator",
    "Combinator",
    combinator_chart.fuel_map,
    drive="propeller",
    section="Combinator",
    height=560,
    hand=hand.PITCH_ANGLE,
)
inception = Entry(
    "inception",
    "Inception speeds",
    inception_charts.speeds,
    drive="propeller",
    section="Cavitation inception",
    height=360,
).public("The speeds at which each kind of cavitation is there, with their ranges. It ranks designs, and is unchecked.")
_BUCKET = _of_the_disc("bucket", "Cavitation bucket", inception_charts.bucket)
_SECTION_PRESSURE = _of_the_disc("section_pressure", "Pressure on a section", inception_charts.pressure)
_CAVITATING_BLADE = _of_the_disc("cavitating_blade", "Cavitating blade", cavitating_blade_chart.of_ship)
jet_thrust = Entry(
    "jet_thrust", "Waterjet's thrust", jet_charts.thrust, drive="waterjet", section="Waterjet", hand=hand.SPEED
).public("A waterjet's thrust over speed at several powers, with the zones of cavitation.")
pump = Entry("pump", "Pump curve", jet_charts.pump, drive="waterjet", section="Waterjet").public(
    "A waterjet's pump curve, with its operating point."
)
jet_efficiency = Entry(
    "jet_efficiency", "Jet efficiency", jet_charts.efficiency, drive="waterjet", section="Waterjet"
).public("A waterjet's efficiency over its jet speed, with each loss added.")
resistance = Entry("resistance", "Resistance", resistance_chart.of_ship, section="Resistance", hand=hand.SPEED).public(
    "The resistance over speed, by component."
)
ranges = Entry(
    "ranges", "The method's ranges", ranges_chart.of_ship, section="Resistance", reported=_has_method
).public("Where the hull lies among the ranges of its resistance method.")
boat_rules = Entry(
    "boat_rules",
    "A boat's cross-checks",
    boat_rules_chart.of_ship,
    section="Resistance",
    reported=_is_boat,
    hand=hand.SPEED,
).public("A boat's power over speed, beside Crouch's, Gerr's and Wyman's rules.")
body_plan = Entry("body_plan", "Body plan", lines_charts.body_plan).public(
    "The hull's sections, to scale: of its own offsets, or else of Series 60 type."
)
lines_plan = Entry("lines_plan", "Sheer and half-breadth plans", lines_charts.plans, height=320).public(
    "The sheer plan with its buttocks, over the half-breadth plan with its waterlines, to scale."
)
area_curves = Entry("area_curves", "Area and waterline curves", lines_charts.form_curves).public(
    "The sectional areas and the waterline's breadths along the hull."
)
oblique_view = Entry("oblique_view", "Oblique view", oblique_chart.of_ship).public("The hull seen from below its bow.")
hydrostatic_curves = Entry("hydrostatic_curves", "Hydrostatic curves", hydrostatic_charts.curves).public(
    "Displacement, wetted area, centres, metacentres and the block coefficient over draught."
)
load_diagram = Entry(
    "load_diagram", "Load diagram", engine_charts.load_diagram, section="Top speed", height=560
).public("The engine's limits, with the propeller's curves and the margins.")
power_flow = Entry(
    "power_flow", "Where the power goes", power_flow_chart.of_ship, section="Top speed", reported=_turns, height=320
).public("The power at each stage from the fuel to the effective power, with what takes the rest.")
fuel = Entry("fuel", "Fuel", engine_charts.fuel, section="Results over speed", height=600, hand=hand.SPEED).public(
    "Fuel and CO2 over speed; for an electric motor, energy."
)
towing = Entry("towing", "Pull", towing_chart.pull, section="Towing").public(
    "The pull over speed, from the bollard to running free."
)


def bp(ship: Ship | Duty, *, units: str = "si", pinned: Pinned = None) -> Any:
    """The Bp-δ chart of a ship or a duty.

    In every chart, `units` is ``"si"``, ``"metric"``, ``"imperial"`` or ``"boat"``, and `pinned` is a ship to
    draw as a ghost, or a dict of up to six by name; by default the ship's own `variants`.
    """
    if isinstance(ship, Duty):
        return show(duty_charts.bp(DutyAnswer(ship), units_named(units)), 560)
    return _BP.show(ship, units, pinned)


def burrill(ship: Ship | Duty, *, units: str = "si", pinned: Pinned = None) -> Any:
    """Burrill's cavitation diagram of a ship or a duty."""
    if isinstance(ship, Duty):
        return show(duty_charts.burrill(DutyAnswer(ship), units_named(units)))
    return _BURRILL.show(ship, units, pinned)


def sato(ship: Ship, chart: str = "power-map", *, units: str = "si", pinned: Pinned = None) -> Any:
    """One of Sato's eight equivalent charts.

    They are ``"open-water"``, ``"bp"``, ``"thrust-rpm"``, ``"thrust-diameter"``, ``"power-rpm"``, ``"power-diameter"``,
    ``"thrust-map"`` and ``"power-map"``.
    """
    if not isinstance(chart, str) or chart not in sato_charts.VIEWS:
        raise InputError(f"chart cannot be {chart!r}. {suggest(chart, sato_charts.VIEWS)}")
    return _SATO.show(ship, units, pinned, view=chart)


def turned_blade(ship: Ship, *, units: str = "si", pinned: Pinned = None) -> Any:
    """Pitch, angle of attack and loading along a blade that is turned from its design pitch."""
    return _TURNED_BLADE.show(ship, units, pinned)


def combinator(ship: Ship, *, units: str = "si", pinned: Pinned = None) -> Any:
    """The pitch and rpm of least fuel, on a map of fuel with lines of speed."""
    return _COMBINATOR.show(ship, units, pinned)


def bucket(ship: Ship, *, radius_ratio: float = 0.8, units: str = "si", pinned: Pinned = None) -> Any:
    """A section's cavitation bucket, with its loop through one turn. `radius_ratio` is a tenth from 0.3 to 0.9."""
    return _BUCKET.show(ship, units, pinned, view=View(radius_ratio=radius_ratio))


def section_pressure(
    ship: Ship, *, radius_ratio: float = 0.8, blade_angle_deg: float = 0.0, units: str = "si", pinned: Pinned = None
) -> Any:
    """The pressure along a section's chord against −σ, with the blade at an angle from the top."""
    view = View(radius_ratio=radius_ratio, blade_angle_deg=blade_angle_deg)
    return _SECTION_PRESSURE.show(ship, units, pinned, view=view)


def cavitating_blade(ship: Ship, *, blade_angle_deg: float = 0.0, units: str = "si", pinned: Pinned = None) -> Any:
    """The blade with its cavitating parts, at an angle from the top."""
    return _CAVITATING_BLADE.show(ship, units, pinned, view=View(blade_angle_deg=blade_angle_deg))


def trade_study(
    ship: Ship,
    x: str | None = None,
    y: str | None = None,
    result: str | None = None,
    *,
    units: str = "si",
    pinned: Pinned = None,
) -> Any:
    """A result over two inputs as contours, or over `x` alone as curves, with what is forbidden and the best point.

    The inputs are named as for `sweep`, and `result` as for `sensitivity`. By default it is the fuel over the pitch
    angle and the diameter. All other inputs are held.
    """
    whole, pins = Assessment(checked(ship)), with_drive(pins_for(ship, pinned), ship)
    inputs = axis_inputs(ship, *(usual_inputs(ship) if x is None and y is None else (x, y)))
    shown = units_for(units_named(units), ship, pins)
    spans = [usual_span(whole, each, pins) for each in inputs]
    return show(trade_chart.of_trade(trade(whole, inputs, result, shown, spans), whole, shown, pins), 520)


def tornado(ship: Ship, result: str | None = None, *, units: str = "si") -> Any:
    """The `sensitivity` of a result, as a bar for each input that matters most."""
    name = result_named(checked(ship), result)
    table = effects(Assessment(ship), name)
    return show(tornado_chart.of_effects(table, ship, name, units_for(units_named(units), ship, ())))


def design(result: Design, *, units: str = "si") -> Any:
    """A design on the map of diameter over rpm, with the region that meets its limits."""
    if not isinstance(result, Design):
        raise InputError(f"result must be what design_propeller returned, not {result!r:.80}.")
    return show(design_chart.of_design(result.assessment, result.brief, units_named(units)), 520)


def pitch_trial(trial: PitchTrial, *, units: str = "si") -> Any:
    """A pitch trial's runs and faired curves, with the limits and theory."""
    if not isinstance(trial, PitchTrial):
        raise InputError(f"trial must be what analyse_pitch_trial returned, not {trial!r:.80}.")
    return show(trial_charts.running(trial, theory_of(trial), units_named(units).for_fuel(trial.ship.engine.fuel)), 680)
