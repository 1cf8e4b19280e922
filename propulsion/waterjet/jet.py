"""A waterjet at work, after Hoshino and Baba. All in SI, n in rev/s; `inflow` is the mean speed vm at the intake."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..notes import Note
from ..numerics import Array, Mask, Real, find_root
from ..units import ATMOSPHERE, GRAVITY, MINUTE
from ..water import Water
from .pump import PumpCurve

INCEPTION = 142.0
"""The suction specific speed at which cavitation begins."""
PUMP_TYPES = {"axial": ("Axial", 194.0), "mixed-flow": ("Mixed flow", 239.0), "inducer": ("With an inducer", 387.0)}
"""Each with the suction specific speed at which its head breaks down. An inducer's lies from 387 to 645."""


def flow_for(thrust: Real, inflow: Real, nozzle_area: Real, density: float) -> Array:
    """The Q that solves ``T = ρ Q (Q/Aj − vm)``.

    >>> round(float(flow_for(7710 * GRAVITY, 18.006, 0.099, 1025)), 3)  # Hoshino and Baba print 3.736
    3.737
    """
    half = nozzle_area * inflow / 2
    return np.asarray(half + np.sqrt(half**2 + thrust * nozzle_area / density))


def ram_head(inflow: Real, inlet_loss: float, lift: float) -> Real:
    """``(1 − ζi) vm²/2g − Δh``: what the ship's speed brings to the pump, in m."""
    return (1 - inlet_loss) * inflow**2 / (2 * GRAVITY) - lift


def head_for(jet_speed: Real, inflow: Real, nozzle_loss: float, inlet_loss: float, lift: float) -> Array:
    """``H = (1 + ζj) vj²/2g − (1 − ζi) vm²/2g + Δh``."""
    return np.asarray((1 + nozzle_loss) * jet_speed**2 / (2 * GRAVITY) - ram_head(inflow, inlet_loss, lift))


@np.errstate(all="ignore")
def system_efficiency(jet_speed: Real, inflow: Real, head: Real) -> Array:
    """``T vm / (ρ g H Q)``. With no losses it is the ideal ``2 / (1 + vj/vm)``."""
    return np.asarray(np.divide((jet_speed - inflow) * inflow, GRAVITY * head))


@dataclass(frozen=True)
class Pumping:
    """A jet at work. It is NaN where there is no working point."""

    inflow: Array
    flow: Array
    jet_speed: Array
    head: Array
    q: Array
    psi: Array
    efficiency: Array
    """The pump's."""
    revolutions: Array
    thrust: Array
    power: Array
    """At the impeller's shaft."""
    npsh: Array
    suction_specific_speed: Array
    """``S = N √Q / NPSH^0.75``, in rpm, m³/s and m. It is infinite where the pump cannot draw water."""
    off_curve: Array
    """−1 or 1 where the duty needs a q below or above the pump curve's, and otherwise 0."""
    too_slow: Mask
    """Where the jet would be slower than its inflow."""


