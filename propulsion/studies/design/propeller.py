"""The best propeller for a ship, under limits on diameter, cavitation and tip speed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Unpack

import numpy as np

from ...errors import InputError, NoSolution
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, round_up
from ...propeller.cavitation import LIMITS, LINES
from ...propeller.loading import thrust_of
from ...propeller.model import Propeller
from ...propeller.optimum import UPTURN
from ...ship import Ship, checked
from ...units import SI, Units
from ..assessment import Assessment
from ..finding import held_speed
from ..running.blade_checks import blade_notes
from ..running.cavitation import cavitation_of, place
from ..running.clearance import largest_without_warning, usual_greatest_diameter
from ..running.matching import ADVISED_MARGIN, has_advised_margin
from ..running.powering import run
from ..running.top_speed import usable_top_speed
from .limits import DesignArguments, DesignLimits
from .round_figures import with_round_figures
from .search import AREA, CEILING, DIAMETER, PITCH, SPEED, TESTED_J, Search, Trial
from .series_lines import Members

_BINDS = -1e-4


@dataclass(frozen=True)
class Design(Result):
    """A designed propeller, and what it achieves. Powers are for one shaft."""

    propeller: Propeller
    speed_knots: float
    efficiency: float
    """The open-water efficiency."""
    rpm: float
    gear_ratio: float
    brake_power_kw: float
    tip_speed_m_s: float
    root_stress_mpa: float
    """A cantilever estimate."""
    active_limits: Mapping[str, float]
    """The limits that bind, each with the open-water efficiency that lifting it alone would gain."""
    notes: str
    brief: DesignLimits = field(repr=False)
    assessment: Assessment = field(repr=False)
    remarks: Notes = field(default_factory=Notes, repr=False, compare=False)
    """The notes, one by one."""

    @property
    def ship(self) -> Ship:
        """A copy of the ship with this propeller and gear ratio, at the design's speed."""
        return self.assessment.ship.copy()


def usual_limits(ship: Ship) -> dict[str, float | None]:
    """The limits to start from, so that the design fits the ship and has the advised margin."""
    return {
        "max_diameter_m": max(usual_greatest_diameter(ship), ship.propeller.diameter_m),
        "light_running_margin": ADVISED_MARGIN if has_advised_margin(ship) else None,
    }


def design_for(own: Ship, brief: DesignLimits, units: Units = SI, *, printed: bool = False) -> tuple[Design, Notes]:
    """The design that a brief asks for. `units` are those of a refusal's advice.

    A design stands on its limits, which rounding would break. One that is to be `printed` has round figures already.
    """
    ship = own.copy()
    ship.propeller.update(table=None, design_pitch_ratio=None)
    geared = [ship.copy(engine=ship.engine.copy(gear_ratio=ratio)) for ratio in brief.gear_ratios or ()]
    searches = [Search(each, brief) for each in geared or [ship]]
    limits = searches[0].limits

    def best(limits: list[str]) -> tuple[Search, Trial] | None:
        found = [(search, trial) for search in searches if (trial := search.best(limits))]
        return max(found, key=lambda pair: float(pair[1].merit), default=None)

    if (chosen := best(limits)) is None:
        raise NoSolution(_advice(searches, units))
    search, trial = chosen
    costs = {}
    for name in limits:
        # Among a few gear ratios, a limit can rule out the best of them without touching the one that is left.
        if (trial.excess[name] > _BINDS or len(searches) > 1) and (freed := best([n for n in limits if n != name])):
            gain = max(float(freed[1].running.point.efficiency - trial.running.point.efficiency), 0.0)
            if trial.excess[name] > _BINDS or freed[0] is not search:
                costs[name] = gain
    designed = _ship_of(search, trial)
    if printed:
        designed = with_round_figures(designed, brief, units)
    own_table = "the design is a member of the series, and does not use the ship's open-water table"
    remarks = [*_stops(search, trial), Note(own_table, own.propeller.table is not None)]
    return _result(designed, brief, costs, [*remarks, *_cost_of_rated_rpm(own, designed, brief)])


def _ship_of(search: Search, trial: Trial) -> Ship:
    ship, x = search.ship.copy(), trial.x
    try:
        ship.propeller.update(diameter_m=np.exp(x[DIAMETER]), pitch_ratio=x[PITCH], area_ratio=x[AREA])
        ship.speed_knots = search.brief.speed_knots or np.exp(x[SPEED])
        if search.brief.free_gear_ratio:
            ship.engine.gear_ratio *= float(trial.regear)
    except InputError as error:
        raise NoSolution(f"The best propeller for this ship is not a possible one: {error}") from None
    if search.cavitation_limit:
        ship.propeller.cavitation_limit = search.cavitation_limit
    return ship


