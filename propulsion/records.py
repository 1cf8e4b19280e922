"""What has been measured of a ship, with the settings of its analysis. A record is saved inside the case."""

from .fields import Columns, Quantity, ShortList
from .model import Model


class Record(Model):
    """Measurements of one kind. They enter no prediction."""


class PitchTrialRecord(Record):
    """Runs at several pitch angles, at about one speed and tow force."""

    runs = Columns(None, label="Runs", doc="A table of the kind pitch-trial.")
    standard_speed_knots = Quantity(
        None, bounds=(0.1, 150), label="Standard speed", doc="Every run is brought to it. Empty means the runs' mean."
    )
    leave_out = ShortList(None, label="Leave out runs", doc="Their numbers, counted from 1, such as 3 7.")


class JetTestRecord(Record):
    """The self-propulsion test of a model with waterjets."""

    runs = Columns(None, label="Runs", doc="A table of the kind waterjet-test.")
    profile = Columns(None, label="Boundary layer", doc="A table of the kind boundary-layer, measured at the intake.")
    scale = Quantity(1.0, bounds=(1, 500), softbounds=(1, 30), label="Scale", doc="The ship's size over the model's.")
    intake_width_m = Quantity(
        None, bounds=(1e-3, 10), label="Intake width", doc="On the model. Empty means that of a square intake."
    )
    boundary_layer_m = Quantity(
        None, bounds=(1e-4, 5), label="Boundary layer", doc="Its thickness at the model's intake, for a power law."
    )
    profile_exponent = Quantity(
        7.0, bounds=(2, 20), softbounds=(5, 11), label="Power law 1/n", doc="The n of u/V = (z/δ)^(1/n)."
    )
    temperature_c = Quantity(
        15.0, bounds=(0, 40), softbounds=(0, 40), label="Tank temperature", doc="Of its fresh water."
    )
