"""The former paths of modules that a pickled model names, so that it still loads."""

import sys

from .model import fields
from .studies.design import concept, duty

FORMER_PATHS = {"propulsion.fields": fields, "propulsion.studies.concept": concept, "propulsion.studies.duty": duty}


def keep_former_paths() -> None:
    """Let each be imported by its former path too."""
    sys.modules.update(FORMER_PATHS)
