"""Published coefficients and example ships. Each file names its source."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

ROOT = files(__name__)


@cache
def load(name: str) -> dict[str, Any]:
    """The content of one TOML file of this folder, such as ``"series/mau"``. It is shared: do not change it."""
    return tomllib.loads(ROOT.joinpath(f"{name}.toml").read_text(encoding="utf-8"))
