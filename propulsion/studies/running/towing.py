"""What the ship can pull, with its engine at its limits."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...errors import NoSolution
from ...hull.towing import pull_of
from ...model.fields import number_list
from ...notes import Note, Notes
from ...numerics import Array, Real, multiples, round_step
from ...ship import Ship, checked
from ...units import KILO, KNOT, MINUTE
from .drives import Drive, Output, drive_of
from .limit_search import highest_allowed
from .powering import CAVITATION
from .top_speed import binding_limit, top_speed

_SHARES = np.linspace(0.02, 1.001, 24)
_SLOWER = np.linspace(0.3, 1, 71)


@dataclass(frozen=True)
class Tow:
    """The ship at full power over speed, in calm water."""

    columns: dict[str, Array]
    limits: list[str]
    notes: Notes
    operation: Output
    free_deduction: Array
    """The thrust deduction when running free."""


def free_speed(ship: Ship) -> float:
    """The top speed in calm water with nothing in tow; or the ship's own speed, where there is none."""
    try:
        return top_speed(ship.copy(tow_force_kn=0, sea_margin=0))[0].speed_knots
    except NoSolution:
        return max(ship.speed_knots, 1.0)


@np.errstate(all="ignore")
def tow(ship: Ship, speed_knots: Array) -> Tow:
    """The result of `towing`."""
    engine, speed = ship.engine, speed_knots * KNOT

    def at(drive: Drive, share: Real) -> tuple[Output, Array]:
        wake, _, rotative = drive.interaction(speed).factors
        output = drive.turn(speed * (1 - wake), share * engine.rated_rpm / engine.gear_ratio / MINUTE)
        return output, output.power / rotative / engine.transmission_efficiency / (engine.rated_power_kw * KILO)

    def full_power(drive: Drive) -> Array:
        def excess(share: Array) -> Array:
            # A drive that turns too slowly to give thrust overloads nothing.
            limits = engine.excess(share * engine.rated_rpm, np.nan_to_num(at(drive, share)[1]))
            return np.asarray(np.max(np.broadcast_arrays(*limits.values()), axis=0))

        return highest_allowed(excess, engine.highest_speed * _SHARES.reshape(-1, *(1,) * max(len(drive.shape), 1)))

    def least_for_most(drive: Drive, highest: Array) -> Array:
        """Where cavitation has capped the thrust, the least share of the rpm that gives as much."""
        most = np.fmax.reduce(at(drive, highest * _SLOWER[:, None])[0].thrust)
        inflow = speed * (1 - drive.interaction(speed).factors.wake_fraction)
        share = (
            drive.operate(inflow, thrust=most * (1 - 1e-9)).revolutions * MINUTE * engine.gear_ratio / engine.rated_rpm
        )
        excess = engine.excess(share * engine.rated_rpm, at(drive, share)[1])
        allowed = np.max(np.broadcast_arrays(*excess.values()), axis=0) <= 0
        return np.where(allowed & (share < highest * (1 - 1e-6)), share, highest)

    drive, stops = drive_of(ship).adjusted(lambda drive: at(drive, full_power(drive))[0].thrust, speed.shape)
    highest, interaction = full_power(drive), drive.interaction(speed)
    share = least_for_most(drive, highest) if np.any(getattr(at(drive, highest)[0], "lost", 0) > 0) else highest
    operation, load = at(drive, share)
    own = drive.columns(operation, speed, speed * (1 - interaction.factors.wake_fraction))
    found = ship.resistance_at(speed)
    free = interaction.factors.thrust_deduction + 0 * speed
    pull = pull_of(ship.shafts * operation.thrust, free, ship.hull.bollard_thrust_deduction, found.total)
    interaction = ship.hull.with_tow(interaction, pull, found.total)
    excess = engine.excess(share * engine.rated_rpm, load)
    columns = {
        "speed_knots": speed_knots,
        "pull_kn": pull / KILO,
        "rpm": operation.revolutions * MINUTE,
        "engine_rpm": share * engine.rated_rpm,
        "brake_power_kw": load * engine.rated_power_kw,
        "engine_load": load,
        "thrust_kn": operation.thrust / KILO,
        "resistance_kn": found.total / KILO,
        "thrust_deduction": np.asarray(interaction.factors.thrust_deduction),
        **{name: value + 0 * speed for name, value in own.items()},
        "fuel_kg_h": ship.shafts * engine.fuel_rate(load, share),
    }
    too_fast = "the ship cannot reach this speed even with nothing in tow"
    short, capped = pull < -1e-4 * found.total, share < highest
    notes = [
        Note("no solution: the engine cannot turn this drive", np.isnan(share)),
        Note("no solution: at the highest rpm it gives no thrust", np.isfinite(share) & np.isnan(load)),
        Note(too_fast, short & ~capped),
        Note(f"{too_fast}, as cavitation breaks the thrust down", short & capped),
        *stops,
        # Near the bollard the resistance is too small for its range to matter.
        *(replace(note, where=note.where & ~(note.out_of_range & (found.total < 0.01 * pull))) for note in found.notes),
        *drive.notes(operation, load),
        *interaction.notes,
        *engine.limit_notes(excess),
    ]
    limits = [CAVITATION if each else name for each, name in zip(capped, binding_limit(excess), strict=True)]
    return Tow(columns, limits, Notes(notes), operation, free)


def towing(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """The force in the tow line at each speed, T (1 − t) − R, with the engine at its continuous limits.

    At 0 kn it is the bollard pull. By default the speeds run from there to the free-running speed. The water is calm,
    so the sea margin is left out. Controllable blades are turned to the pitch that pulls most, finer than
    the tested range if they must be.
    `limit` names what binds: it is ``"cavitation"`` where more rpm gives no more thrust.
    """
    drive_of(checked(ship)).check_bollard()
    if speed_knots is None:
        top = free_speed(ship)
        speed_knots = multiples(0, top, round_step(top, 16))
    result = tow(ship, number_list("speed_knots", speed_knots))
    result.notes.warn()
    notes = result.notes.column(result.columns["pull_kn"].shape)
    return pd.DataFrame(result.columns | {"limit": result.limits, "notes": notes})
