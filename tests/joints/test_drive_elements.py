"""Each link inside a cycloidal drive: worked by hand, and as the weakest of some drive."""

import math
import re

import numpy as np
import pytest

from geartrain.joints.slewing import Slewing
from geartrain.kinds.cycloidal.keys import DriveKeys, OutputPinKeys
from tests.analysis.reactions import on
from tests.joints.drives import (
    CIRCLE,
    DOWEL,
    FACE,
    HOLE_CIRCLE,
    HOLES,
    IDEAL,
    LOBES,
    PIN,
    E,
    K,
    drive,
    handbook_pins,
    hertz_force,
    rated,
    statics,
)
from tests.joints.sets import capacity, coarse, elements, joints_of, planetary, split_ring

SEAT = 16.7 / 3  # MPa
RING_PIN, OUTPUT_PIN = 4 / (K * LOBES * CIRCLE), 4 / (HOLES * HOLE_CIRCLE)  # the most on one, for 1 N·mm
ON_CAM = statics(0, 0)[1]


def test_one_disc_by_hand(project):
    found = rated(project, drive(discs=1, **IDEAL), load={"input_rpm": 300})
    forces, curvatures = handbook_pins(np.linspace(0.001, math.pi, 2000))
    hole = 2 * DOWEL + 2 * E + 0.2
    between, outer = HOLE_CIRCLE - hole, CIRCLE - E - PIN - HOLE_CIRCLE - hole / 2
    sliding = math.tau * E / 1000 * 315 / 60
    in_web = OUTPUT_PIN * 4 / math.pi * math.sqrt(hole / 2 / between**3) + ON_CAM / 3 / between
    by_hand = {
        ("d-disc-1", "flank pressure", "thickness"): hertz_force((forces * curvatures).max(), on_steel=False),
        ("d-disc-1", "hole pressure", "output_pins"): hertz_force(1 / DOWEL - 2 / hole, on_steel=True) / OUTPUT_PIN,
        ("d-disc-1", "bore pressure", "output_pins"): SEAT * 6 * FACE / OUTPUT_PIN,
        ("d-disc-1", "bore heating", "output_pins"): 0.03 / sliding * 6 * FACE / (OUTPUT_PIN / math.pi),
        ("d-disc-1", "ball bearing", "disc_bearing"): 1270 / ON_CAM,
        ("d-disc-1", "web", "output_pins.count"): 16.7 * FACE / in_web,
        ("d-disc-1", "web", "output_pins.circle"): 16.7 * FACE / (RING_PIN * 4 / math.pi * math.sqrt(hole / outer**3)),
        ("d-cam-1", "journal pressure", "disc_bearing"): SEAT * 17 * 5 / ON_CAM,
        ("d-cam-1", "journal pressure", "pin_circle"): SEAT * 8.14 * 7.1 / ON_CAM,
        ("d-cam-1", "plug", "pin_circle"): 6 * 16.7 * 7.1 * 4.7**2 / 12 * LOBES,
    }
    assert {link: found[link] for link in by_hand} == pytest.approx(by_hand, rel=0.015)


def test_the_quills_steel_and_its_plastic_share_the_bending_by_their_stiffness(project):
    stage = drive(discs=1, **IDEAL)
    report, found = project.check(coarse(stage)), rated(project, stage)
    (tip,), (cam,) = (each for each in on(report, "input", "bearing") if each.other == "d"), on(report, "input", "grip")
    on_tip, steel, plastic = np.linalg.norm(tip.force) / 1000, 210_000 * 5**4, 2580 * (8.14**4 - 5.2**4)
    moment = on_tip * (tip.point - cam.point)[2] * steel / (steel + plastic)
    by_hand = {
        ("d", "ball bearing", "pin_circle"): 260 / on_tip,
        ("input", "core bending", "pin_circle"): 117.5 * math.pi * 5**3 / 32 / moment,
    }
    assert {link: found[link] for link in by_hand} == pytest.approx(by_hand, rel=0.015)
    assert on_tip / ON_CAM == pytest.approx(0.5, abs=0.05)  # the cam is midway between the two bearings


