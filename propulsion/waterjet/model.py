"""The waterjet's inputs."""

from collections.abc import Mapping
from math import pi
from typing import Any

from ..errors import InputError
from ..model import Model
from ..model.fields import Choice, Part, Quantity
from ..numerics import Real
from .jet import PUMP_TYPES, Jet
from .pump import PumpCurve


class Waterjet(Model):
    """An intake, a pump and a nozzle. The defaults are those of Hoshino and Baba's example."""

    nozzle_area_m2 = Quantity(0.099, bounds=(1e-5, 30), label="Nozzle area", doc="That of the jet as it leaves.")
    impeller_diameter_m = Quantity(0.816, bounds=(0.01, 10), label="Impeller", doc="Its diameter.")
    inlet_area_m2 = Quantity(
        0.298, bounds=(1e-5, 100), label="Inlet area", doc="It sets the inlet velocity ratio, and no other result."
    )
    nozzle_loss = Quantity(
        0.02, bounds=(0, 1), softbounds=(0, 0.1), label="Nozzle loss ζj", doc="As a share of the jet's velocity head."
    )
    inlet_loss = Quantity(
        0.25, bounds=(0, 1), softbounds=(0, 0.6), label="Inlet loss ζi", doc="As a share of the inflow's velocity head."
    )
    lift_m = Quantity(
        2.1, bounds=(0, 20), softbounds=(0, 4), label="Lift", doc="Of the pump and the nozzle above the water."
    )
    pump_type = Choice(
        "mixed-flow",
        {name: title for name, (title, _) in PUMP_TYPES.items()},
        label="Pump type",
        doc="It sets the suction specific speed at which cavitation breaks the head down.",
    )
    pump = Part(PumpCurve, label="Pump curve", doc="Head and efficiency over flow.")

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        nozzle, diameter = values["nozzle_area_m2"], values["impeller_diameter_m"]
        if nozzle > pi / 4 * diameter**2:
            raise InputError(
                f"The nozzle (nozzle_area_m2, {nozzle:g} m²) is larger than the impeller's disc, "
                f"{pi / 4 * diameter**2:.3g} m². Raise impeller_diameter_m first, or take a smaller nozzle."
            )

    @property
    def has_pitch(self) -> bool:
        """A jet is matched to its engine by the gear ratio alone."""
        return False

    @property
    def is_stand_in(self) -> bool:
        """Whether it is still the default jet, with a size and a lift that nobody chose for this ship."""
        unchanged = {name for name, field in self.fields().items() if getattr(self, name) == field.default}
        # Where some inputs are marked as guesses, the others were given.
        no_lift = "lift_m" in (self.assumed or unchanged)
        return no_lift and unchanged >= {"nozzle_area_m2", "impeller_diameter_m"}

    @property
    def suction_limit(self) -> float:
        """The highest suction specific speed for its type of pump."""
        return PUMP_TYPES[self.pump_type][1]

    def jet(self, *, nozzle_area: Real | None = None, diameter: Real | None = None) -> Jet:
        """This waterjet for the solver, or an array of similar ones of other sizes."""
        return Jet(
            self.nozzle_area_m2 if nozzle_area is None else nozzle_area,
            self.impeller_diameter_m if diameter is None else diameter,
            self.pump,
            self.nozzle_loss,
            self.inlet_loss,
            self.lift_m,
        )
