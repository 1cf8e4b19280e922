"""A waterjet away from its operating point."""

import numpy as np

from ...numerics import Array
from ...ship import Ship
from ...units import KILO, KNOT
from ...waterjet.jet import head_for, system_efficiency
from .drives import Jets
from .powering import demand_on


def thrust_mesh(ship: Ship, speed_knots: Array) -> tuple[Array, Array, Array]:
    """Shares of rated power; and for each, over speed, the net thrust of all jets in N and the suction speed."""
    drive, engine, speed = Jets(ship, ship.waterjet.jet()), ship.engine, speed_knots * KNOT
    wake, deduction, rotative = demand_on(drive, speed).interaction.factors
    loads = np.array([0.01, 0.025, *np.linspace(0.05, 1, 20)])
    power = loads[:, None] * engine.rated_power_kw * KILO * engine.transmission_efficiency * rotative
    pumping = drive.operate(speed * (1 - wake), power=power)
    return loads, ship.shafts * (1 - deduction) * pumping.thrust, np.minimum(pumping.suction_specific_speed, 1e4)


def efficiencies(ship: Ship, inflow: float, jet_speed_ratio: Array) -> dict[str, Array]:
    """The ideal jet's efficiency, and that with each loss added to those before. The pump is on its best point."""
    jet, speed = ship.waterjet, jet_speed_ratio * inflow
    losses = {
        "inlet": (0.0, jet.inlet_loss, 0.0),
        "nozzle": (jet.nozzle_loss, jet.inlet_loss, 0.0),
        "lift": (jet.nozzle_loss, jet.inlet_loss, jet.lift_m),
    }
    lines = {name: system_efficiency(speed, inflow, head_for(speed, inflow, *each)) for name, each in losses.items()}
    return {
        "ideal": 2 / (1 + jet_speed_ratio),
        **lines,
        "pump": lines["lift"] * jet.pump.efficiency(jet.pump.best_flow),
    }
