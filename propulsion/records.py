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
