"""What has been measured of a ship, with the settings of its analysis. A record is saved inside the case."""

from collections.abc import Mapping
from typing import Any

from . import datasets
from .errors import InputError
from .model import Model
from .model.fields import Choice, Columns, Count, Flag, Quantity, ShortList

WAYS = {"ittc-1978": "ITTC-1978", "blade-elements": "Blade elements", "froude": "Froude scaling"}
"""The ways from a model's tests to the ship."""

_WIND = datasets.load("wind")
_SHIP_TYPES = {name: row["title"] for name, row in (_WIND["blendermann"] | _WIND["ittc"]).items()}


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


class TankRecord(Record):
    """The tests of a model in a towing tank. Its propeller is the ship's, scaled down."""

    open_water_runs = Columns(None, label="Open-water test", doc="A table of the kind open-water-test.")
    open_water = Columns(None, label="Open-water curves", doc="The model's KT and KQ, in place of readings.")
    resistance_runs = Columns(None, label="Resistance test", doc="A table of the kind resistance-test.")
    propulsion_runs = Columns(None, label="Self-propulsion test", doc="A table of the kind self-propulsion.")
    survey = Columns(None, label="Wake survey", doc="A table of the kind wake-survey.")
    scale = Quantity(25.0, bounds=(1, 500), label="Scale", doc="The ship's length over the model's.")
    temperature_c = Quantity(
        15.0, bounds=(0, 40), softbounds=(0, 40), label="Tank temperature", doc="Of its fresh water."
    )
    idle_torque_nm = Quantity(
        0.0, bounds=(-10, 10), softbounds=(0, 0.2), label="Idle torque", doc="Of the shaft without its propeller."
    )
    hub_drag_n = Quantity(
        0.0, bounds=(-100, 100), softbounds=(0, 5), label="Hub drag", doc="It is added to the thrust."
    )
    pod_drag_n = Quantity(
        0.0,
        bounds=(0, 1000),
        softbounds=(0, 20),
        label="Pod drag",
        doc="Of a pod and its strut. It is taken off the thrust.",
    )
    model_length_m = Quantity(
        None, bounds=(0.1, 50), label="Model's length", doc="Empty means the ship's, scaled down."
    )
    model_wetted_area_m2 = Quantity(
        None, bounds=(1e-3, 500), label="Its wetted area", doc="With the rudder. Empty means Holtrop's estimate."
    )
    friction_line = Choice(
        "ittc-1957",
        {"ittc-1957": "ITTC-1957", "schoenherr": "Schoenherr"},
        label="Friction line",
        doc="A form factor or an allowance belongs to the line that it was found with.",
    )
    form_factor = Quantity(
        None,
        bounds=(0.8, 3),
        softbounds=(1, 1.5),
        label="Form factor 1 + k",
        doc="Empty means Prohaska's; 1 means none.",
    )
    prohaska_exponent = Quantity(
        4.0, bounds=(2, 8), softbounds=(4, 6), label="Exponent of Fn", doc="Up to 6 for full ships."
    )
    leave_out = ShortList(None, label="Leave out runs", doc="Of the resistance test, by their numbers, such as 1 7.")
    roughness_um = Quantity(
        150.0, bounds=(0, 1e4), softbounds=(0, 500), label="Ship's roughness", doc="0 leaves it out."
    )
    correlation_allowance = Quantity(
        None,
        bounds=(-0.002, 0.002),
        softbounds=(-4e-4, 6e-4),
        label="Correlation CA",
        doc="Empty means the ITTC's formula.",
    )
    frontal_area_m2 = Quantity(0.0, bounds=(0, 1e4), step=10, label="Frontal area", doc="The ship's, above water.")
    bilge_keel_area_m2 = Quantity(
        0.0, bounds=(0, 1e4), label="Bilge keels", doc="The wetted area of those that the model lacked."
    )
    identity = Choice(
        "thrust",
        {"thrust": "Thrust", "torque": "Torque"},
        label="Identity",
        doc="What is taken as equal in open water.",
    )
    summed = Flag(False, label="Shafts summed", doc="Whether thrust and torque are those of all shafts together.")
    rudder = Flag(
        True, label="Rudder behind", doc="Whether a rudder stands behind the propeller, for scaling the wake."
    )
    jet_used = Flag(False, label="Jet was used", doc="Whether a jet gave the model the ship's wake.")
    chord_m = Quantity(
        None, bounds=(0.01, 10), label="Chord at 0.75 R", doc="On the ship. Empty means the series' own."
    )
    thickness_ratio = Quantity(
        None,
        bounds=(0.005, 0.3),
        softbounds=(0.02, 0.1),
        label="Thickness t/c",
        doc="There. Empty means the series' own.",
    )
    model_reynolds = Quantity(
        None,
        bounds=(5e4, 1e7),
        softbounds=(2e5, 1e6),
        label="Chord's Reynolds",
        doc="In the open-water test. Empty means that of the self-propulsion test, but at least 200,000.",
    )
    way = Choice("ittc-1978", WAYS, label="Way to the ship", doc="The one whose result goes on the desk.")
    blade_angle_deg = Quantity(0.0, bounds=(0, 360), softbounds=(0, 360), label="Blade position", doc="From the top.")


