"""The tabs and menus."""

from typing import ClassVar

import param
from panel.custom import JSComponent

from .resources import asset, script


class Navigation(JSComponent):
    """The tabs and menus of the pages. `value` is the title of the open one."""

    value = param.String()
    pages = param.List()

    _esm = script("navigation.js")
    _stylesheets: ClassVar[list[str]] = [asset("navigation.css"), asset("menu.css")]
