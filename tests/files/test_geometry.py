"""Geometry files, read back by other people's programs. All hulls here are constructed."""

import io

import ezdxf
import numpy as np
import pandas as pd
import pytest
import trimesh

import propulsion as pr
from propulsion.cli import main
from propulsion.files.geometry import geometry_bytes, write_geometry
from propulsion.hull.hydrostatics import afloat
from propulsion.hull.offsets import Offsets
from propulsion.studies.form.lines import lines_of

from .. import own_ships

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def mesh_of(ship, part):
    mesh = trimesh.load_mesh(io.BytesIO(geometry_bytes(ship, ".stl", part)), file_type="stl")
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0
    return mesh


def with_points(points, draught, straight=False):
    x, z, y = np.array(points, dtype=float).T
    ship = own_ships.ferry()
    length, beam = np.ptp(x), 2 * y.max()
    ship.hull = pr.Hull(length_m=length, beam_m=beam, draught_m=draught, displacement_t=0.6 * length * beam * draught)
    ship.hull.offsets = Offsets(x_m=x, z_m=z, half_breadth_m=y, straight=straight)
    return ship


def with_grid(breadth, length, depth):
    points = [(x, z, breadth(x, z)) for x in np.linspace(0, length, 41) for z in np.linspace(0, depth, 21)]
    return with_points(points, 0.8 * depth)


def box():
    return with_grid(lambda x, z: 10, 100, 5)


def wigley(scale=1.0):
    length, depth = 100 * scale, 6.25 * scale
    return with_grid(
        lambda x, z: 5 * scale * (1 - (2 * x / length - 1) ** 2) * (1 - (1 - z / depth) ** 2), length, depth
    )


def with_bulb_and_transom():
    """Zeros stand under its cut-up stern and over its bulb."""

    def breadth(x, z):
        body = 8 * np.clip((92 - x) / 30, 0, 1) * np.sqrt(np.clip((z - max(5 - x / 4, 0)) / 3, 0, 1))
        bulb = 2 * np.sqrt(max(1 - ((x - 88) / 11) ** 2 - ((z - 2.5) / 2) ** 2, 0))
        return max(body, bulb)

    return with_grid(breadth, 100, 10)


def rockered():
    """A V whose keel rises to a point at the sheer at both ends. Its volume is 10 × 8/15 × 1.5 m³."""
    points = []
    for x in np.linspace(0, 10, 41):
        depth = 1 - (x / 5 - 1) ** 2
        points += [(x, 1 - depth + share * depth, 1.5 * share * depth) for share in (0, 0.5, 1)]
    return with_points(points, 0.6)


def with_chines():
    """Its sheer rises, and its stem starts above the lowest point of the sheer."""
    stations = [(0, 0.1, 1.0, 0.9), (3, 0.0, 1.2, 1.0), (6, 0.1, 0.8, 1.1), (7.5, 0.5, 0.2, 1.2), (8, 1.0, 0.02, 1.3)]
    points = []
    for x, keel, chine, sheer in stations:
        points += [(x, keel, 0), (x, keel + 0.25, chine), (x, sheer, 1.1 * chine)]
    return with_points(points, 0.45, straight=True)


def chequered():
    """Patches of breadth that touch only at their corners."""
    points = [(x, z, float(x % 2 and z % 2 and (x + z) % 4 == 0)) for x in range(9) for z in range(9)]
    return with_points(points, 3, straight=True)


@pytest.mark.parametrize(
    ("ship", "volume"), [(box, 10_000), (wigley, 2777.78), (lambda: wigley(0.02), 2777.78 * 0.02**3), (rockered, 8)]
)
def test_a_hull_has_the_volume_of_its_closed_form(ship, volume):
    """The hydrostatics are held to the same 0.1 %."""
    assert mesh_of(ship(), "hull").volume == pytest.approx(volume, rel=1e-3)


@pytest.mark.parametrize("ship", [own_ships.coaster, own_ships.trawler, with_bulb_and_transom, with_chines])
def test_any_hull_is_one_body_with_the_volume_and_centre_of_its_hydrostatics(ship):
    shape, mesh = lines_of(ship()).table.shape(), mesh_of(ship(), "hull")
    whole = afloat(shape, shape.top)
    assert mesh.body_count == 1
    assert mesh.volume == pytest.approx(whole.volume, rel=1e-3)
    assert mesh.center_mass == pytest.approx([whole.lcb, 0, whole.kb], abs=2e-4 * whole.length)


def test_zeros_leave_no_fin_over_the_bulb_or_under_the_stern():
    x, _, z = mesh_of(with_bulb_and_transom(), "hull").vertices.T
    assert z[x > 94].max() < 5 and z[x < 1].min() >= 4  # The table has its last zero there at 4 m.


