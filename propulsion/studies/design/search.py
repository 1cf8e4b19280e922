"""The search behind a propeller design.

A candidate is five numbers: the logarithms of speed and diameter, the pitch ratio, the area ratio, and the logarithm
of the speed at rated power, where a light running margin is judged. Power and rpm tie the speeds and the diameter down.
A scan over the others finds the best region and steers clear of a fit's false upturn; SLSQP then polishes the best
candidate. Every trial goes through `powering.run_with`, so a design is what a prediction of it gives.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize

from ...numerics import Array, Mask
from ...propeller.optimum import first_peak
from ...ship import Ship
from ..running.cavitation import cavitation_of
from ..running.drives import Propellers
from ..running.matching import in_calm_water
from ..running.powering import Running, run_with
from .limits import DesignLimits

_NUMBERS = 5
SPEED, DIAMETER, PITCH, AREA, RATED_SPEED = range(_NUMBERS)
TESTED_J, CEILING = ALWAYS_KEPT = "tested J", "thrust ceiling"
"""The limits that every design keeps, and that nobody can lift."""

_PITCHES, _AREAS, _DIAMETERS = 23, 7, 6
_STEP = 1e-6  # of the finite differences
_SAFETY = 1e-7  # A limit is kept by this much, so that rounding cannot break it.
_SOLVED = 1e-6
_SPARE = 3 * _SOLVED  # and so is the engine's load diagram, which the solved power may miss by that


@dataclass(frozen=True)
class Trial:
    """Candidates, and how each fares."""

    x: Array
    running: Running
    merit: Array
    """The logarithm of speed, or less that of power."""
    residuals: Array
    """Zero where power and rpm are as asked."""
    excess: dict[str, Array]
    """The share by which each limit is passed."""
    regear: Array
    """The factor on the gear ratio that makes the engine's rpm as asked."""

    def keeps(self, limits: Collection[str]) -> Mask:
        """Which candidates have the right power and rpm and keep these limits."""
        solved = (np.abs(self.residuals) < _SOLVED).all(axis=0) & np.isfinite(self.merit)
        return np.asarray(np.all([solved, *(self.excess[name] <= 0 for name in limits)], axis=0))


