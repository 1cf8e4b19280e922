"""A ship's hull or propeller as a file for a spreadsheet, a CAD program or a 3D printer."""

import pandas as pd

from ..errors import InputError
from ..hull.offsets import Offsets
from ..notes import Notes
from ..ship import Ship, checked
from ..studies.form.lines import lines_of
from . import geometry_hull, geometry_propeller
from .disk import PathLike, as_path, write_bytes

PARTS = ("hull", "propeller")
_OF_THE_HULL = {".stl": geometry_hull.hull_stl, ".dxf": geometry_hull.lines_dxf, ".csv": geometry_hull.offsets_csv}
_OF_THE_PROPELLER = {
    ".stl": geometry_propeller.propeller_stl,
    ".dxf": geometry_propeller.blades_dxf,
    ".csv": geometry_propeller.sections_csv,
}


def geometry_bytes(ship: Ship, suffix: str, part: str = "hull") -> bytes:
    """The content of the file whose name ends in `suffix`, such as ``".stl"``."""
    if not isinstance(part, str) or part not in PARTS:
        raise InputError(f'part must be "hull" or "propeller", not {part!r:.80}.')
    ending = f".{suffix.lower().removeprefix('.')}"
    if ending not in _OF_THE_HULL:
        found = f"not in {suffix!r:.80}" if suffix else "but it has no ending"
        raise InputError(f"The name of a geometry file must end in .stl, .dxf or .csv, {found}.")
    if isinstance(ship, pd.DataFrame | Offsets):
        raise InputError("Geometry is written of a ship. Give it the table first, as ship.hull.offsets.")
    if part == "hull":
        return _OF_THE_HULL[ending](lines_of(ship))
    return _OF_THE_PROPELLER[ending](checked(ship, "propeller", "A propeller's geometry").propeller)


def geometry_notes(ship: Ship, part: str) -> Notes:
    """What a part's files assume or leave out."""
    return lines_of(ship).remarks if part == "hull" else geometry_propeller.remarks_on(ship.propeller)


def write_geometry(ship: Ship, path: PathLike, part: str = "hull") -> None:
    """Write the ship's ``"hull"`` or its ``"propeller"``, in metres, with x forward, y to port and z up.

    The end of `path` chooses the form: ``.stl`` is a watertight surface, ``.dxf`` has the curves in space, and ``.csv``
    the hull's offsets or the blade's ordinates. The hull is that of `lines`. Only a Wageningen B propeller has
    sections, so another raises `NoSolution`. A failure leaves an older file as it was.
    """
    file = as_path(path)
    content = geometry_bytes(ship, file.suffix, part)
    geometry_notes(ship, part).warn()
    write_bytes(file, content)
