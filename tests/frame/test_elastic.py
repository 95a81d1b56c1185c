"""A lid, a carrier and a wall as they are written, each against a finite-element model, to within 30%."""

import re

import numpy as np
import pytest

from geartrain.joints.slewing import Slewing
from tests import measure
from tests.joints.sets import coarse, elements, joints_of, planetary
from tests.tools import Project, by_name
from tests.voxels import Elastic, von_mises

pytestmark = pytest.mark.xdist_group("elastic")
FLANGE = {"flange": {"screws": 6, "size": "M3", "circle": 20}}
SPEC = coarse(
    planetary(12, 24, efficiency=1, arbor=FLANGE), input={"bore": "nema17"}, frame={"bearings": "auto", "feet": False}
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("elastic"))
    return project, project.build(SPEC)


def model(built, name, size):
    project, report = built
    own = Elastic(measure.load(project.part(name), by_name(report["parts"])[name]["placement"]), size)
    return own, np.hypot(*own.nodes.T[:2]), own.nodes[:, 2]


def rated(built, part, mode):
    """The stress for each N·mm on the output, and the sizes that the element's sentence gives."""
    (found,) = elements(built[1], part, mode)
    *sizes, allowed = map(float, re.findall(r"\d[\d.]*", found["basis"]))
    return allowed / (1000 * found["torque_capacity"]), sizes


@pytest.mark.slow
def test_a_lid_under_a_moment(built):
    """Its rim stands on the wall, and the bearing's outer ring tilts its boss."""
    (seat,) = joints_of(built[0].load(SPEC).machine, Slewing)
    (member,), (thickness, inner, outer) = seat.members, rated(built, "frame-lid", "plate")[1]
    lid, radii, z = model(built, "frame-lid", thickness / 3 + 1e-4)
    bearing = (radii < seat.track.outside + lid.size / 2) & (z > seat.low) & (z < seat.rib[0] + lid.size)
    angle, stress = lid.turned((radii > outer / 2 - lid.size) & (z < z.min() + 1.5 * lid.size), bearing, (0, 1, 0))
    web = (np.hypot(*lid.middles.T[:2]) > inner / 2) & (np.hypot(*lid.middles.T[:2]) < outer / 2) & (lid.full > 0.7)
    at_the_face = 1.5 * np.abs(stress[web, 0, 0]).max()  # the outer cubes' middles are two thirds of the way there
    assert member.tilt == pytest.approx(at_the_face, rel=0.3)
    assert member.tilt**2 * member.strained == pytest.approx(angle, rel=0.3)


@pytest.mark.slow
def test_a_carrier_under_torque(built):
    """The pins hold the cage, and the cover drags the tops of its posts round. The cage takes half of the torque."""
    (ours, (diameter, height)), (cage, _, z) = rated(built, "set-cage", "carrier posts"), model(built, "set-cage", 1.5)
    pins = [each for each in built[1]["hardware"] if each["name"].startswith("set-cage:pin")]
    apart = np.min([np.hypot(*(cage.nodes - np.array(pin["placement"])[:3, 3]).T[:2]) for pin in pins], axis=0)
    _, stress = cage.turned(apart < 3 + cage.size / 2, z > z.max() - 0.1, (0, 0, 1), along=(1, 1, 0))
    # The stress in the sharp corner at a foot has no limit as the cubes shrink. So it is read a quarter of the way up,
    # and is carried on to the foot and to the surface.
    levers = z.max() - cage.middles[:, 2]
    posts = (np.abs(levers - 0.75 * height) < cage.size / 2) & (cage.full > 0.5)
    pulled = np.abs(stress[posts, 2, 2] * height / levers[posts]).max() / 2 * diameter / (diameter - cage.size)
    assert ours == pytest.approx(pulled, rel=0.3)


@pytest.mark.slow
def test_a_wall_under_torque(built):
    """The thinnest part of the ring's wall is sheared most, between its lugs."""
    ours, (wall, _, z) = rated(built, "set-ring", "walls")[0], model(built, "set-ring", 1.8)
    _, stress = wall.turned(z < z.min() + 0.1, z > z.max() - 2 * wall.size, (0, 0, 1))
    sheared = np.quantile(von_mises(stress)[wall.full > 0.9], 0.99) / 3**0.5
    assert ours == pytest.approx(sheared, rel=0.3)