def test_the_lobes_and_the_printed_pins_are_sheared_across_their_width(project):
    report = project.check(coarse(drive(discs=1, **IDEAL), load={"output_torque": 1}))
    (disc, pins), lever = report["stages"][0]["gears"].values(), 2 * E - PIN + 0.5
    shear, bending = math.sqrt(3) * RING_PIN / (2 * PIN * FACE), 6 * RING_PIN * lever / (FACE * (2 * PIN) ** 2)
    assert shear < pins["stress"] / 1000 < math.hypot(shear, bending)
    # A lobe is narrower than its pitch wherever it is pressed, and is nowhere sharper than a pin.
    assert shear * 2 * PIN / (math.tau * CIRCLE / LOBES) < disc["stress"] / 1000 < shear
    assert capacity(report, "d-disc-1", "lobe shear") == pytest.approx(1000 * 16.7 / disc["stress"])
    assert report["stages"][0]["torque_capacity"] == pytest.approx(capacity(report, "d-ring", "pin bending") / 1000)


def test_a_dowel_of_the_ring_is_a_beam_between_its_seats(project):
    """They are 5 deep, and 0.5 beyond the two discs, whose middles are 7.1 apart."""
    found, force, near, span = rated(project, drive(ring_pins="dowels", **IDEAL)), 0.58 * RING_PIN, 6.0, 19.1
    by_hand = {
        ("d-ring:pin-1", "pin bending", "pin_diameter"): 117.5 * math.pi * 2 / (force * near * (1 - near / span)),
        ("d-ring", "pin seat", "pin_diameter"): SEAT * 4 * 5 / (force * (1 - near / span)),
        ("d-ring-2", "pin seat", "pin_diameter"): SEAT * 4 * 5 / (force * (1 - near / span)),
    }
    assert {link: found[link] for link in by_hand} == pytest.approx(by_hand, rel=0.01)
    assert ("d-ring", "pin bending", "pin_diameter") not in found


def test_an_output_pin_is_a_cantilever_that_the_cage_helps(project):
    """The cage slides by the mean of the pins' deflections, and turns by the mean of those round the axis.

    It also hands them what the quill's foot puts on it.
    """
    stage, reach = drive(discs=1, output_pins={"count": 4}, **IDEAL), 3.5 / 7.4
    found, foot = rated(project, stage), on(project.check(coarse(stage)), "input", "bearing", "d-cage")
    caged = np.linalg.norm(sum(each.force for each in foot)) / 1000 / 4
    force, prop = 1 / HOLE_CIRCLE, reach**2 * (3 - reach) / 2 * (1 - 2 / 4)
    moment = force * (3.5 - prop * 7.4) + caged * 7.4
    by_hand = {
        ("d-cage:pin-1", "pin bending", "output_pins"): 117.5 * math.pi * 6**3 / 32 / moment,
        ("d", "pin seat", "output_pins"): 16.7 * 6 * 12 / (4 * (force * (1 - prop) + caged) + 6 * moment / 12),
        ("d-cage", "pin seat", "output_pins"): 16.7 * 6 * 5 / (4 * (force * prop + caged)),
    }
    assert {link: found[link] for link in by_hand} == pytest.approx(by_hand, rel=0.03)
    printed = rated(project, drive(discs=1, output_pins={"count": 4, "type": "printed"}, **IDEAL))
    assert printed["d-cage", "pin bending", "output_pins"] == pytest.approx(
        16.7 * 0.67 * math.pi * 6.75 / moment, rel=0.03
    )
    assert ("d-cage", "pin seat", "output_pins") not in printed


def test_discs_share_unequally(project):
    one, two, three = (rated(project, drive(discs=count, **IDEAL)) for count in (1, 2, 3))
    own = [link for link in one if link[0] in ("d-disc-1", "d-cam-1")]
    for found, share in ((two, 1.16 / 2), (three, 1.23 / 3)):
        assert len(own) > 8 and [found[link] * share for link in own] == pytest.approx(
            [one[link] for link in own], rel=2e-3
        )


def test_friction_multiplies_the_forces(project):
    found, (_, on_cam, on_pin, _) = rated(project, drive(discs=1, backlash=0)), statics(0.4, 0.4)
    ideal, flanks = rated(project, drive(discs=1, **IDEAL)), ("d-disc-1", "flank pressure", "thickness")
    assert found["d-disc-1", "ball bearing", "disc_bearing"] == pytest.approx(1270 / on_cam, rel=0.01)
    assert ideal[flanks] / found[flanks] == pytest.approx(on_pin / RING_PIN, rel=0.01) and on_pin > 1.5 * RING_PIN