def _cost_of_rated_rpm(own: Ship, designed: Ship, brief: DesignLimits) -> list[Note]:
    """A design for a part speed at the rated rpm leaves the rest of the engine's power out of reach."""
    if brief.speed_knots is None or brief.light_running_margin is not None:
        return []
    load = float(run(designed, designed.speed_knots).engine_load)
    top = usable_top_speed(designed).result if load < 0.99 * designed.engine.design_load else None
    if top is None:
        return []
    more = 100 * (load / float(run(own, designed.speed_knots).engine_load) - 1)
    dearer = f", {more:.0f} % more than the ship's own propeller needs" if more >= 0.5 else ""
    turned = " with the blades free to turn" if designed.controllable_pitch else ""
    text = (
        f"the design holds the rated rpm at this speed on {100 * load:.0f} % of the rated power{dearer}, and leaves a "
        f"top speed of {held_speed(top.speed_knots)}{turned}: to match it to the whole power, give a light running "
        f"margin, such as {100 * ADVISED_MARGIN:.0f} %"
    )
    return [Note(text, harm="warning")]


def _result(ship: Ship, brief: DesignLimits, costs: dict[str, float], remarks: list[Note]) -> tuple[Design, Notes]:
    assessment = Assessment(ship)
    running, figures = assessment.running, assessment.figures
    load = figures["engine_load"]
    notes = Notes(
        [
            *running.notes,
            *(assessment.cavitation.point.notes if brief.cavitation(ship.propeller) else ()),
            *remarks,
            *(Note(f"engine: {limit.text}", harm="warning") for limit in running.limits_passed),
            Note(f"it needs {100 * load:,.0f} % of the rated power", load > 1.001, harm="warning"),
            *blade_notes(ship, assessment.root_stress_mpa),
        ]
    )
    return Design(
        propeller=ship.propeller.copy(),
        speed_knots=ship.speed_knots,
        efficiency=figures["efficiency"],
        rpm=figures["rpm"],
        gear_ratio=ship.engine.gear_ratio,
        brake_power_kw=figures["brake_power_kw"],
        tip_speed_m_s=float(np.pi * running.revolutions * ship.propeller.diameter_m),
        root_stress_mpa=assessment.root_stress_mpa,
        active_limits=costs,
        notes=str(notes),
        brief=brief.copy(),
        assessment=assessment,
        remarks=notes,
    ), notes


def _stops(search: Search, trial: Trial) -> list[Note]:
    """Where the search met the end of a tested range."""
    ranges = {"pitch ratio": (PITCH, search.ship.propeller.tested.pitch_ratio), "area ratio": (AREA, search.area_range)}
    notes = [
        Note(f"the design stops on the {end} tested {name}, {bound:.3g}", abs(trial.x[index] - bound) < 1e-4)
        for name, (index, bounds) in ranges.items()
        for end, bound in zip(("lowest", "highest"), bounds, strict=True)
        if bounds[0] < bounds[1]
    ]
    scan, by_surface = search.scan, search.brief.free_gear_ratio and search.brief.max_diameter_m is None
    better = scan.keeps(list(scan.excess)) & ~search.trusted & (scan.merit > trial.merit + 1e-6)
    return [
        *notes,
        Note("the design stops on the lowest tested J", trial.excess[TESTED_J] > _BINDS),
        Note("the design stops on cavitation's ceiling on the thrust", trial.excess[CEILING] > _BINDS, harm="warning"),
        Note(
            "a greatest diameter would keep the design within the ship",
            search.brief.max_diameter_m is None and np.exp(trial.x[DIAMETER]) >= largest_without_warning(search.ship),
            harm="warning",
        ),
        Note(UPTURN, bool(better.any())),
        Note(
            "only the surface stops the diameter, at twice the shaft's depth: give a greatest diameter",
            by_surface and np.exp(trial.x[DIAMETER]) > search.largest * (1 + _BINDS),
        ),
    ]


