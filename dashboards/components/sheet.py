"""A scrolling sheet of text and tables."""

from typing import ClassVar

import param
from panel.custom import JSComponent

from ...working import steps
from .resources import asset


class Sheet(JSComponent):
    """A scrolling sheet of the package's own HTML. `step` names the step of a working to scroll to."""

    html = param.String()
    step = param.String()
    print_style = param.String(doc="If it has one, printing the page prints this sheet, whole and alone.")

    _esm = asset("sheet.js")
    _stylesheets: ClassVar[list[str]] = [asset("sheet.css"), steps.STYLE]

    def __init__(self, *, prints: bool = False) -> None:
        style = asset("print.css") + steps.STYLE if prints else ""
        super().__init__(print_style=style, sizing_mode="stretch_both", margin=(0, 8))