def test_the_shaft_and_the_lid_take_what_the_quill_leaves(project):
    """One disc's whole load from the ring is shared by the two. The quill's own bearings spare the shaft most of it."""
    input = {"bore": {"diameter": 5, "flat": 4.5}}
    report = project.check(coarse(drive(discs=1, **IDEAL), input=input, frame={"bearings": "auto"}))
    inside, on_shaft, on_lid = (
        sum(complex(*each.force[:2]) for each in on(report, body, "bearing", other)) / 1000
        for body, other in (("input", "d"), ("input", "input"), ("frame-lid", "d"))
    )
    pull, holes = math.sqrt(ON_CAM**2 - 1 / (E * LOBES) ** 2), 4 / (math.pi * HOLE_CIRCLE)
    both = inside + on_shaft
    assert (both.real, abs(both.imag)) == pytest.approx((pull, 1 / (E * LOBES)), rel=0.01)
    assert abs(on_lid) == pytest.approx(abs(holes - inside), rel=0.01)
    assert abs(on_shaft) < ON_CAM / 4 and elements(report, "input:shaft", "shaft stress")


def test_plain_seats_drag_by_the_forces_on_them(project):
    """The flange's journal rubs under its force, and its shoulder and its retainer under its moment."""
    spec = coarse(drive(), input={"bore": {"diameter": 5, "flat": 4.5}}, frame={})
    report = project.check(spec)
    (lid,), (seat,) = on(report, "frame-lid", "bearing"), joints_of(project.load(spec).machine, Slewing)
    across, tilting = np.linalg.norm(lid.force[:2]), np.linalg.norm(lid.couple[:2])
    assert abs(lid.couple[2]) == pytest.approx(0.4 * (seat.track.radius * across + 4 / math.pi * tilting), rel=0.02)
    for each in on(report, "frame-floor", "bearing", "input:shaft"):
        assert abs(each.couple[2]) == pytest.approx(0.4 * 2.5 * np.linalg.norm(each.force[:2]), rel=0.02)


def test_a_quill_with_no_shaft_stands_in_two_bearings(project):
    report = project.check(coarse(planetary(efficiency=1), drive(discs=1, **IDEAL)))
    pushes = {
        part: sum(e.force for e in on(report, "set", "bearing") if e.other == part) / 1000 for part in ("d", "d-cage")
    }
    assert np.linalg.norm(sum(pushes.values())[:2]) == pytest.approx(ON_CAM, rel=0.02)  # the planets take the rest
    for part, rating in (("d-cage", 435), ("d", 260)):  # they are rated for the planets' side force too
        assert 0.999 < rating / capacity(report, part, "ball bearing") / np.linalg.norm(pushes[part][:2]) < 1.05


def free(pins, circle, thickness, discs, eccentricity, pin, output_pins, **keys):
    """With the rest of its sizes left to be chosen."""
    sizes = {"pin_circle": circle, "thickness": thickness, "eccentricity": eccentricity, "pin_diameter": pin}
    stage = {"name": "d", "kind": "cycloidal-drive", "teeth": {"pins": pins}, "discs": discs}
    return stage | sizes | {"output_pins": output_pins} | keys


