"""A whole ship from its kind and whatever is known of it. The rest is estimated, and marked as assumed."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypedDict, Unpack

import numpy as np

from ...engine.fuel import FuelCurve
from ...engine.fuel_map import FuelMap
from ...engine.limits import EngineLimits
from ...engine.model import Engine
from ...errors import InputError, NoSolution, suggest
from ...hull.choice import LONGEST_BOAT_M
from ...hull.model import Hull
from ...model import Model
from ...numerics import round_down, round_up
from ...propeller.model import Propeller
from ...propeller.series import SERIES
from ...propeller.table import OpenWaterTable
from ...ship import Ship
from ...units import GRAVITY, KILO, KNOT
from ...water import Water
from ..running.cavitation import cavitation_of
from ..running.clearance import usual_greatest_diameter
from ..running.powering import run
from ..running.top_speed import top_speed
from .new_hull import DIMENSIONS, KINDS, new_hull, rounded
from .sizing import Freedom, Match, match

SERVICE_LOAD = 0.85
"""The share of the rated power at the service speed."""
CRUISING_LOAD = 0.75
"""The same at a cruising speed that nobody gave."""
LIGHT_RUNNING = 0.0403
"""The least that is advised, with a little for rounding. More would take the engine to its rpm limit."""
_USUAL_EFFICIENCY = 0.55
_SHORTEST_DIRECT_DRIVE_M, _FASTEST_TWO_STROKE_RPM = 120.0, 300.0
_RATED_RPM = {5: 3600, 50: 3200, 250: 2800, 700: 1900, 2000: 1100, 5000: 720, 12_000: 500}
"""Usual for a diesel of so many kW."""


class Figures(TypedDict, total=False):
    """The inputs of the ship, its engine and its propeller that `new_ship` takes beside the main dimensions."""

    name: str
    speed_knots: float | None
    shafts: int | None
    sea_margin: float
    tow_force_kn: float
    water: Water
    engine_kind: str | None
    rated_power_kw: float | None
    rated_rpm: float | None
    gear_ratio: float | None
    transmission_efficiency: float
    design_load: float
    overspeed_ratio: float
    barred_rpm: tuple[float, float] | None
    best_sfc_g_kwh: float | None
    cylinders: int | None
    fuel: str
    built: str
    motor_efficiency: float
    lowest_rpm: float | None
    limits: EngineLimits | None
    shop_test: FuelCurve | None
    fuel_map: FuelMap | None
    diameter_m: float | None
    pitch_ratio: float | None
    pitch_m: float | None
    area_ratio: float | None
    blades: int | None
    series: str | None
    immersion_m: float | None
    cavitation_limit: str
    keller_allowance: float | None
    controllable_pitch: bool
    full_scale: bool
    table: OpenWaterTable | None


@dataclass
class Known:
    """What was given of each part, by its fields' names."""

    kind: str
    ship: dict[str, Any] = field(default_factory=dict)
    hull: dict[str, Any] = field(default_factory=dict)
    form: dict[str, Any] = field(default_factory=dict)
    engine: dict[str, Any] = field(default_factory=dict)
    propeller: dict[str, Any] = field(default_factory=dict)
    pitch_m: float | None = None

    @classmethod
    def of_figures(cls, kind: str, figures: Mapping[str, Any]) -> "Known":
        """Sort figures to their parts, and check each. None means not known."""
        if not isinstance(kind, str) or kind.strip().lower() not in KINDS:
            raise InputError(f"kind cannot be {kind!r:.80}. {suggest(kind, KINDS)}")
        known = cls(kind.strip().lower())
        owners: list[tuple[type[Model], dict[str, Any]]] = [
            (Hull, known.hull),
            (Engine, known.engine),
            (Propeller, known.propeller),
            (Ship, known.ship),
        ]
        for name, value in figures.items():
            own = "kind" if name == "engine_kind" else name
            owner = next((each for each in owners if own in each[0].fields()), None)
            if name == "pitch_m":
                known.pitch_m = None if value is None else Propeller().inputs()[name].clean(value)
            elif owner is None or name in ("hull", "engine", "propeller", "drive", "waterjet"):
                names = [*DIMENSIONS, *Figures.__annotations__]
                raise InputError(f'A new ship has no "{name}". {suggest(name, names)}')
            elif value is not None:
                owner[1][own] = owner[0].field(own).clean(value)
        if known.pitch_m and "pitch_ratio" in known.propeller:
            raise InputError("Give pitch_m or pitch_ratio, not both: each follows from the other.")
        return known

    @classmethod
    def of_ship(cls, ship: Ship) -> "Known":
        """Whatever a ship has that is not marked as assumed."""

        def given(model: Model) -> dict[str, Any]:
            values = model.copy().values()
            return {name: value for name, value in values.items() if name not in model.assumed and value is not None}

        own = {name: value for name, value in given(ship).items() if name not in ("hull", "engine", "propeller")}
        hull, form = given(ship.hull), given(ship.hull.resistance)
        if "resistance" in hull and not ship.hull.resistance.speeds():
            form["method"] = hull.pop("resistance").key
        return cls(ship.estimated_as, own, hull, form, given(ship.engine), given(ship.propeller))

    def bearing(self) -> str:
        """All that bears on the guesses, as text to compare. A speed does so only where it sizes the engine."""
        names = ["shafts", "water", "sea_margin", "tow_force_kn"]
        names += [] if "rated_power_kw" in self.engine else ["speed_knots"]
        ship = [self.ship.get(name) for name in names]
        return repr([self.kind, ship, self.hull, self.form, self.engine, self.propeller])