class SeaTrialRecord(Record):
    """A speed trial, and how it is corrected."""

    runs = Columns(None, label="Runs", doc="A table of the kind speed-trial.")
    track = Columns(None, label="Track", doc="The ship's fixes.")
    reference = Columns(None, label="Reference curve", doc="A table of the kind speed-power, to draw beside the trial.")
    run_times_s = ShortList(
        None, label="Runs' times", doc="The start and the end of each run, in seconds. Empty means that they are found."
    )
    shown_run = Count(
        1, bounds=(1, 200_000), softbounds=(1, 12), label="Run shown", doc="In the figures and the working."
    )
    leave_out = ShortList(None, label="Leave out runs", doc="Of the calibration, by their numbers, such as 3 7.")
    wake_fraction = Quantity(
        None,
        bounds=(-0.5, 0.9),
        softbounds=(0, 0.5),
        label="Assumed wake",
        doc="For runs with no power. Empty means the ship's.",
    )
    current = Choice(
        "auto",
        {"auto": "Where runs are paired", "mean-of-means": "Mean of means", "iterative": "Iterative", "none": "None"},
        label="Current",
        doc="The first takes the mean of means where the headings alternate at one rpm.",
    )
    wind = Flag(
        True, label="Correct for wind", doc="It needs the relative wind's speed and angle, and the frontal area."
    )
    wind_ship_type = Choice(
        "none",
        {"none": "Other: my own CDA"} | _SHIP_TYPES,
        label="Ship type",
        doc="It gives the wind's drag coefficient at each angle: by Blendermann, or from one of the ITTC's tables.",
    )
    frontal_area_m2 = Quantity(None, bounds=(0.1, 1e4), label="Frontal area", doc="Above the water.")
    side_area_m2 = Quantity(
        None,
        bounds=(0.1, 1e5),
        label="Side area",
        doc="Above the water. Only Blendermann's ship types use it. Empty means 0.7 L/B times the frontal area.",
    )
    air_drag_coefficient = Quantity(
        0.8,
        bounds=(0.1, 2),
        softbounds=(0.4, 1.2),
        label="Air drag CDA",
        doc="In a head wind. A ship type takes its place.",
    )
    wind_drag = Choice(
        "cosine",
        {"cosine": "Falls with the cosine", "constant": "Constant"},
        label="CDA over angle",
        doc="A constant one suits only winds from near ahead. The cosine is an assumption.",
    )
    anemometer_height_m = Quantity(
        10.0, bounds=(1, 100), softbounds=(2, 60), label="Anemometer", doc="Its height above the water."
    )
    waves = Flag(True, label="Correct for waves", doc="By STAWAVE-1. It needs their height, and the length of the bow.")
    bow_length_m = Quantity(
        None, bounds=(0.1, 300), label="Bow length", doc="From the stem to 95 % of the beam, on the waterline."
    )
    temperature = Flag(True, label="For temperature", doc="Correct from the runs' water to the ship's.")
    shallow_water = Choice(
        "raven",
        {"raven": "Raven", "lackenby": "Lackenby", "none": "None"},
        label="Shallow water",
        doc="Raven corrects the power, and Lackenby the speed.",
    )
    displacement = Flag(True, label="For displacement", doc="Correct from the runs' displacement to the ship's.")
    wetted_area_m2 = Quantity(None, bounds=(0.1, 1e5), label="Wetted area", doc="Empty means Holtrop's estimate.")
    propulsive_efficiency = Quantity(
        None,
        bounds=(0.1, 1.2),
        softbounds=(0.4, 0.85),
        label="Efficiency ηD",
        doc="Empty means the ship's own prediction.",
    )
    power_slope = Quantity(
        None,
        bounds=(-1, 1),
        softbounds=(-0.4, 0),
        label="Power slope ξP",
        doc="From a load-varying test. Empty means the prediction's.",
    )
    rpm_slope = Quantity(
        None,
        bounds=(0, 1),
        softbounds=(0.1, 0.4),
        label="Rpm slope ξn",
        doc="From a load-varying test. Empty means the prediction's.",
    )

    def unused(self) -> list[str]:
        if self.wind_ship_type == "none":
            return ["side_area_m2"]
        if self.wind_ship_type in _WIND["blendermann"]:
            return ["air_drag_coefficient", "wind_drag"]
        return ["side_area_m2", "air_drag_coefficient", "wind_drag"]

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        times = values["run_times_s"] or ()
        if len(times) % 2 or any(end <= start for start, end in zip(times[::2], times[1::2], strict=False)):
            raise InputError("run_times_s must be pairs of a start and a later end.")
