"""Match a ship's hull, propeller and engine, live."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import charts
from .engine.fuel import FuelCurve
from .engine.fuel_map import FuelMap
from .engine.limits import EngineLimits
from .engine.model import Engine
from .errors import InputError, NoSolution, RangeWarning, ReadingWarning
from .files.cases import examples, load_case, load_example, save_case
from .files.geometry import write_geometry
from .hull.curve import ResistanceCurve
from .hull.delft import Delft
from .hull.guldhammer import GuldhammerHarvald
from .hull.hollenbach import Hollenbach
from .hull.holtrop import Holtrop
from .hull.mercier import MercierSavitsky
from .hull.model import Hull
from .hull.offsets import Offsets
from .hull.oortmerssen import Oortmerssen
from .hull.savitsky import Savitsky
from .measurements.pitch_trial import analyse_pitch_trial
from .measurements.sea.repitch import repitch
from .measurements.sea.speed_trial import analyse_speed_trial
from .measurements.sea.steady import find_runs
from .measurements.sea.track import run_speed
from .measurements.tank.inception import cavitation_inception
from .measurements.tank.open_water import analyse_open_water_test
from .measurements.tank.resistance import analyse_resistance_test
from .measurements.tank.self_propulsion import analyse_self_propulsion, friction_jet, load_variation
from .measurements.tank.to_ship import extrapolate
from .measurements.tank.wake import analyse_wake
from .measurements.waterjet_runs import analyse_waterjet_test
from .moved import keep_former_paths
from .propeller.inception_inputs import InceptionInputs
from .propeller.model import Propeller
from .propeller.table import OpenWaterTable
from .reading.reader import read_table
from .reading.tracks import read_track
from .records import JetTestRecord, PitchTrialRecord, SeaTrialRecord, TankRecord
from .reports.report import write_report
from .ship import Ship
from .studies.design.compare import compare_propellers
from .studies.design.concept import Concept, concept_ship
from .studies.design.duty import Duty
from .studies.design.jet_or_propeller import compare_drives
from .studies.design.new_ship import new_ship
from .studies.design.optimum import optimum_propeller
from .studies.design.propeller import design_propeller
from .studies.design.waterjet import design_waterjet
from .studies.form.handover import with_measured_form
from .studies.form.hydrostatics import hold_volume, hydrostatics
from .studies.form.lines import lines
from .studies.form.loading import at_draught
from .studies.inception.scale_effects import inception_sigma, scale_inception
from .studies.inception.section import cavitation_bucket, section_flow
from .studies.other_methods import compare_resistance
from .studies.pitch.combinator import combinator
from .studies.pitch.sweep import pitch_study
from .studies.running.blade_thickness import blade_thickness
from .studies.running.cavitation import burrill
from .studies.running.powering import predict
from .studies.running.resistance import resistance
from .studies.running.top_speed import attainable_speed
from .studies.running.towing import towing
from .studies.trade.sensitivity import sensitivity
from .studies.trade.sweep import sweep
from .studies.trade.variants import compare_ships
from .water import Water
from .waterjet.model import Waterjet
from .waterjet.pump import PumpCurve
from .working.explain import explain

if TYPE_CHECKING:
    from .dashboards.app import dashboard
    from .dashboards.plain import live, widgets

__version__ = "0.1.0"

__all__ = [
    "Concept",
    "Delft",
    "Duty",
    "Engine",
    "EngineLimits",
    "FuelCurve",
    "FuelMap",
    "GuldhammerHarvald",
    "Hollenbach",
    "Holtrop",
    "Hull",
    "InceptionInputs",
    "InputError",
    "JetTestRecord",
    "MercierSavitsky",
    "NoSolution",
    "Offsets",
    "Oortmerssen",
    "OpenWaterTable",
    "PitchTrialRecord",
    "Propeller",
    "PumpCurve",
    "RangeWarning",
    "ReadingWarning",
    "ResistanceCurve",
    "Savitsky",
    "SeaTrialRecord",
    "Ship",
    "TankRecord",
    "Water",
    "Waterjet",
    "analyse_open_water_test",
    "analyse_pitch_trial",
    "analyse_resistance_test",
    "analyse_self_propulsion",
    "analyse_speed_trial",
    "analyse_wake",
    "analyse_waterjet_test",
    "at_draught",
    "attainable_speed",
    "blade_thickness",
    "burrill",
    "cavitation_bucket",
    "cavitation_inception",
    "charts",
    "combinator",
    "compare_drives",
    "compare_propellers",
    "compare_resistance",
    "compare_ships",
    "concept_ship",
    "dashboard",
    "design_propeller",
    "design_waterjet",
    "examples",
    "explain",
    "extrapolate",
    "find_runs",
    "friction_jet",
    "hold_volume",
    "hydrostatics",
    "inception_sigma",
    "lines",
    "live",
    "load_case",
    "load_example",
    "load_variation",
    "new_ship",
    "optimum_propeller",
    "pitch_study",
    "predict",
    "read_table",
    "read_track",
    "repitch",
    "resistance",
    "run_speed",
    "save_case",
    "scale_inception",
    "section_flow",
    "sensitivity",
    "sweep",
    "towing",
    "widgets",
    "with_measured_form",
    "write_geometry",
    "write_report",
]

keep_former_paths()


def __getattr__(name: str) -> Any:
    """Load Panel only when it is needed."""
    if name == "dashboard":
        return import_module(".dashboards.app", __name__).dashboard
    if name in ("widgets", "live"):
        return getattr(import_module(".dashboards.plain", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
