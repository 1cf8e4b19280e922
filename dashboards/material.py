"""Panel's Material components, loaded without restyling the user's own Panel app, as their import would."""

import sys
from importlib import import_module
from typing import Any

import panel as pn
import param


def _load() -> Any:
    if "panel_material_ui" in sys.modules:  # The user's own choice, if it restyled anything.
        return sys.modules["panel_material_ui"]
    design, widgets, boxes = pn.config.design, dict(pn.Param.mapping), dict(pn.Param.input_widgets)
    notifications = getattr(pn.state, "_notification_type", None)
    module = import_module("panel_material_ui")
    param.Parameterized.__setattr__(pn.config, "design", design)
    for present, before in ((pn.Param.mapping, widgets), (pn.Param.input_widgets, boxes)):
        present.clear()
        present.update(before)
    setattr(pn.state, "_notification_type", notifications)  # noqa: B010  The import set it on this instance.
    return module


pmui = _load()
MATERIAL = pmui.MaterialDesign
