"""A button that stands beside the tabs."""

from collections.abc import Callable
from typing import Any

from ..material import pmui
from ..workbench import Workbench


def button(bench: Workbench, label: str, action: Callable[[], Any], **look: Any) -> Any:
    """A small outlined button."""

    def press(event: Any) -> None:
        with bench.guard():
            action()

    small = {
        "variant": "outlined",
        "size": "small",
        "margin": (3, 4),
        "sx": {"textTransform": "none", "&&": {"py": "1px"}},
    }
    return pmui.Button(label=label, on_click=press, **(small | look))
