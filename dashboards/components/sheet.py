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

    _esm = asset("sheet.js")
    _stylesheets: ClassVar[list[str]] = [asset("sheet.css"), steps.STYLE]

    def __init__(self) -> None:
        super().__init__(sizing_mode="stretch_both", margin=(0, 8))
