"""The two gears of a bevel or a worm stage, written to files on their own and placed as its ports say."""

import cmath
import math
from dataclasses import replace

import numpy as np
import shapely
import yaml
from manifold3d import Manifold, Mesh64
from trimesh.transformations import rotation_matrix, translation_matrix

from geartrain.assembly.arbor_shape import arbor_shape, bore_cuts
from geartrain.assembly.arbors import Arbor
from geartrain.assembly.mechanism import Shop
from geartrain.errors import SpecError
from geartrain.joints.grip.set_screw import set_screw_cuts
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import Printer
from geartrain.kinds.table import kind_of
from geartrain.output.solids.stl import write_stl
from geartrain.spec.read import read
from geartrain.teeth.forms import cut_row
from geartrain.teeth.gear import sample_row
from geartrain.teeth.proof import prove
from tests import measure

BORED = Fittings(Bore("round", 3, 0.2))


def bevel(*teeth, **keys):
    return {"kind": "bevel", "teeth": list(teeth or (20, 40)), "module": 2, "thickness": 8, **keys}


def worm(*teeth, **keys):
    return {"kind": "worm", "teeth": list(teeth or (1, 30)), "module": 2, "thickness": 10, **keys}


def about_z(angle):
    return rotation_matrix(angle, (0, 0, 1))


class Stage:
    def __init__(self, keys, epsilon=0.16):
        """At this ε the facets are as coarse as they ever are."""
        reading = read(yaml.safe_dump({"stages": [keys]}), "spec.yaml")
        if reading.problems:
            raise SpecError(reading.problems)
        (stage,), self.printer = reading.spec.stages, Printer(epsilon=epsilon)
        self.mechanism = kind_of(stage).make(stage, Shop(self.printer, None, None), cut_row)
        (self.mesh,), self.ports = self.mechanism.meshes, self.mechanism.crossed_axes
        self.gears = sample_row(self.mesh.row, epsilon)

    def proof(self):
        return prove(self.mesh.row, self.gears)

    def arbor(self, side, **changes):
        """Of the driver, or else of the driven gear, lying on its back."""
        tier = self.ports[side].gear
        return replace(Arbor("gear", BORED, (tier,), None, tier.inverted), **changes)

    def shape(self, arbor):
        """With the cuts that its joints would make."""
        shape = arbor_shape(arbor, {self.mesh.row.toothing: self.gears}, self.printer)
        cuts = *bore_cuts(arbor, self.printer), *set_screw_cuts(arbor, self.printer.hole_allowance)
        return replace(shape, cut=(*cuts, *shape.cut))

    def written(self, arbor, folder):
        path = folder / "gear.stl"
        path.write_bytes(write_stl(self.shape(arbor)))
        return measure.load(path)


def on_its_arbor(arbor):
    """From the file's coordinates to the arbor's own."""
    over = rotation_matrix(math.pi * arbor.flipped, (1, 0, 0))
    return translation_matrix((0, 0, arbor.high if arbor.flipped else arbor.low)) @ over


class Meshed(Stage):
    def __init__(self, keys, folder, epsilon=0.16):
        super().__init__(keys, epsilon)
        self.files = [self.written(self.arbor(side), folder) for side in (0, 1)]
        self.meshes = [file.copy().apply_transform(on_its_arbor(self.arbor(i))) for i, file in enumerate(self.files)]
        self.solids = [Manifold(Mesh64(np.array(m.vertices), np.array(m.faces, np.uint64))) for m in self.meshes]
        self.out = translation_matrix((0, self.ports[1].offset, 0)) @ rotation_matrix(self.ports[1].tilt, (0, 1, 0))
        self.teeth = keys["teeth"]
        self.radius = keys["module"] * self.teeth[1] / 2

    def at(self, pitches):
        """Both gears in the driven gear's frame, cut down to where they are near each other."""
        driver = self.solids[0].transform((np.linalg.inv(self.out) @ about_z(math.tau * pitches / self.teeth[0]))[:3])
        driven = self.solids[1].transform(
            about_z(self.ports[1].phase - self.mesh.sense * math.tau * pitches / self.teeth[1])[:3]
        )
        boxes = np.reshape([driver.bounding_box(), driven.bounding_box()], (2, 2, 3))
        low, high = boxes[:, 0].max(axis=0) - 1, boxes[:, 1].min(axis=0) + 1
        box = Manifold.cube(high - low).translate(low)
        return driver ^ box, driven ^ box

    def overlap(self, pitches):
        driver, driven = self.at(pitches)
        return (driver ^ driven).volume()

    def play(self, pitches):
        """Along the driven gear's pitch circle, to 0.004 mm, by bisection each way."""
        (driver, driven), total = self.at(pitches), 0.0
        for sign in (1, -1):
            free, blocked = 0.0, 0.5
            for _ in range(7):
                middle = (free + blocked) / 2
                touching = not (driver ^ driven.rotate((0, 0, math.degrees(sign * middle / self.radius)))).is_empty()
                free, blocked = (free, middle) if touching else (middle, blocked)
            total += (free + blocked) / 2
        return total