NYLON, STRONG, ROLLERS = {"material": "nylon"}, {"material": {"allowable_stress": 100}}, {"rollers": True}
SLIM = {"disc_bearing": "6803", "efficiency": 0.3}
HEX = {"input": {"bore": {"hex": 12}}}
WEAKEST = [
    ("d-disc-1", "flank pressure", "thickness", drive(pin_diameter=2, thickness=3), {}),
    ("d-ring", "pin bending", "pin_diameter", free(12, 140, 20, 3, 3.6, 2, 6, efficiency=1), NYLON),
    ("d-ring:screw-1", "pin bending", "pin_diameter", free(12, 140, 20, 1, 3.6, 3, 6, ring_pins="screws"), STRONG),
    ("d-ring", "rim", "thickness", free(12, 140, 6, 1, 3.6, 16, 6, disc_bearing="6706"), NYLON),
    ("d-cage", "pin bending", "output_pins", drive(output_pins={"type": "printed", "diameter": 3}), {}),
    ("d-cage:screw-1", "pin bending", "output_pins", drive(output_pins={"type": "screws", "diameter": 3}), STRONG),
    ("d", "pin seat", "output_pins", drive(output_pins={"count": 3, "diameter": 3}), {}),
    ("d-disc-1", "hole pressure", "output_pins", free(12, 140, 6, 2, 3.6, 16, {"type": "screws"}, efficiency=1), {}),
    (
        "d-disc-1",
        "bore pressure",
        "output_pins",
        free(8, 100, 1.5, 3, 3.9, 12, 3, efficiency=1, disc_bearing="6705"),
        {"material": {"allowable_stress": 50}},
    ),
    (
        "d-roller-1",
        "bore pressure",
        "output_pins",
        free(30, 100, 1.5, 2, 0.8, 10, {"count": 14} | ROLLERS, efficiency=1, disc_bearing="6706"),
        NYLON,
    ),
    ("d-ring", "flank heating", "thickness", drive(), {"load": {"input_rpm": 3000}}),
    ("d-disc-1", "bore heating", "output_pins", drive(efficiency=0.9), {"load": {"input_rpm": 3000}}),
    (
        "d-roller-1",
        "bore heating",
        "output_pins",
        drive(output_pins={"diameter": 4} | ROLLERS, efficiency=0.9),
        {"load": {"input_rpm": 3000}},
    ),
    ("d-disc-1", "web", "output_pins.circle", drive(thickness=3, output_pins={"circle": 47.3}), NYLON),
    ("d-disc-1", "web", "output_pins.count", drive(thickness=2, output_pins={"count": 14, "circle": 42.6}), NYLON),
    ("d-disc-1", "ball bearing", "disc_bearing", free(21, 80, 8, 2, 1.05, 10, 14, efficiency=0.3), STRONG | HEX),
    ("d-cam-1", "journal pressure", "disc_bearing", free(30, 140, 6, 3, 1.1, 8, 6, efficiency=0.3), NYLON | HEX),
    ("d-cam-1", "journal pressure", "pin_circle", free(30, 110, 4, 3, 1.1, 6, ROLLERS, efficiency=0.3), NYLON),
    ("input", "core bending", "pin_circle", drive(thickness=15), {}),
    ("input", "journal pressure", "pin_circle", free(21, 100, 8, 1, 1.7, 6.25, 8, **SLIM), NYLON),
    ("d", "ball bearing", "pin_circle", free(21, 100, 3, 1, 1.7, 6.25, 8, **SLIM), STRONG),
]


@pytest.mark.grid(5)
@pytest.mark.parametrize(
    ("part", "mode", "key", "stage", "keys"), WEAKEST, ids=[" ".join(each[:3]) for each in WEAKEST]
)
def test_each_is_the_weakest_of_some_drive_and_all_name_its_own_keys(project, part, mode, key, stage, keys):
    report = project.check(coarse(stage, **keys | {"load": {"output_torque": 1e4, **keys.get("load", {})}}))
    weakest = report["load"]["weakest_element"]
    assert (weakest["part"], weakest["mode"], weakest["where"], weakest["key"]) == (part, mode, "d", key)
    bodies, own = {each["name"] for each in report["parts"] + report["hardware"]}, {*DriveKeys.model_fields}
    own |= {*OutputPinKeys.model_fields, *(f"output_pins.{name}" for name in OutputPinKeys.model_fields)}
    inside = [each for each in report["load"]["elements"] if each["where"] == "d"]
    assert {each["key"] for each in inside} <= own and {each["part"] for each in inside} <= bodies
    mends = " ".join(each["mend"] for each in report["findings"] if (each["code"], each["where"]) == ("overload", "d"))
    assert set() < set(re.findall(r"`([a-z]\w+)", mends)) <= own | {"load"}


def test_a_basis_names_a_role_in_words(project):
    bases = [each["basis"] for each in project.check(coarse(split_ring()))["load"]["elements"]]
    assert any("the output planet of set" in basis for basis in bases) and not any("_" in basis for basis in bases)
