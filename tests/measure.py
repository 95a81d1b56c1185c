"""Measuring written files with trimesh and shapely. Nothing here uses geartrain's own geometry."""

import itertools
import math

import numpy as np
import shapely
import trimesh
from manifold3d import Manifold, Mesh64
from shapely import affinity


def load(path, placement=None):
    mesh = trimesh.load_mesh(path)
    return mesh if placement is None else mesh.apply_transform(np.array(placement))


def section(mesh, z):
    lines = trimesh.intersections.mesh_plane(mesh, [0, 0, 1], [0, 0, z])[:, :, :2].round(7)
    return shapely.build_area(shapely.multilinestrings(lines))


def solid_of(mesh):
    return Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))


def layer(mesh, z):
    """A section as a slicer takes it, which is not put off where an outline crosses itself by a hair."""
    loops = solid_of(mesh).slice(z).to_polygons()
    return shapely.build_area(shapely.node(shapely.MultiLineString([[*loop, loop[0]] for loop in loops])))


def points(ring):
    return np.array(ring.coords)[:, :2] @ [1, 1j]


def radii(ring):
    return np.abs(points(ring))


def holes(polygon):
    return sorted((shapely.Polygon(ring) for ring in polygon.interiors), key=lambda hole: hole.centroid.length)


def corners_at(mesh, z):
    """The vertices of the outer outline of a flat face, in order."""
    flat = np.flatnonzero((np.abs(mesh.triangles[:, :, 2] - z) < 1e-6).all(axis=1))
    edges = mesh.edges_sorted.reshape(-1, 3, 2)[flat].reshape(-1, 2)
    border = edges[trimesh.grouping.group_rows(edges, require_count=1)]
    return points(shapely.build_area(shapely.multilinestrings(mesh.vertices[border][:, :, :2])).exterior)


def epicycloid(R, r, roll):
    """From its definition: a point of a circle r that rolls round a circle R."""
    return (R + r) * np.exp(1j * roll) - r * np.exp(1j * roll * (R + r) / r)


def true_addendum(teeth, mate, module, backlash, tip_roll_deg):
    """The positive-y side of the tooth on the x axis."""
    R = teeth * module / 2
    curve = epicycloid(R, mate * module / 4, np.linspace(0, math.radians(tip_roll_deg), 4000))
    curve = np.conj(curve) * np.exp(1j * (math.pi / (2 * teeth) - backlash / (4 * R)))
    return shapely.LineString(np.c_[curve.real, curve.imag])


def onto_first_flank(places, teeth):
    pitch = math.tau / teeth
    folded = np.abs(places) * np.exp(1j * np.abs((np.angle(places) + pitch / 2) % pitch - pitch / 2))
    return shapely.points(folded.real, folded.imag)


def width_on_circle(polygon, radius, teeth):
    """One tooth's width, as an arc of that circle."""
    return polygon.intersection(shapely.Point(0, 0).buffer(radius, quad_segs=1024).exterior).length / teeth


class PlacedPair:
    """A stage's two gears, cut from their STL files where the report places them."""

    def __init__(self, folder, report, index=0, height=0.5, roles=("pinion", "wheel")):
        self.stage = report["stages"][index]
        parts = {part["name"]: part for part in report["parts"]}
        self.gears = [self.stage["gears"][role] for role in roles]
        low, high = max(gear["z"][0] for gear in self.gears), min(gear["z"][1] for gear in self.gears)
        meshes = (load(folder / parts[g["part"]]["files"]["stl"], parts[g["part"]]["placement"]) for g in self.gears)
        self.outlines = [section(mesh, low + height * (high - low)) for mesh in meshes]

    def at(self, pitches, slip=0.0, apart=0.0):
        """Both gears after so many pitches, the wheel slipped by mm of its pitch circle and moved away."""
        (pinion, wheel), (a, b) = self.outlines, self.gears
        pinion = affinity.rotate(pinion, math.tau * pitches / a["teeth"], a["center"], use_radians=True)
        turn = -math.tau * pitches / b["teeth"] + slip / b["pitch_radius"]
        away = apart * (np.array(b["center"]) - a["center"]) / math.dist(a["center"], b["center"])
        return pinion, affinity.translate(affinity.rotate(wheel, turn, b["center"], use_radians=True), *away)

    def overlap(self, pitches, slip=0.0, apart=0.0):
        return shapely.intersection(*self.at(pitches, slip, apart)).area

    def play(self, pitches, apart=0.0):
        """By bisection each way from the ideal position, which must be free."""
        total = 0.0
        for sign in (1, -1):
            free, blocked = 0.0, self.stage["module"]
            for _ in range(14):
                middle = (free + blocked) / 2
                touching = shapely.intersects(*self.at(pitches, sign * middle, apart))
                free, blocked = (free, middle) if touching else (middle, blocked)
            total += free
        return total