@dataclass(frozen=True)
class Jet:
    """A waterjet for the solver, or an array of them: the nozzle's area and the impeller's diameter broadcast."""

    nozzle_area: Real
    diameter: Real
    pump: PumpCurve
    nozzle_loss: float
    inlet_loss: float
    lift: float

    def _head(self, flow: Real, inflow: Real) -> Array:
        return head_for(flow / self.nozzle_area, inflow, self.nozzle_loss, self.inlet_loss, self.lift)

    def _on_curve(self, flow: Real, head: Array) -> tuple[Array, Array]:
        """q from ``√ψ/q = D² √(g H) / Q``, which holds no rpm; held at the curve's ends, with the side of a miss."""
        (low, high), loading = self.pump.span, self.diameter**2 * np.sqrt(GRAVITY * np.maximum(head, 0)) / flow

        def spare(q: Real) -> Array:
            return np.asarray(np.sqrt(self.pump.head(q)) / q - loading)

        side = np.where(spare(low) < -1e-9, -1.0, np.where(spare(high) > 1e-9, 1.0, 0.0))
        q = find_root(spare, low * (1 - 1e-9), high * (1 + 1e-9))
        return np.where(side < 0, low, np.where(side > 0, high, q)), side

    @np.errstate(all="ignore")
    def at_flow(self, water: Water, inflow: Real, flow: Real) -> Pumping:
        """The working point at a flow."""
        head = self._head(flow, inflow)
        q, side = self._on_curve(flow, head)
        too_slow, still = flow / self.nozzle_area < inflow * (1 - 1e-9), np.asarray(flow == 0)
        works = np.where((side == 0) & ~too_slow & ~still, 1.0, np.nan)
        q, revolutions = q * works, np.where(still, 0.0, works * flow / (np.pi * q * self.diameter**3))
        jet_speed, efficiency = flow / self.nozzle_area, self.pump.efficiency(q)
        static = (ATMOSPHERE - water.vapour_pressure) / (water.density * GRAVITY)
        npsh = np.asarray(static + ram_head(inflow, self.inlet_loss, self.lift))
        return Pumping(
            inflow=np.asarray(inflow),
            flow=np.asarray(flow),
            jet_speed=np.asarray(jet_speed),
            head=np.where(still, 0.0, head),
            q=q,
            psi=self.pump.head(q),
            efficiency=efficiency,
            revolutions=revolutions,
            thrust=np.where(still, 0.0, works * water.density * flow * (jet_speed - inflow)),
            power=np.where(still, 0.0, water.density * GRAVITY * flow * head / efficiency),
            npsh=npsh,
            suction_specific_speed=revolutions * MINUTE * np.sqrt(flow) / np.maximum(npsh, 0) ** 0.75,
            off_curve=np.where(still | too_slow, 0.0, side),
            too_slow=np.asarray(too_slow),
        )

    @np.errstate(all="ignore")
    def operate(self, water: Water, inflow: Real, *, thrust: Real | None = None, power: Real | None = None) -> Pumping:
        """The working point that gives a thrust, or absorbs a power."""
        if thrust is not None:
            return self.at_flow(water, inflow, flow_for(thrust, inflow, self.nozzle_area, water.density))
        pump, taken = self.pump, np.asarray(power) / (water.density * self.diameter**2)
        return self._meet(water, inflow, lambda q: np.cbrt(taken * pump.efficiency(q) / (q * pump.head(q))))

    def turn(self, water: Water, inflow: Real, revolutions: Real) -> Pumping:
        """The working point at given revolutions."""
        return self._meet(water, inflow, lambda q: np.pi * revolutions * self.diameter)

    @np.errstate(all="ignore")
    def _meet(self, water: Water, inflow: Real, tip_speed: Callable[[Real], Real]) -> Pumping:
        """Where the pump's head meets that which the duct asks for, given the tip speed at each q."""
        low, high = self.pump.span

        def spare(q: Real) -> Array:
            tip = tip_speed(q)
            return np.asarray(self.pump.head(q) * tip**2 / GRAVITY - self._head(q * self.diameter**2 * tip, inflow))

        q = np.where(spare(low) < 0, low, np.where(spare(high) > 0, high, find_root(spare, low, high)))
        return self.at_flow(water, inflow, q * self.diameter**2 * tip_speed(q))

    def notes(self, pumping: Pumping) -> list[Note]:
        """Why a row has no working point."""
        off = "no solution: the duty is off the pump curve ({:g} to {:g}), at too".format(*self.pump.span)
        return [
            Note(
                f"{off} little flow for its head; a smaller impeller or larger nozzle would suit", pumping.off_curve < 0
            ),
            Note(
                f"{off} much flow for its head; a larger impeller or smaller nozzle would suit", pumping.off_curve > 0
            ),
            Note("no solution: the jet would be slower than its inflow, and give no thrust", pumping.too_slow),
            Note("assumed: the pump curve", bool(self.pump.assumed)),
        ]