def test_a_hull_in_pieces_is_watertight_too():
    assert mesh_of(chequered(), "hull").volume == pytest.approx(16, rel=0.01)  # Eight tents of 2 m³.


def cut(mesh, radius):
    """The angle and the x of the points where a cylinder cuts one blade, unrolled; and first, how many it cuts."""
    beyond = np.hypot(*mesh.vertices[:, 1:].T) - radius
    crossing = mesh.faces[np.ptp(np.sign(beyond[mesh.faces]), axis=1) > 0]
    edges = trimesh.geometry.faces_to_edges(crossing)
    one, other = edges[beyond[edges].prod(axis=1) < 0].T
    rings = trimesh.graph.connected_components(edges)
    share = (beyond[one] / (beyond[one] - beyond[other]))[:, None]
    points = mesh.vertices[one] * (1 - share) + mesh.vertices[other] * share
    x, y, z = points[np.isin(one, rings[0])].T
    middle = np.arctan2(-y.mean(), z.mean())
    angle = (np.arctan2(-y, z) - middle + np.pi) % (2 * np.pi) - np.pi
    return len(rings), radius * angle, x


def nose_to_tail(mesh, radius):
    """The chord, the pitch and the thickness of a section, from its two points that are furthest apart."""
    _, across, x = cut(mesh, radius)
    apart = np.hypot(across[:, None] - across, x[:, None] - x)
    nose, tail = np.unravel_index(apart.argmax(), apart.shape)
    slope = (x[nose] - x[tail]) / (across[nose] - across[tail])
    height = ((x - x[tail]) - slope * (across - across[tail])) / np.hypot(1, slope)
    return apart.max(), 2 * np.pi * radius * slope, height


@pytest.mark.parametrize(
    ("blades", "area", "pitch", "diameter"),
    [
        (2, 0.3, 0.6, 0.3),
        (3, 0.35, 1.4, 0.45),
        (3, 0.8, 0.9, 1),
        (4, 0.4, 0.5, 9),
        (4, 1.0, 1.1, 4),
        (5, 0.75, 0.8, 6),
        (6, 0.5, 1.2, 2),
        (7, 0.85, 0.5, 5),
    ],
)
def test_a_propeller_has_the_asked_diameter_pitch_and_area(blades, area, pitch, diameter):
    """The published chords add up to the nominal area only within about 1 %, so 2 % is asked."""
    ship = pr.Ship(propeller=pr.Propeller(blades=blades, area_ratio=area, pitch_ratio=pitch, diameter_m=diameter))
    mesh = mesh_of(ship, "propeller")
    assert (mesh.body_count, mesh.euler_number) == (1, 2)
    radii = np.hypot(*mesh.vertices[:, 1:].T)
    tip, hub = radii.max(), radii[radii > 0].min()
    assert 2 * tip == pytest.approx(diameter, rel=1e-6)
    assert cut(mesh, 0.7 * tip)[0] == blades

    _, measured, height = nose_to_tail(mesh, 0.7 * tip)
    assert measured == pytest.approx(pitch * diameter, rel=0.005)  # It is positive, so the screw is right-handed.
    # The flat face is aft, and the back stands forward by the published thickness.
    assert height.max() == pytest.approx((0.0216 - 0.0015 * blades) * diameter, rel=0.03)

    borders = tip - np.linspace(np.sqrt(tip - hub), 0, 21) ** 2
    chords = [nose_to_tail(mesh, radius)[0] for radius in (borders[1:] + borders[:-1]) / 2]
    measured_area = blades * np.diff(borders) @ chords / (np.pi * tip**2)
    assert measured_area == pytest.approx(area, rel=0.02)


def test_rake_moves_the_tips_aft():
    def tip_x(rake):
        points = mesh_of(pr.Ship(propeller=pr.Propeller(diameter_m=2, rake_deg=rake)), "propeller").vertices
        return points[np.hypot(*points[:, 1:].T).argmax(), 0]

    assert tip_x(0) - tip_x(None) == pytest.approx(np.tan(np.radians(15)), rel=1e-4)


@pytest.mark.parametrize(("blades", "area", "pitch"), [(2, 2, 3), (2, 0.1, 0.05), (7, 0.1, 3), (3, 2, 0.3)])
def test_a_propeller_far_from_the_series_is_watertight_and_flagged(tmp_path, blades, area, pitch):
    ship = pr.Ship(propeller=pr.Propeller(blades=blades, area_ratio=area, pitch_ratio=pitch, diameter_m=0.05))
    with pytest.warns(pr.RangeWarning, match="outside the range"):
        write_geometry(ship, tmp_path / "screw.STL", part="propeller")
    assert trimesh.load_mesh(tmp_path / "screw.STL").is_volume