class Assembled:
    """Every printed and bought body of a build, from its STL file, moved as the report says that it moves."""

    def __init__(self, folder, report):
        self.steps = report["assembly"]
        self.entries = {entry["name"]: entry for entry in report["parts"] + report["hardware"]}
        self.solids = {}
        for name, entry in self.entries.items():
            mesh = load(folder / entry["files"]["stl"], entry["placement"])
            assert mesh.is_volume and mesh.body_count == 1, name
            self.solids[name] = solid_of(mesh)

    def at(self, name, input_turns):
        solid = self.solids[name]
        for move in self.entries[name]["motion"]:
            if "slide" in move:
                solid = solid.translate(np.array(move["slide"]) * input_turns)
                continue
            angle = math.tau * (move["turns"] * input_turns % 1)
            solid = solid.transform(trimesh.transformations.rotation_matrix(angle, move["axis"], move["point"])[:3])
        return solid

    def _shared(self, input_turns, ahead=None):
        solids = [self.at(name, input_turns + (ahead or {}).get(name, 0)) for name in self.entries]
        boxed = [(np.array(solid.bounding_box()), solid) for solid in solids]
        pairs = itertools.combinations(boxed, 2)
        near = ((a, b) for (p, a), (q, b) in pairs if (p[:3] < q[3:]).all() and (q[:3] < p[3:]).all())
        return (a ^ b for a, b in near)

    def shared_volume(self, input_turns, ahead=None):
        """The most that any two bodies have in common. `ahead` gives some of them more input turns."""
        # An STL file rounds heights by a few nanometers, which shows where a plate rests on a long wall.
        return max([0.0, *(both.volume() - 2e-6 * both.surface_area() for both in self._shared(input_turns, ahead))])

    def deepest_overlap(self, input_turns):
        """The mean thickness of the thickest piece that two bodies have in common."""
        pieces = (piece for both in self._shared(input_turns) for piece in both.decompose() if piece.volume() > 1e-9)
        return max((2 * piece.volume() / piece.surface_area() for piece in pieces), default=0.0)

    def turns_freely(self, ratio=1):
        """The last moment turns the output, too, through part of a pitch."""
        return all(self.shared_volume(turns) < 1e-3 for turns in (0, 0.021, 0.0175 * max(ratio or 1, 1.7)))

    def bounds(self, name):
        return np.array(self.solids[name].bounding_box()).reshape(2, 3)

    def hits(self, solid, others):
        low, high = np.array(solid.bounding_box()).reshape(2, 3)
        near = (name for name in others if (self.bounds(name)[0] < high).all() and (low < self.bounds(name)[1]).all())
        return [name for name in near if (solid ^ self.solids[name]).volume() > 0.05]

    def slide(self, name, way):
        """How far a body can go along z, to a tenth of a mm, before it meets one that it is not fastened to."""
        others = [
            other for other in self.entries if other != name and name not in self.entries[other].get("fastens", ())
        ]
        steps = np.arange(0.1, 6, 0.1)
        return next((mm for mm in steps if self.hits(self.solids[name].translate((0, 0, way * mm)), others)), math.inf)

    def blocked_steps(self):
        """The text of each step whose bodies meet something on their way in. Every body must be added once."""
        groups, blocked = [{name} for name in self.entries], []
        for step in self.steps:
            (there,) = (group for group in groups if step["onto"] in group)
            coming = set().union(*(group for group in groups if group.intersection(step["add"])))
            assert not coming & there, step["text"]
            flexible = {name for name, entry in self.entries.items() if entry.get("flexible")}
            for name, back in itertools.product(coming - flexible, (0.7, 2, 5, 11, 23, 47)):
                solid = self.solids[name]
                if "spin" in step:
                    pivot = self.entries[step["add"][0]]["motion"][0]["point"]
                    turn = trimesh.transformations.rotation_matrix(
                        -math.radians(step["spin"] * back), step["along"], pivot
                    )
                    solid = solid.transform(turn[:3])
                if self.hits(solid.translate(-back * np.array(step["along"])), there - flexible):
                    blocked.append(step["text"])
                    break
            groups = [group for group in groups if not group & (coming | there)] + [coming | there]
        assert len(groups) == 1
        return blocked
