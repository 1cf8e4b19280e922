"""The controls along the top: the case, the units, reset and pin."""

import re
from io import BytesIO
from typing import Any

import panel_material_ui as pmui

from ..errors import InputError
from ..files import cases, disk
from ..units import UNITS
from .widgets import Picker, button
from .workbench import Workbench

_OWN_CASE = "(case)"
_ON_DARK = {
    "color": "white",
    "textTransform": "none",
    "borderColor": "rgba(255, 255, 255, 0.5)",
    "whiteSpace": "nowrap",
    "&&": {"py": "3px"},
    "fontSize": "13px",
}
_BUTTON: dict[str, Any] = {"variant": "outlined", "size": "small", "margin": (0, 3), "align": "center", "sx": _ON_DARK}


def file_stem(name: str) -> str:
    """A ship's name as the name of a file."""
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:60] or "ship"


class Toolbar:
    """Opens, saves, resets and pins the ship, and switches the units."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self._examples = {cases.load_example(name).name: name for name in cases.examples()}
        self.example = Picker("Example or case", self._titles(), 250)
        self.units = Picker("Units", {name: units.title for name, units in UNITS.items()}, 175)
        self.upload = pmui.FileInput(label="Open", uploaded_label="Open", max_file_size=disk.MAX_BYTES, **_BUTTON)
        self.download = pmui.FileDownload(label="Save", callback=self._case_file, filename="ship.toml")
        self.download.param.update(**_BUTTON)
        self.reset = button("Reset", bench.reset, **_BUTTON)
        self.pin = button("Pin", bench.toggle_pin, **_BUTTON)
        self.items = [self.example, self.upload, self.download, self.reset, self.pin, self.units]
        self.refresh()
        self.example.param.watch(self._choose_example, "value")
        self.units.param.watch(lambda event: bench.show_in(UNITS[event.new]), "value")
        self.upload.param.watch(self._open_file, "value", onlychanged=False)

    def _titles(self) -> dict[str, str]:
        own = {_OWN_CASE: self._bench.ship.name or "Unnamed ship"} if self._listed_as() == _OWN_CASE else {}
        return {name: title for title, name in self._examples.items()} | own

    def _listed_as(self) -> str:
        return self._examples.get(self._bench.ship.name, _OWN_CASE)

    def refresh(self) -> None:
        """Show the ship's name and the state of the pin."""
        self.example.param.update(options=self._titles(), value=self._listed_as())
        self.download.param.update(filename=f"{file_stem(self._bench.ship.name)}.toml", label="Save")
        self.pin.label = "Unpin" if self._bench.pinned else "Pin"

    def _choose_example(self, event: Any) -> None:
        if event.new not in (_OWN_CASE, self._listed_as()):
            self._bench.open(cases.load_example(event.new))

    def _open_file(self, event: Any) -> None:
        if event.new is None:
            return
        content = event.new.encode() if isinstance(event.new, str) else event.new
        try:
            self._bench.open(cases.parse_case(content, str(self.upload.filename)))
        except InputError as error:
            self._bench.report(error)

    def _case_file(self) -> BytesIO:
        return BytesIO(cases.case_text(self._bench.ship).encode())
