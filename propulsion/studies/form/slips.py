"""Half-breadths that lie so far from their neighbours that they were probably mistyped."""

import numpy as np

from ...hull.offsets import Offsets
from ...hull.sections import Section
from ...notes import Note
from ...numerics import Array

_FAR = 0.1
"""As a share of the hull's half-beam."""
_LEAST_STATIONS, _MOST_NAMED = 5, 5


def _beyond(value: Array, one: Array, other: Array) -> Array:
    """How far a value lies outside the span of two others."""
    return np.abs(value - np.clip(value, np.minimum(one, other), np.maximum(one, other)))


def _spikes(values: Array) -> Array:
    """How far each lies outside the span of the one below and the one above. The lowest and highest have only one."""
    padded = np.pad(values, 1, mode="reflect")
    return _beyond(values, padded[:-2], padded[2:])


def _distances(sections: list[Section], at: int) -> Array:
    """How far each point of a station stands out, both along its waterline and up its section."""
    own, last = sections[at], len(sections) - 1

    def beside(index: int) -> Array:
        other = sections[min(max(index, 0), last)]
        return np.interp(own.z, other.z, other.y, left=np.nan, right=np.nan)

    if at in (0, last):  # A hull may close at its end, but does not swell there.
        inwards = 1 if at == 0 else -1
        expected = beside(at + inwards)
        along = own.y - expected
        usual_step = expected - beside(at + 2 * inwards)
    else:
        aft, fore = beside(at - 1), beside(at + 1)
        expected = (aft + fore) / 2
        along = _beyond(own.y, aft, fore)
        usual_step = np.fmin(np.abs(aft - beside(at - 2)), np.abs(fore - beside(at + 2)))
    # A bulb or a skeg stands out at several heights, and a slip at only one.
    distances = np.minimum.reduce([along, _spikes(own.y), _spikes(own.y - expected)])
    return np.where(along > usual_step, np.nan_to_num(distances), 0.0)


def slips_in(table: Offsets) -> list[Note]:
    """A note for each half-breadth that is far from its neighbours, the worst first."""
    sections = table.shape().sections
    if len(sections) < _LEAST_STATIONS:
        return []
    half_beam = np.quantile([each.y.max() for each in sections], 0.75)  # The greatest may be the slip.
    distances = [_distances(sections, at) for at in range(len(sections))]
    found = []
    for at, section in enumerate(sections):
        around = range(max(at - 1, 0), min(at + 2, len(sections)))
        for point in np.flatnonzero(distances[at] > _FAR * half_beam):
            distance, z = distances[at][point], section.z[point]
            near = [np.interp(z, sections[other].z, distances[other]) for other in around]
            if distance >= max(*near, *distances[at][max(point - 1, 0) : point + 2]):  # Else it is only next to one.
                found.append((distance, section.x, z, section.y[point]))
    texts = [
        f"the half-breadth of {y:g} m at x = {x:g} m, z = {z:g} m is far from its neighbours, and may be a slip"
        for _, x, z, y in sorted(found, reverse=True)[:_MOST_NAMED]
    ]
    if len(found) > _MOST_NAMED:
        texts.append(f"{len(found) - _MOST_NAMED:,} more half-breadths are far from their neighbours")
    return [Note(text, harm="warning") for text in texts]