class Search:
    """The design problem of one ship with its own gear ratio, or with a free one."""

    def __init__(self, ship: Ship, brief: DesignLimits) -> None:
        self.ship, self.brief = ship, brief
        self.cavitation_limit = brief.cavitation(ship.propeller)
        tested = ship.propeller.tested
        self.pitches = np.linspace(*tested.pitch_ratio, _PITCHES)
        self.area_range = (brief.area_ratio, brief.area_ratio) if brief.area_ratio else tested.area_ratio
        low, high = self.area_range
        self._knots = [
            low,
            *(area for area in ship.propeller.family.members(ship.propeller.blades) if low < area < high),
            high,
        ]
        # With the rpm free a larger propeller is always better, so something must stop it: the surface.
        self.largest = min(max(2 * ship.propeller.immersion_m, brief.max_diameter_m or 0.05), 15.0)
        self.engine_speed = min(1.0, ship.engine.highest_speed * (1 - _SPARE))
        """The share of rated rpm to design for: all of it, unless the load diagram ends sooner."""
        is_unknown = {
            SPEED: brief.speed_knots is None,
            DIAMETER: not brief.free_gear_ratio,
            RATED_SPEED: brief.light_running_margin is not None,
        }
        self._unknowns = [number for number, unknown in is_unknown.items() if unknown]

    @np.errstate(all="ignore")
    def trial(self, x: Array) -> Trial:
        """Run candidates, whose numbers lie along the first axis."""
        ship, margin = self.ship, self.brief.light_running_margin
        screw = ship.propeller.screw(diameter=np.exp(x[DIAMETER]), pitch_ratio=x[PITCH], area_ratio=x[AREA])
        running = run_with(Propellers(ship, screw, past_ceiling=True), np.exp(x[SPEED]))
        engine_speed = running.engine_rpm / ship.engine.rated_rpm

        misses = {}  # Each is brought to zero by one of the unknown numbers.
        if margin is None:
            regear = self.engine_speed / engine_speed
        else:
            rated = in_calm_water(running.drive, np.exp(x[RATED_SPEED]))
            regear = (1 + margin) / (1 + rated.light_running_margin)
            misses[RATED_SPEED] = np.log(rated.load)
        misses[DIAMETER] = -np.log(regear)
        misses[SPEED] = self._overload(running.engine_load, regear * engine_speed)

        residuals = np.reshape([misses[number] for number in self._unknowns], (len(self._unknowns), *running.shape))
        merit = x[SPEED] if self.brief.speed_knots is None else -np.log(running.brake_power)
        return Trial(x, running, merit, residuals, self._excess(running), regear)

    def _overload(self, load: Array, engine_speed: Array) -> Array:
        """The logarithm of the load over what the design may use at that engine speed."""
        engine = self.ship.engine
        allowed = np.minimum(engine.design_load, engine.most_load(engine_speed) * (1 - _SPARE))
        overload = np.log(load / allowed)
        if self.brief.light_running_margin is None:
            return np.asarray(overload)
        # A light propeller may meet the highest rpm first. Power goes with its cube.
        return np.asarray(np.maximum(overload, 3 * np.log(engine_speed / engine.highest_speed) + _SPARE))

    def _excess(self, running: Running) -> dict[str, Array]:
        brief, screw = self.brief, running.screw
        excess = {TESTED_J: screw.series.least_j(screw.area_ratio) - running.point.j}
        excess[CEILING] = running.beyond_ceiling + np.zeros(running.shape)
        if brief.max_diameter_m:
            excess["diameter"] = np.asarray(screw.diameter / brief.max_diameter_m - 1)
        if self.cavitation_limit:
            excess["cavitation"] = np.fmin(-cavitation_of(self.ship, running).margin(self.cavitation_limit), 100.0)
        if brief.max_tip_speed_m_s:
            excess["tip speed"] = np.pi * running.revolutions * screw.diameter / brief.max_tip_speed_m_s - 1
        return excess

    @np.errstate(all="ignore")
    def _settle(self, x: Array) -> Trial:
        """Newton's method on the unknown numbers, until each candidate has the power and rpm that are asked."""
        count = len(self._unknowns)
        nudges = np.zeros((_NUMBERS, count + 1, 1))
        nudges[self._unknowns, np.arange(count) + 1] = _STEP
        flat, active = x.reshape(_NUMBERS, -1).copy(), np.arange(x[0].size)
        for _ in range(30 if count else 0):
            residuals = self.trial(flat[:, None, active] + nudges).residuals
            slopes = np.moveaxis((residuals[:, 1:] - residuals[:, :1]) / _STEP, -1, 0)
            usable = np.abs(np.linalg.det(slopes)) > 1e-12
            step = np.linalg.solve(slopes[usable], -residuals[:, 0, usable].T[..., None])[..., 0].T
            largest, active = np.abs(step).max(axis=0), active[usable]
            flat[np.ix_(self._unknowns, active)] += step * np.minimum(1, 0.5 / largest)
            if not (active := active[largest > 1e-4]).size:
                break
        return self.trial(flat.reshape(x.shape))

    @cached_property
    def scan(self) -> Trial:
        """Candidates over pitch, area and, with a free gear ratio, diameter."""
        ship, brief = self.ship, self.brief
        diameters = np.array([ship.propeller.diameter_m])
        if brief.free_gear_ratio:
            limit = brief.max_diameter_m or self.largest
            diameters = np.unique([*np.geomspace(0.25 * limit, limit * (1 - _SAFETY), _DIAMETERS), self.largest])
        areas = np.unique(np.linspace(*self.area_range, _AREAS))
        pitch, area, diameter = np.meshgrid(self.pitches, areas, diameters, indexing="ij")
        speed = np.full(pitch.shape, brief.speed_knots or max(ship.speed_knots, 5.0))
        return self._settle(np.array([np.log(speed), np.log(diameter), pitch, area, np.log(speed)]))

    @cached_property
    def trusted(self) -> Mask:
        """The candidates of the scan that lie before their fit turns upward again."""
        merit = np.where(self.scan.keeps(()), self.scan.merit, -1e9)
        row = np.arange(_PITCHES).reshape(-1, 1, 1)
        rises = np.diff(merit, axis=0, prepend=merit[:1]) > 0
        return np.asarray(~np.logical_or.accumulate(rises & (row > first_peak(merit)), axis=0))

    @property
    def limits(self) -> list[str]:
        """The names of the limits that were given."""
        return [name for name in self.scan.excess if name not in ALWAYS_KEPT]

    def best(self, limits: Collection[str]) -> Trial | None:
        """The best candidate that keeps these limits, if there is one."""
        return self._optimise(lambda trial: -trial.merit, limits, trusted_first=True)

    def least_excess(self, name: str, limits: Collection[str]) -> Trial | None:
        """The candidate that comes nearest to one limit while it keeps others."""
        return self._optimise(lambda trial: trial.excess[name], limits, trusted_first=False)

    def compromise(self) -> Trial | None:
        """The candidate whose worst excess over any limit is least."""
        return self._optimise(
            lambda trial: np.max([trial.excess[name] for name in self.limits], axis=0), (), trusted_first=False
        )

    def _optimise(
        self, cost: Callable[[Trial], Array], limits: Collection[str], *, trusted_first: bool
    ) -> Trial | None:
        scan, limits = self.scan, [*ALWAYS_KEPT, *limits]
        if not scan.keeps(()).any():
            return None
        good, top = scan.keeps(limits), self.pitches[-1]
        if trusted_first and (good & self.trusted).any():
            good &= self.trusted
        worst = np.where(scan.keeps(()), np.max([scan.excess[name] for name in limits], axis=0), np.inf)
        # Beyond the upturn a higher pitch only seems better, so there the lowest one that keeps the limits is taken.
        costs = cost(scan) + (1e3 * scan.x[PITCH] * ~self.trusted if trusted_first else 0)
        index = np.unravel_index(np.argmin(np.where(good, costs, np.inf) if good.any() else worst), good.shape)
        if trusted_first and good.any():
            top = max(self.pitches[self.trusted[:, index[1], index[2]]].max(), self.pitches[index[0]])
        start = scan.x[:, index[0], index[1], index[2]]
        found = [self.trial(start)]
        # The curves have a kink in area at each tested member, where SLSQP would falter. So it takes a piece at a time.
        pieces = list(pairwise(self._knots))
        while piece := next((each for each in pieces if each[0] - _STEP <= start[AREA] <= each[1] + _STEP), None):
            pieces.remove(piece)
            found.append(self._polish(start, cost, limits, top, piece))
            start = found[-1].x
        return min(
            (trial for trial in found if trial.keeps(limits)), key=lambda trial: float(cost(trial)), default=None
        )

    def _polish(
        self,
        start: Array,
        cost: Callable[[Trial], Array],
        limits: list[str],
        top_pitch: float,
        areas: tuple[float, float],
    ) -> Trial:
        count = len(self._unknowns)

        @lru_cache(maxsize=2)
        def with_slopes(x: tuple[float, ...]) -> tuple[Array, Array]:
            steps = _STEP * np.array([1, 1, 1, 1 if x[AREA] < np.mean(areas) else -1, 1])
            trial = self.trial(np.array(x)[:, None] + np.hstack([np.zeros((_NUMBERS, 1)), np.diag(steps)]))
            # Efficiency is flat at its best, and SLSQP does better when the cost varies as much as the limits do.
            rows = np.nan_to_num(
                [30 * cost(trial), *trial.residuals, *(-trial.excess[n] - _SAFETY for n in limits)], nan=-1
            )
            return rows[:, 0], (rows[:, 1:] - rows[:, :1]) / steps

        def part(rows: int | slice, slopes: bool = False) -> Callable[[Array], Array]:
            return lambda x: with_slopes(tuple(x))[slopes][rows].copy()

        spread = 0.0 if self.brief.speed_knots else 1.0
        bounds = [
            (start[SPEED] - spread, start[SPEED] + spread),
            (start[DIAMETER] - 1, np.log(self.largest) if self.brief.free_gear_ratio else start[DIAMETER] + 1),
            (self.pitches[0], top_pitch),
            areas,
            (start[RATED_SPEED] - 1, start[RATED_SPEED] + 1),
        ]
        kinds = [("eq", slice(1, count + 1))] * bool(count) + [("ineq", slice(count + 1, None))]
        result = minimize(  # type: ignore[call-overload]
            part(0),
            start,
            jac=part(0, True),
            method="SLSQP",
            bounds=bounds,
            options={"ftol": 1e-7, "maxiter": 40},
            constraints=[{"type": kind, "fun": part(rows), "jac": part(rows, True)} for kind, rows in kinds],
        )
        return self.trial(np.clip(result.x, *np.transpose(bounds)))
