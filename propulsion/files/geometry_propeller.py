"""A B-series propeller as files: its sections' ordinates, its curves and its closed surface."""

import numpy as np

from ..errors import NoSolution
from ..notes import Note, Notes, sentence
from ..numerics import multiples
from ..propeller.model import Propeller
from ..propeller.outline import HUB, STAND_IN
from ..propeller.solid import Solid
from ..studies.running.blade_thickness import rake_in_use
from .geometry_formats import as_csv, as_dxf, as_stl, cells_of, triangles_of

_SECTIONS = [*multiples(HUB, 0.9, 0.1), 0.95]


def solid_of(propeller: Propeller) -> Solid:
    """Its shape, or `NoSolution` for a series whose sections are not known."""
    if propeller.series != STAND_IN:
        raise NoSolution(
            f"No published sections of the {propeller.family.title} series are at hand, so its geometry cannot be "
            "written. Only the Wageningen B-series has them."
        )
    return Solid(propeller.blades, propeller.area_ratio, propeller.pitch_ratio, rake_in_use(propeller))


def remarks_on(propeller: Propeller) -> Notes:
    """What the files assume, and where they differ from the real propeller."""
    hub = solid_of(propeller).hub
    return Notes(
        [
            *propeller.family.notes(propeller.blades, propeller.area_ratio, propeller.pitch_ratio),
            Note(f"assumed: right-handed, with sharp edges, no fillets and a plain hub of {hub:g} D without a bore"),
            Note("the thickness is the series' own, whatever the load"),
            Note("two blades take the outline of three", propeller.blades == 2),
            Note("it is a fixed-pitch propeller of the present pitch", propeller.controllable_pitch),
            Note("the blades have the series' shape, whatever the open-water table", propeller.table is not None),
        ]
    )


def _title(propeller: Propeller) -> str:
    return f"Wageningen {propeller.designation}; D {propeller.diameter_m:g} m; P/D {propeller.pitch_ratio:.4g}."


def _comments(propeller: Propeller) -> list[str]:
    source = "After Oosterveld and van Oossanen 1975."
    return [_title(propeller), source, *(sentence(note.text) for note in remarks_on(propeller))]


def sections_csv(propeller: Propeller) -> bytes:
    """A row for each point of each expanded section."""
    solid, rows = solid_of(propeller), []
    for radius in _SECTIONS:
        for point in solid.section(radius):
            lengths = np.array([radius / 2, solid.pitch(radius), solid.rake(radius), *point])
            rows.append([radius, *(propeller.diameter_m * lengths)])
    headings = ["radius_ratio", "radius_m", "pitch_m", "rake_m", "along_m", "face_m", "back_m"]
    key = "along_m runs from the generator line towards the leading edge; face_m and back_m stand on the pitch line."
    return as_csv(headings, np.array(rows), [*_comments(propeller), key])


def blades_dxf(propeller: Propeller) -> bytes:
    """The sections and the outline of each blade, in space."""
    solid, sections, outlines = solid_of(propeller), [], []
    for blade in range(solid.blades):
        sections += [propeller.diameter_m * solid.ring(radius, blade) for radius in (solid.hub, *_SECTIONS)]
        rings = propeller.diameter_m * np.array([solid.ring(radius, blade) for radius in solid.radii()])
        trailing, leading = rings[:, 0], rings[:, rings.shape[1] // 2]
        outlines.append(np.concatenate([trailing, leading[-2::-1]]))
    return as_dxf({"SECTIONS": sections, "OUTLINES": outlines}, _comments(propeller))


def propeller_stl(propeller: Propeller) -> bytes:
    """The blades and the hub as one body."""
    quads = np.concatenate([cells_of(patch).reshape(-1, 4, 3) for patch in solid_of(propeller).patches()])
    return as_stl(propeller.diameter_m * triangles_of(quads), _title(propeller))