def _guessed(model: type[Model], usual: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of a model: usual values under the given ones, and the marks."""
    return {**usual, **given, "assumed": [name for name in model.fields() if name in usual and name not in given]}


def _propeller(known: Known, hull: Hull) -> tuple[Propeller, float]:
    """A propeller of the kind's series in its place, and the greatest diameter that fits there."""
    kind, given = KINDS[known.kind], known.propeller
    body = hull.draught_m - getattr(hull.resistance, "keel_depth_m", 0.0)
    largest = min(kind["room"] * body + kind.get("hang", 0) * min(hull.length_m, 1.2 * LONGEST_BOAT_M), 11.0)
    diameter = given.get("diameter_m", round_down(max(largest, 0.06), 3))
    # A boat's shaft lies at the bottom of its hull, or below. A ship's blades just clear its keel.
    depth = body + 0.2 * diameter if "hang" in kind else body - 0.53 * diameter
    series = given.get("series", kind["series"])
    if "series" not in given and given.get("blades", kind["blades"]) not in SERIES[series].blade_numbers:
        series = "wageningen-b"
    numbers = SERIES[series].blade_numbers
    blades = given.get("blades", min(numbers, key=lambda number: abs(number - kind["blades"])))
    usual = {
        "series": series,
        "blades": blades,
        "diameter_m": diameter,
        "pitch_ratio": 1.0,
        "area_ratio": round(float(np.mean(SERIES[series].tested(blades).area_ratio)), 2),
        "immersion_m": round_up(max(depth, 0.6 * diameter), 3),
        "cavitation_limit": kind["cavitation_limit"],
        "controllable_pitch": kind.get("controllable_pitch", False) and not (known.pitch_m or "pitch_ratio" in given),
    }
    propeller = Propeller(**_guessed(Propeller, usual, given))
    return propeller, min(largest, usual_greatest_diameter(Ship(hull=hull, propeller=propeller)))


def _engine(known: Known, hull: Hull, shafts: int, power_kw: float) -> Engine:
    """A large cargo ship's drives its propeller directly, and so does one that is given a low rpm."""
    given = known.engine
    large = known.kind == "cargo-ship" and hull.length_m >= _SHORTEST_DIRECT_DRIVE_M and shafts == 1
    slow = given["rated_rpm"] <= _FASTEST_TWO_STROKE_RPM if "rated_rpm" in given else large
    kind = given.get("kind", "two-stroke" if slow and given.get("gear_ratio", 1) == 1 else "four-stroke")
    rpm = float(np.exp(np.interp(np.log(power_kw), np.log(list(_RATED_RPM)), np.log(list(_RATED_RPM.values())))))
    usual = {
        "kind": kind,
        "rated_power_kw": power_kw,
        "rated_rpm": 100.0 if kind == "two-stroke" else rounded(rpm * (1.4 if known.kind == "planing-boat" else 1), 2),
        "gear_ratio": 1.0,
        "transmission_efficiency": 0.99 if kind == "two-stroke" else 0.96 if "hang" in KINDS[known.kind] else 0.97,
        "overspeed_ratio": Engine.field("overspeed_ratio").default,
    }
    return Engine(**_guessed(Engine, usual, given))


def _put(model: Model, **guesses: float) -> None:
    """Set those of the values that are marked as assumed, and keep the marks."""
    marked = model.assumed
    model.update(**{name: value for name, value in guesses.items() if name in marked})
    model.assumed = marked


def _freedom(ship: Ship, known: Known, largest: float) -> Freedom:
    engine, propeller = ship.engine, ship.propeller
    gears = None
    if engine.kind == "two-stroke":  # Its rated rpm is chosen in place of a gear.
        gears = (0.3, 2.5) if "rated_rpm" in engine.assumed else None
    elif "gear_ratio" in engine.assumed:
        fast = max(engine.rated_rpm / 3600, 1) if "rated_rpm" in known.engine else 1
        gears = (1.0, KINDS[known.kind]["gear"] * fast)
    sized = "diameter_m" in propeller.assumed
    light = 0.0 if propeller.controllable_pitch or engine.electric else LIGHT_RUNNING
    return Freedom(
        diameters=(max(0.2 * largest, 0.05), max(largest, 0.06)) if sized else None,
        pitch="pitch_ratio" in propeller.assumed and not known.pitch_m,
        gear_ratios=gears,
        engine_speed=min(1 + light, engine.highest_speed + 0.002),
        pitch_m=known.pitch_m,
        pulls=known.kind == "tug" and sized and gears is not None and engine.kind != "two-stroke",
    )


def _matched(ship: Ship, free: Freedom, near: Match | None) -> Match:
    found = match(ship, free, near) or (near and match(ship, free))
    if not found:
        reason = run(ship, 0.3 * np.sqrt(GRAVITY * ship.hull.length_m) / KNOT).notes
        raise NoSolution(f"No propeller of this series drives this hull: {reason}.")
    _put(ship.propeller, diameter_m=rounded(found.diameter_m, 4), pitch_ratio=round(found.pitch_ratio, 3))
    return found


def _fit_propeller(ship: Ship, known: Known, largest: float) -> Match:
    """Match it coarsely, give it the blade area that it then needs, and match it finely."""
    free, propeller, engine = _freedom(ship, known, largest), ship.propeller, ship.engine
    counted, propeller.thrust_breakdown = propeller.thrust_breakdown, False  # Its blades are not yet wide enough.
    found = _matched(ship, free, None)
    if "area_ratio" in propeller.assumed:
        cavitation = cavitation_of(ship, run(ship, found.speed_knots))
        needed = np.nan_to_num(cavitation.required_area_ratio(propeller.cavitation_limit), nan=propeller.area_ratio)
        _put(propeller, area_ratio=round(float(np.clip(1.05 * needed, *propeller.tested.area_ratio)), 2))
    propeller.thrust_breakdown = counted
    found = _matched(ship, free, found)
    if engine.kind == "two-stroke" and "rated_rpm" in engine.assumed:
        _put(engine, rated_rpm=rounded(engine.rated_rpm * engine.gear_ratio / found.gear_ratio, 4))
    else:
        _put(engine, gear_ratio=float(np.clip(rounded(found.gear_ratio, 4), *Engine.field("gear_ratio").bounds)))
    return found


def _check_that_it_moves(ship: Ship, speed_knots: float) -> None:
    slowest = min(4.0, 0.1 * np.sqrt(GRAVITY * ship.hull.length_m) / KNOT)
    if speed_knots < slowest:
        power = _rough_power(ship, 2 * slowest)
        raise InputError(
            f"An engine of {ship.engine.rated_power_kw:g} kW cannot move this hull: it gives under {slowest:.2g} kn. "
            f"Raise rated_power_kw, or check displacement_t: {2 * slowest:.2g} kn needs about {power:g} kW."
        )


def _rough_power(ship: Ship, speed_knots: float) -> float:
    found = ship.resistance_at(np.asarray(speed_knots * KNOT))
    if not found.total > 0:
        raise NoSolution(f"This hull has no resistance at {speed_knots:g} kn: {found.notes}. Change speed_knots.")
    return rounded(float(found.total) * speed_knots * KNOT / KILO / ship.shafts / _USUAL_EFFICIENCY / SERVICE_LOAD, 2)


def _with_machinery(ship: Ship, known: Known, power_kw: float) -> Match:
    if not power_kw <= Engine.field("rated_power_kw").bounds[1]:
        raise NoSolution("No engine is large enough for this speed. Lower speed_knots.")
    propeller, largest = _propeller(known, ship.hull)
    ship.update(propeller=propeller, engine=_engine(known, ship.hull, ship.shafts, power_kw))
    return _fit_propeller(ship, known, largest)


def _size_engine(ship: Ship, known: Known, speed_knots: float, service: Mapping[str, float]) -> None:
    """The engine that holds the speed in service at `SERVICE_LOAD`, or a larger one if its torque needs that."""
    power = _rough_power(ship, speed_knots)
    for _ in range(8):
        _with_machinery(ship, known, power)
        running = run(ship.copy(**service), speed_knots)
        load = float(running.engine_load)
        if not load > 0:
            raise NoSolution(f"No propeller drives this hull at {speed_knots:g} kn: {running.notes}.")
        short = float(running.excess["too much torque"]) + 0.01
        if short <= 0.01 and (abs(load / SERVICE_LOAD - 1) < 0.02 or (load < SERVICE_LOAD and short > -0.03)):
            return
        power = round_up(power * max(load / SERVICE_LOAD, 1 + 3 * short), 3)


def build(known: Known) -> Ship:
    """The ship of what is known. It depends on nothing else, so the same figures always give the same ship."""
    kind, given = KINDS[known.kind], known.ship
    water, shafts = given.get("water") or Water(), given.get("shafts", kind["shafts"])
    sized_for = None if "rated_power_kw" in known.engine else given.get("speed_knots")
    hull = new_hull(known.kind, known.hull, known.form, water, shafts, sized_for)
    ship = Ship(hull=hull, water=water.copy(), shafts=shafts)  # It is matched running free, in calm water.
    service: dict[str, float] = {name: given[name] for name in ("sea_margin", "tow_force_kn") if name in given}
    speed = given.get("speed_knots")
    if "rated_power_kw" in known.engine:
        _check_that_it_moves(ship, _with_machinery(ship, known, known.engine["rated_power_kw"]).speed_knots)
    else:
        usual = rounded(kind["froude"] * np.sqrt(GRAVITY * hull.length_m) / KNOT)
        _size_engine(ship, known, speed or usual, service if speed else {})
    if known.pitch_m:
        ship.propeller.assumed = set(ship.propeller.assumed) - {"pitch_ratio"}
        ship.propeller.pitch_m = known.pitch_m
    about = {"name": f"New {kind['title'].lower()}", "estimated_as": known.kind}
    ship.update(**about | {name: value for name, value in given.items() if name != "water"})
    if speed is None:
        ship.speed_knots = _cruising_speed(
            ship, SERVICE_LOAD if "rated_power_kw" in ship.engine.assumed else CRUISING_LOAD
        )
    ship.assumed = [name for name in ("speed_knots", "shafts") if name not in given]
    return ship


def _cruising_speed(ship: Ship, load: float) -> float:
    """A round speed that the engine holds at no more than that load, or else near its top speed."""
    try:
        top = top_speed(ship, hold_pitch=True)[0].speed_knots
    except NoSolution as reason:
        raise InputError(f"{reason} Or leave gear_ratio and the propeller's size out, to have them chosen.") from None
    speeds = np.floor(np.linspace(top, 0.6 * top, 41) * 10) / 10
    running = run(ship, speeds)
    easy = running.allowed & (running.engine_load <= load)
    usable = easy if easy.any() else running.allowed
    return float(speeds[usable.argmax()]) if usable.any() else top


def _only_turned(ship: Ship, before: Ship, now: Known, then: Known) -> bool:
    """Whether a controllable pitch was turned, and nothing else was changed."""
    if not (ship.controllable_pitch and before.controllable_pitch):
        return False

    def apart_from_pitch(known: Known) -> str:
        pitch = ("pitch_ratio", "design_pitch_ratio", "controllable_pitch")
        return replace(known, propeller={k: v for k, v in known.propeller.items() if k not in pitch}).bearing()

    shaped_for = before.propeller.design_pitch_ratio or before.propeller.pitch_ratio
    return apart_from_pitch(now) == apart_from_pitch(then) and ship.propeller.design_pitch_ratio == shaped_for


def follow(ship: Ship, before: Ship) -> None:
    """Estimate a ship's assumed inputs anew, if a change from `before` bears on them."""
    known, earlier = Known.of_ship(ship), Known.of_ship(before)
    if known.bearing() == earlier.bearing() or not ship.propulsor.has_pitch:
        return
    if _only_turned(ship, before, known, earlier):
        return
    # A typed pitch was meant for the diameter that was shown, which therefore holds still.
    held = "pitch_ratio" in known.propeller and "diameter_m" not in known.propeller
    if held:
        known.propeller["diameter_m"] = ship.propeller.diameter_m
    # Blades that have been turned are matched at the pitch that they were shaped for.
    shaped_for = known.propeller.pop("design_pitch_ratio", None) if ship.controllable_pitch else None
    if shaped_for:
        known.propeller |= {"pitch_ratio": shaped_for, "controllable_pitch": True}
    new = build(known)
    if shaped_for:
        new.propeller.update(pitch_ratio=ship.propeller.pitch_ratio, design_pitch_ratio=shaped_for)
    if held:
        new.propeller.assumed = [*new.propeller.assumed, "diameter_m"]
    ship.assign(new)


def new_ship(
    kind: str,
    *,
    length_m: float | None = None,
    beam_m: float | None = None,
    draught_m: float | None = None,
    displacement_t: float | None = None,
    **figures: Unpack[Figures],
) -> Ship:
    """A whole ship from its kind and its four main dimensions. What is not given is estimated, and marked as assumed.

    `kind` is ``"cargo-ship"``, ``"ferry"``, ``"trawler"``, ``"tug"``, ``"sailing-yacht"``, ``"motor-boat"`` or
    ``"planing-boat"``. The length is on the waterline. A yacht's draught and displacement include its keel.

    Give one engine's `rated_power_kw`, or a `speed_knots` to have it sized for that. Any other field of the engine or
    the propeller can be given too, such as `rated_rpm`, `gear_ratio`, `diameter_m` and `pitch_m`; and `shafts`,
    `name` and `water`. The engine's `kind` is called `engine_kind` here.
    """
    sizes = dict(zip(DIMENSIONS, (length_m, beam_m, draught_m, displacement_t), strict=True))
    known = Known.of_figures(kind, {**sizes, **figures})
    if missing := [name for name, size in sizes.items() if size is None]:
        raise InputError(f"A new ship needs its four main dimensions. Give these too: {', '.join(missing)}.")
    return build(known)
