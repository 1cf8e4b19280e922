"""The tabs and menus."""

from typing import Any, ClassVar

import param
from panel.custom import JSComponent

from .resources import asset, script


class Navigation(JSComponent):
    """The tabs and menus of the pages. `value` is the title of the open one."""

    value = param.String()
    pages = param.List()

    _esm = script("navigation.js")
    _stylesheets: ClassVar[list[str]] = [asset("navigation.css"), asset("menu.css")]

    def _handle_msg(self, data: Any) -> None:
        if any(page["title"] == data["title"] for page in self.pages):
            self.value = data["title"]
