"""Small controls that the toolbar and the pages share."""

from collections.abc import Callable
from typing import Any, ClassVar

import panel_material_ui as pmui
import param
from panel.custom import JSComponent
from panel.widgets import WidgetBase

from ..working import steps
from .resources import asset, script


class Picker(JSComponent, WidgetBase):
    """A menu of names, each with the title that it shows."""

    value = param.String(default="")
    options = param.Dict()

    _esm = script("picker.js")
    _stylesheets: ClassVar[list[str]] = [asset("picker.css")]

    def __init__(self, label: str, options: dict[str, str], width: int) -> None:
        first = next(iter(options))
        super().__init__(label=label, options=options, value=first, width=width, margin=(0, 6), align="center")


class Navigation(JSComponent):
    """The tabs and menus of the pages. `value` is the title of the open one."""

    value = param.String()
    pages = param.List()

    _esm = script("navigation.js")
    _stylesheets: ClassVar[list[str]] = [asset("navigation.css"), asset("menu.css")]


class Sheet(JSComponent):
    """A scrolling sheet of the package's own HTML. `step` names the step of a working to scroll to."""

    html = param.String()
    step = param.String()

    _esm = asset("sheet.js")
    _stylesheets: ClassVar[list[str]] = [asset("sheet.css"), steps.STYLE]

    def __init__(self) -> None:
        super().__init__(sizing_mode="stretch_both", margin=(0, 8))


def button(label: str, action: Callable[[], Any], **look: Any) -> pmui.Button:
    """A small outlined button."""
    small = {
        "variant": "outlined",
        "size": "small",
        "margin": (3, 4),
        "sx": {"textTransform": "none", "&&": {"py": "1px"}},
    }
    return pmui.Button(label=label, on_click=lambda event: action(), **(small | look))
