"""The hull's inputs."""

from ..fields import Part, Quantity
from ..model import Model
from ..numerics import Array
from ..units import KILO
from ..water import Water
from .curve import ResistanceCurve
from .method import Dimensions, Factors, ResistanceMethod, Stern

METHODS: dict[str, type[ResistanceMethod]] = {method.key: method for method in (ResistanceCurve,)}


class Hull(Model):
    """A hull: its main dimensions, a way to find its resistance, and its propulsion factors."""

    length_m = Quantity(85.0, bounds=(0.1, 600), step=0.1, label="Length", doc="On the waterline.")
    beam_m = Quantity(13.5, bounds=(0.02, 100), step=0.1, label="Beam", doc="Greatest breadth on the waterline.")
    draught_m = Quantity(4.2, bounds=(0.01, 40), step=0.05, label="Draught", doc="Mean of forward and aft.")
    displacement_t = Quantity(3000.0, bounds=(1e-4, 1e6), step=10, label="Displacement", doc="The ship's mass.")
    wake_fraction = Quantity(
        None,
        bounds=(-0.5, 0.9),
        softbounds=(0, 0.6),
        step=0.002,
        label="Wake fraction",
        doc="Taylor's w: the propeller advances at (1 − w) times the ship's speed. Leave empty to estimate it.",
    )
    thrust_deduction = Quantity(
        None,
        bounds=(-0.5, 0.9),
        softbounds=(0, 0.4),
        step=0.002,
        label="Thrust deduction",
        doc="t: the share of thrust that is lost to suction on the hull. Leave empty to estimate it.",
    )
    relative_rotative_efficiency = Quantity(
        None,
        bounds=(0.5, 1.5),
        softbounds=(0.9, 1.1),
        step=0.002,
        label="Rotative eff. ηR",
        doc="Torque in open water over torque behind the hull, at the same thrust. Leave empty to estimate it.",
    )
    resistance = Part(ResistanceMethod, ResistanceCurve, label="Resistance", doc="How the resistance is found.")

    def dimensions(self, water: Water) -> Dimensions:
        """The main dimensions in SI units."""
        return Dimensions(self.length_m, self.beam_m, self.draught_m, self.displacement_t * KILO / water.density)

    def factors(self, water: Water, speed: Array, stern: Stern) -> Factors:
        """The propulsion factors at speeds in m/s: the given ones, and the method's for the rest."""
        given = {name: value for name in Factors._fields if (value := getattr(self, name)) is not None}
        if len(given) == len(Factors._fields):
            return Factors(**given)
        return self.resistance.factors(self.dimensions(water), water, speed, stern)._replace(**given)
