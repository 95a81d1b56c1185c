"""The reported bending stress, against finite elements on the written outlines."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from geartrain.hardware.materials import Material
from geartrain.joints.mesh.teeth import allowable_pressure, crushing_force
from geartrain.keys.values import Toothing
from geartrain.teeth.forms import cut_row
from geartrain.teeth.strength.sharing import share_row
from tests import measure
from tests.joints.elastic import Tooth
from tests.teeth.rings import RingPair, with_ring
from tests.tools import stage, train

MODULE, FACE, INSTANTS = 1.5, 8, 10


def contacts(pair, pitches):
    """Each place where the pinion's leading flanks touch the wheel, with the way that they push there."""
    pinion, wheel = pair.at(pitches)
    slips = 0.0, MODULE
    for _ in range(14):  # take up the play
        middle = sum(slips) / 2
        slips = (slips[0], middle) if shapely.intersects(*pair.at(pitches, middle)) else (middle, slips[1])
    pinion, wheel = pair.at(pitches, slips[0])
    for patch in shapely.get_parts(pinion.exterior.intersection(wheel.buffer(0.0025))):
        if patch.length > 0.08:  # a corner that only grazes touches over less
            start, stop = measure.points(patch)[[0, -1]]
            yield complex(*patch.interpolate(0.5, normalized=True).coords[0]), 1j * (stop - start) / abs(stop - start)


def finite_element_stresses(pair, outlines):
    """For each newton along the pitch circle. Pairs in contact share it by the model's own stiffness."""
    teeth = [Tooth(outline, gear["teeth"], MODULE) for outline, gear in zip(outlines, pair.gears, strict=True)]
    centers = [complex(*gear["center"]) for gear in pair.gears]
    worst = np.zeros(2)
    for pitches in (np.arange(INSTANTS) + 0.5) / INSTANTS:
        found = []
        for point, normal in contacts(pair, pitches):
            each = []
            # The teeth push each other out of mesh, and a pinion toward its ring's axis.
            parting = teeth[1].sense * (centers[0] - centers[1])
            on_pinion = normal if (normal / parting).real > 0 else -normal
            for tooth, gear, center, inward in zip(teeth, pair.gears, centers, (on_pinion, -on_pinion), strict=True):
                spoke = point - center
                lean = (inward / spoke * abs(spoke)).real
                each.append(
                    (
                        *tooth.under(abs(spoke), -math.asin(lean)),
                        abs(spoke) * math.sqrt(1 - lean**2) / gear["pitch_radius"],
                    )
                )
            found.append(each)
        gives, stresses, leverages = np.array(found).T if found else np.zeros((3, 2, 0))
        forces = leverages[0] / gives.sum(axis=0)
        forces /= (forces * leverages[0]).sum()
        worst = np.maximum(worst, (forces * stresses).max(axis=1, initial=0))
    return worst / FACE


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize(
    ("teeth", "keys"),
    [
        ((12, 48), {}),
        ((10, 20), {"root_fillet": False}),
        ((12, 48), {"addendum": "1 module"}),
        ((12, 24), {"generating_radius": "2 module"}),
        ((12, 48), {"profile": "involute"}),
        ((14, 30), {"profile": "involute", "profile_shift": {"pinion": 0.4, "wheel": -0.2}}),
        ((10, 48), {"profile": "clock", "driver": "wheel"}),
    ],
    ids=str,
)
def test_bending_stress_is_within_a_fifth_of_finite_elements(project, teeth, keys):
    one = stage(*teeth, module=MODULE, thickness=FACE, efficiency=1, **keys)
    report = project.build(train(one, load={"output_torque": 0.1}, printer={"epsilon": 0.04}))
    (entry,) = report["stages"]
    force = 100 / list(entry["gears"].values())[-1]["pitch_radius"]
    reported = [entry[role]["stress"] for role in ("pinion", "wheel")]
    pair = measure.PlacedPair(project.built, report)
    outlines = [shapely.Polygon(measure.section(measure.load(project.part(g["part"])), 1).exterior) for g in pair.gears]
    assert reported == pytest.approx(force * finite_element_stresses(pair, outlines), rel=0.2)


@pytest.mark.grid(1)
@pytest.mark.parametrize(
    ("teeth", "keys"),
    [
        ((12, 18, 48), {}),
        ((15, 45), {"addendum": MODULE}),
        ((18, 48), {"profile": "involute"}),
        ((24, 57), {"profile": "involute", "shifts": (0, 1.9)}),
    ],
    ids=str,
)
def test_a_rings_bending_stress_is_near_finite_elements(teeth, keys):
    pair = RingPair(with_ring(teeth, module=MODULE, **keys), epsilon=0.04)
    pinion = affinity.translate(pair.outlines[0], -pair.gears[0]["center"][0])
    found = finite_element_stresses(pair, [pinion, affinity.rotate(pair.outlines[1], 180 / teeth[-1], (0, 0))])
    of_pinion, of_ring = np.array(share_row(pair.row)[-1].stresses) / FACE / found
    assert 0.8 < of_pinion < 1.2 and 0.85 < of_ring < 1.3


def test_sharing_raises_the_papers_teeth_and_a_sharp_root_lowers_them(project):
    def stress_over_lewis(**keys):
        one = stage(12, 48, module=MODULE, thickness=FACE, efficiency=1, **keys)
        pinion = project.check(train(one, load={"output_torque": 0.036}))["stages"][0]["pinion"]
        return pinion["stress"] * FACE * MODULE * pinion["form_factor"]  # the force is 1 N

    assert stress_over_lewis() < 0.6 and stress_over_lewis(root_fillet=False) > 1.2 * stress_over_lewis()


def involute_pair(teeth=(25, 50)):
    (sharing,) = share_row(cut_row(Toothing(teeth, 1, "involute", backlash=0)))
    return sharing


def test_flank_pressure_is_buckinghams_where_one_pair_carries_alone():
    # At the lowest point of single contact, with ρ₁ + ρ₂ = (r₁ + r₂) sin α and a normal force of 1 / cos α.
    alpha = math.radians(20)
    first = math.sqrt(13.5**2 - (12.5 * math.cos(alpha)) ** 2) - math.pi * math.cos(alpha)
    second = 37.5 * math.sin(alpha) - first
    assert involute_pair().pinch == pytest.approx((1 / first + 1 / second) / math.cos(alpha), rel=0.12)


def test_the_force_that_crushes_is_hertzs():
    # Shigley's elastic coefficient for steel on steel is 191 √MPa, so that p = 191 √(pinch × force / face).
    steel, sharing = Material("steel", 300, 7.85, modulus=207_000 * (1 - 0.35**2) / (1 - 0.3**2)), involute_pair()
    pressure = 191 * math.sqrt(sharing.pinch * crushing_force(sharing.pinch, steel, steel))
    assert pressure == pytest.approx(allowable_pressure(steel), rel=0.005)


def test_sliding_and_separating_are_the_textbooks_on_involutes():
    alpha = math.radians(20)
    parts = [
        (math.sqrt((z / 2 + 1) ** 2 - (z / 2 * math.cos(alpha)) ** 2) - z / 2 * math.sin(alpha))
        / (math.pi * math.cos(alpha))
        for z in (25, 50)
    ]
    loss = math.pi * (1 / 25 + 1 / 50) * (1 - sum(parts) + parts[0] ** 2 + parts[1] ** 2)
    assert involute_pair().sliding == pytest.approx(loss, rel=0.1)
    assert involute_pair().separating == pytest.approx(math.tan(alpha), rel=0.01)
