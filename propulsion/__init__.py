"""Match a ship's hull, propeller and engine, live."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import charts
from .engine.model import Engine
from .errors import InputError, NoSolution, RangeWarning
from .files.cases import examples, load_case, load_example, save_case
from .hull.curve import ResistanceCurve
from .hull.model import Hull
from .propeller.model import Propeller
from .propeller.table import OpenWaterTable
from .ship import Ship
from .studies.cavitation import burrill
from .studies.compare import compare_propellers
from .studies.design import design_propeller
from .studies.duty import Duty
from .studies.optimum import optimum_propeller
from .studies.pitch import pitch_study
from .studies.powering import predict
from .water import Water
from .working.explain import explain

if TYPE_CHECKING:
    from .dashboards.app import dashboard

__version__ = "0.1.0"

__all__ = [
    "Duty",
    "Engine",
    "Hull",
    "InputError",
    "NoSolution",
    "OpenWaterTable",
    "Propeller",
    "RangeWarning",
    "ResistanceCurve",
    "Ship",
    "Water",
    "burrill",
    "charts",
    "compare_propellers",
    "dashboard",
    "design_propeller",
    "examples",
    "explain",
    "load_case",
    "load_example",
    "optimum_propeller",
    "pitch_study",
    "predict",
    "save_case",
]


def __getattr__(name: str) -> Any:
    """Load Panel only when it is needed."""
    if name == "dashboard":
        return import_module(".dashboards.app", __name__).dashboard
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
