"""A small menu."""

from typing import ClassVar

import param
from panel.custom import JSComponent
from panel.widgets import WidgetBase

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