def _advice(searches: list[Search], units: Units) -> str:
    """Why there is no design, and which limit to relax by how much."""
    propeller, limits = searches[0].ship.propeller, searches[0].limits
    kind = f"{propeller.blades}-bladed {propeller.family.title} propeller"

    def nearest(name: str, kept: list[str]) -> tuple[Search, Trial] | None:
        found = [(search, trial) for search in searches if (trial := search.least_excess(name, kept))]
        return min(found, key=lambda pair: float(pair[1].excess[name]), default=None)

    if problem := searches[0].ship.hull.problem(searches[0].ship.water):
        return problem
    if not any(search.scan.keeps(()).any() for search in searches):
        return f"No {kind} can drive this ship at the design load and rpm. Lower the tow force, or raise the power."
    alone = {name: found for name in limits if (found := nearest(name, [n for n in limits if n != name]))}
    if alone:
        remedies = "; or ".join(_remedy(name, *found, units) for name, found in alone.items())
        return f"No {kind} meets these limits. To get one, {remedies}.{_other_ways(searches[0].brief, alone)}"
    if compromises := [(search, trial) for search in searches if limits and (trial := search.compromise())]:
        found = min(compromises, key=lambda pair: float(np.max([pair[1].excess[name] for name in limits])))
        remedies = "; and ".join(_remedy(name, *found, units) for name in limits if found[1].excess[name] > 0)
        return f"No {kind} meets these limits, and relaxing one is not enough. To get one, {remedies}."
    if not any(search.scan.keeps([CEILING]).any() for search in searches):
        return (
            f"Cavitation would break down the thrust of every {kind} at this power and rpm. Take a higher gear ratio "
            "for a larger propeller, more shafts, or less power."
        )
    return f"Every {kind} would work below the lowest J that its series was tested at. Choose another series."


def _other_ways(brief: DesignLimits, limits: Mapping[str, Any]) -> str:
    """What unloads the blades, where the brief itself may be the cause."""
    given = {"a lower speed": brief.speed_knots, "a higher gear ratio": brief.gear_ratios}
    ways = [way for way, value in given.items() if value]
    return f" Or try {' or '.join(ways)}." if ways and "cavitation" in limits else ""


def _remedy(name: str, search: Search, trial: Trial, units: Units) -> str:
    brief, share = search.brief, 1 + float(trial.excess[name])
    if name == "cavitation":
        cavitation = cavitation_of(search.ship, trial.running)
        met = {line: float(margin) for line in LINES if (margin := cavitation.margin(line)) > 1e-4}
        milder = f'such as "{min(met, key=lambda line: met[line])}"' if met else "or lift it"
        return (
            f"choose a milder cavitation_limit, {milder} (the {LIMITS[search.cavitation_limit or '']} needs an area "
            f"ratio of {share * trial.x[AREA]:.2f}, {100 * (share - 1):.0f} % more than the {trial.x[AREA]:.3g} "
            "at hand)"
        )
    argument = {"diameter": "max_diameter_m", "tip speed": "max_tip_speed_m_s"}[name]
    unit, given = units.of(argument), getattr(brief, argument)
    needed = round_up(unit.show(given * share * 1.0005), 3)
    return f"raise {argument} from {unit.show(given):.4g} to {needed:g} {unit.symbol}"


def margins(
    design: Assessment, brief: DesignLimits, members: Members, revolutions: Array, diameter: Array
) -> dict[str, Array]:
    """The share of each limit that is left, for other propellers with a design's blade area and speed of advance."""
    ship, spare = design.ship, {}
    if brief.max_diameter_m:
        spare["diameter"] = 1 - diameter / brief.max_diameter_m
    if brief.max_tip_speed_m_s:
        spare["tip speed"] = 1 - np.pi * revolutions * diameter / brief.max_tip_speed_m_s
    if limit := brief.cavitation(ship.propeller):
        screw = ship.propeller.screw(diameter=diameter, pitch_ratio=members.pitch_ratio)
        thrust = thrust_of(members.point.kt, revolutions, diameter, ship.water.density)
        if screw.series.ducted:
            thrust = thrust * (1 - screw.curves().nozzle_share(members.point.j))
        point = place(ship.propeller, screw, ship.water, ship.shafts, thrust, design.running.advance_speed, revolutions)
        spare["cavitation"] = np.fmax(point.margin(limit), -1.0)
    return spare


def design_propeller(ship: Ship, **limits: Unpack[DesignArguments]) -> Design:
    """Choose the diameter, pitch and blade area for a ship, in its own series and number of blades.

    The aim is the top speed at the engine's design load and rated rpm, with the ship's sea margin and tow force.
    None lifts a limit. If nothing meets the limits, `NoSolution` says which to relax, and by how much.

    Args:
        cavitation_limit: a line of Burrill's diagram or ``"keller"``; by default the propeller's own.
        max_diameter_m: the greatest diameter.
        max_tip_speed_m_s: the greatest π n D.
        light_running_margin: design for this margin on rpm at the rated power, in place of the rated rpm.
        speed_knots: aim for the least power at this speed, in place of the top speed. The engine then turns at its
            rated rpm at this speed, and can go little faster, unless a `light_running_margin` is given too.
        area_ratio: keep this blade area.
        gear_ratios: choose among these, in place of the engine's own.
        free_gear_ratio: choose any gear ratio.
    """
    design, notes = design_for(checked(ship, "propeller", "A propeller's design"), DesignLimits.of(limits))
    notes.warn()
    return design