def curves_of(path):
    drawing = ezdxf.readfile(path)
    assert not drawing.audit().has_errors
    layers = {}
    for line in drawing.modelspace():
        assert line.is_3d_polyline
        layers.setdefault(line.dxf.layer, []).append(np.array(list(line.points())))
    return layers


def test_the_curves_of_the_dxf_lie_on_the_hull(tmp_path):
    write_geometry(wigley(), tmp_path / "lines.dxf")
    layers = curves_of(tmp_path / "lines.dxf")
    counts = {name: len(curves) for name, curves in layers.items()}
    assert counts == {"STATIONS": 39, "WATERLINES": 5, "DESIGN_WATERLINE": 1, "BUTTOCKS": 3, "PROFILE": 1}
    assert layers.pop("PROFILE")[0].max(axis=0) == pytest.approx([100, 0, 6.25], abs=1e-3)
    assert set(layers["DESIGN_WATERLINE"][0][:, 2]) == {5}
    x, y, z = np.concatenate([curve for curves in layers.values() for curve in curves]).T
    side = z < 6.25  # A buttock is closed along the top.
    assert y[side] == pytest.approx((5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2))[side], abs=0.005)


@pytest.mark.parametrize("ship", [own_ships.coaster, with_bulb_and_transom, rockered, with_chines])
def test_any_hull_has_a_dxf_and_a_csv_that_is_read_back(tmp_path, ship):
    lines = lines_of(ship())
    write_geometry(ship(), tmp_path / "lines.dxf")
    assert len(curves_of(tmp_path / "lines.dxf")) == 5
    write_geometry(ship(), tmp_path / "offsets.csv")
    headings = list(pd.read_csv(tmp_path / "offsets.csv", comment="#"))
    assert headings[:2] == ["x_m", "z_m" if ship in (rockered, with_chines) else "0"]
    table = Offsets.of(pr.read_table(tmp_path / "offsets.csv", kind="offsets")).copy(straight=lines.table.straight)
    again = afloat(table.shape(), lines.draught_m)
    assert (again.volume, again.lcb) == pytest.approx((lines.afloat.volume, lines.afloat.lcb), rel=1e-5)


def test_a_propeller_has_ordinates_and_curves(tmp_path):
    """Oosterveld and van Oossanen 1975: four blades have 0.822 of the pitch at 0.2 R, and a chord of 1.662 D A/Z."""
    ship = pr.Ship(propeller=pr.Propeller(diameter_m=2, pitch_ratio=1, area_ratio=0.4))
    write_geometry(ship, tmp_path / "blade.csv", "propeller")
    root = pd.read_csv(tmp_path / "blade.csv", comment="#").query("radius_ratio == 0.2")
    measured = root.pitch_m.max(), np.ptp(root.along_m), root.back_m.max()
    assert measured == pytest.approx((1.644, 0.3324, 0.0732), abs=1e-5)
    write_geometry(ship, tmp_path / "blade.dxf", "propeller")
    outlines = curves_of(tmp_path / "blade.dxf")["OUTLINES"]
    assert [np.hypot(*each[:, 1:].T).max() for each in outlines] == pytest.approx([1] * 4, abs=1e-5)


@pytest.mark.parametrize(
    ("ship", "name", "part", "message"),
    [
        (own_ships.coaster, "old.step", "hull", "must end in .stl, .dxf or .csv, not in '.step'"),
        (own_ships.coaster, "old.stl", "rudder", "not 'rudder'"),
        (own_ships.ferry, "old.stl", "hull", "cannot stand for a twin-screw hull"),
        (own_ships.beamy_tug, "old.stl", "propeller", "No published sections of the Ka"),
        (lambda: pr.load_example("waterjet-35kn"), "old.stl", "propeller", "waterjet"),
        (lambda: pr.Ship(propeller=pr.Propeller(blades=7, pitch_ratio=0.05)), "old.stl", "propeller", "each other"),
    ],
)
def test_a_refusal_says_why_and_keeps_the_old_file(tmp_path, ship, name, part, message):
    (tmp_path / name).write_text("old")
    with pytest.raises((pr.InputError, pr.NoSolution), match=message):
        write_geometry(ship(), tmp_path / name, part)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_command_writes_the_file_and_says_what_it_leaves_out(tmp_path, capsys):
    pr.save_case(own_ships.coaster(), tmp_path / "case.toml")
    command = ["geometry", str(tmp_path / "case.toml"), "-o"]
    assert main([*command, str(tmp_path / "hull.stl")]) == 0
    assert "leave out any bulb and transom" in capsys.readouterr().out
    assert np.ptp(trimesh.load_mesh(tmp_path / "hull.stl").vertices, axis=0) == pytest.approx([80, 11.4, 4.8], rel=1e-3)
    assert main([*command, str(tmp_path / "none" / "screw.stl"), "--part", "propeller"]) == 2
    assert "Cannot write" in capsys.readouterr().err
