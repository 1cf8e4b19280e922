"""Checks on the blades themselves: their strength, and resonance with the engine."""

from ...notes import Note
from ...propeller import strength
from ...ship import Ship
from ...units import KILO
from .powering import Running
from .thickness_verdict import design_note


def root_stress_mpa(running: Running) -> float:
    """The cantilever estimate of the stress at the root, for a ship at one speed."""
    screw = running.screw
    thrust, torque = running.service.thrust * (1 - running.nozzle_share), running.columns["torque_knm"] * KILO
    section = screw.section(strength.ROOT)
    return float(strength.root_stress(thrust, torque, screw.blades, screw.diameter, screw.pitch_ratio, *section)) / 1e6


def allowable_stress_mpa(ship: Ship) -> float:
    """The given allowable stress, or else the assumed one."""
    return ship.propeller.allowable_stress_mpa or strength.ASSUMED_ALLOWABLE_MPA


def blade_notes(ship: Ship, stress_mpa: float) -> list[Note]:
    """Warnings of resonance, of too high a stress and of too thin a blade."""
    blades, cylinders = ship.propeller.blades, ship.engine.cylinders or 1
    assumed = "assumed " if ship.propeller.allowable_stress_mpa is None else ""
    return [
        Note(
            f"{blades} blades and {cylinders} cylinders may resonate, since one number divides the other",
            cylinders > 1 and (cylinders % blades == 0 or blades % cylinders == 0),
        ),
        Note(
            f"the estimated root stress is above the {assumed}allowable stress", stress_mpa > allowable_stress_mpa(ship)
        ),
        *design_note(ship),
    ]