def stands_out(mesh):
    """The most that any layer stands beyond the one 1 mm under it."""
    heights = np.arange(0.05, mesh.bounds[1, 2] - 1, 1.7)
    layers = [(measure.section(mesh, z), measure.section(mesh, z + 1)) for z in heights]
    beyond = [shapely.points(shapely.get_coordinates(over - under)) for under, over in layers]
    return max(
        shapely.distance(under, points).max(initial=0) for (under, _), points in zip(layers, beyond, strict=True)
    )


def off_spherical_involute(points, teeth, cone, distance, backlash, pressure=20):
    """How far each point lies from a flank, in mm. The apex is at the origin, and the gear is under it.

    From the definition: a disc rolls round the base cone without slipping, and a point of its rim draws the curve.
    """
    base = math.asin(math.sin(cone) * math.cos(math.radians(pressure)))
    rolled = np.linspace(0, 1.5, 30000)
    turns = rolled / math.sin(base)
    touching = np.c_[math.sin(base) * np.cos(turns), math.sin(base) * np.sin(turns), -math.cos(base) + 0 * turns]
    onward = np.c_[-np.sin(turns), np.cos(turns), 0 * turns]
    x, y, z = (np.cos(rolled)[:, None] * touching - np.sin(rolled)[:, None] * onward).T
    polars, unwound = np.arccos(-z), np.unwrap(np.arctan2(y, x))
    half = math.pi / 2 / teeth - backlash / 4 / (distance * math.sin(cone)) + np.interp(cone, polars, unwound)
    across, pitch = np.hypot(points[:, 0], points[:, 1]), math.tau / teeth
    folded = np.abs((np.arctan2(points[:, 1], points[:, 0]) + pitch / 2) % pitch - pitch / 2)
    return (folded - half + np.interp(polar_of(points), polars, unwound)) * across


def polar_of(points):
    return np.arctan2(np.hypot(points[:, 0], points[:, 1]), -points[:, 2])


def nearest_thread(points, keys, addendum):
    """For points on the far side of a wheel's first gap: the least room to the thread, along the worm, as they turn.

    Also after how many pitches it is least, and at what radius of the worm. The thread is drawn from its definition.
    """
    (starts, teeth), m, slope = keys["teeth"], keys["module"], math.tan(math.radians(keys.get("pressure_angle", 20)))
    diameter, backlash = keys["worm_diameter"], keys["backlash"]
    lead, pitch = starts * math.pi * m * (-1 if keys.get("hand") == "left" else 1), math.pi * m
    flat = points[:, 0] + 1j * points[:, 1]
    flat = flat * cmath.rect(1, -math.pi / teeth)
    turns = np.linspace(-1, 1, 1201)[:, None] * math.acos(1 - 8 / teeth) * 0.9
    turned = flat * np.exp(1j * turns)
    across, heights = (diameter + m * teeth) / 2 - turned.real, points[:, 2]
    radii = np.hypot(across, heights)
    off_middle = turned.imag - turns * m * teeth / 2 - lead * np.arctan2(heights, across) / math.tau
    room = off_middle - (pitch / 4 - backlash / 4 - (radii - diameter / 2) * slope)
    room[radii > diameter / 2 + addendum] = np.inf
    at, each = room.argmin(axis=0), np.arange(len(points))
    return room[at, each], turns[at, 0] * teeth / math.tau, radii[at, each]
