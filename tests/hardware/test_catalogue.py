"""Samples of each table against the sources that it names, and rules that every entry keeps."""

import math
from dataclasses import astuple
from itertools import pairwise

import pytest
from jsonschema import Draft202012Validator

from geartrain.hardware.bearings import BEARING_SUFFIXES, BEARINGS
from geartrain.hardware.collars import COLLARS
from geartrain.hardware.keys import KEYS, key_for
from geartrain.hardware.materials import MATERIALS, STEEL, Material
from geartrain.hardware.motors import MOTORS
from geartrain.hardware.screws import SCREWS
from geartrain.hardware.threads import METRIC_BOLTS
from geartrain.keys.bearing_names import bearing_form, find_bearing


def ascending(values):
    return len(values) > 1 and all(low < high for low, high in pairwise(values))


@pytest.mark.parametrize(
    ("name", "side", "length", "boss_radius", "boss_height", "shaft", "shaft_length", "pitch"),
    [  # NopSCADlib
        ("nema14", 35.2, 36, 11, 2, 5, 21, 26),
        ("nema23", 56.4, 51.2, 19.05, 1.6, 6.35, 24, 47.1),
    ],
)
def test_steppers(name, side, length, boss_radius, boss_height, shaft, shaft_length, pitch):
    motor = MOTORS[name]
    assert (motor.width, motor.length, motor.boss / 2, motor.boss_height) == (side, length, boss_radius, boss_height)
    assert (motor.shaft, motor.shaft_length) == (shaft, shaft_length)
    assert math.dist(*motor.holes[:2]) == pytest.approx(pitch, abs=0.05)


def test_other_motors():
    nema17, geared, can = MOTORS["nema17"], MOTORS["28byj-48"], MOTORS["rs-775"]
    assert (nema17.shaft - nema17.flat, nema17.flat_length, nema17.hole_depth) == (0.5, 15, 4.5)  # MCAD
    assert (geared.width, geared.length, math.dist(*geared.holes), geared.offset) == (28, 19, 35, 8)  # NopSCADlib
    assert (geared.boss, geared.boss_height, geared.shaft_length, geared.flat_length) == (9, 1.5, 10, 6)
    assert (can.width, can.shaft_length, can.boss, math.dist(*can.holes), can.screw) == (44.4, 21.1, 17.6, 29, "M4")


def test_inset_is_the_distance_to_the_bodys_edge():
    assert [MOTORS["28byj-48"].inset(*point) for point in ((8, 0), (0, 0), (8, 17.5))] == [14, 6, -3.5]
    assert [MOTORS["n20"].inset(*point) for point in ((0, 0), (4.5, 0), (9, 9))] == [5, 1.5, -5]


@pytest.mark.parametrize(
    ("name", "figures"),
    {  # SKF's, with C0 in kN, from cq_warehouse; the 688 is its 628/8-2Z, and the 6800 its 61800
        "623": (3, 10, 4, 0.18),
        "625": (5, 16, 5, 0.38),
        "608": (8, 22, 7, 1.37),
        "688": (8, 16, 5, 0.57),
        "695": (5, 13, 4, 0.335),
        "6000": (10, 26, 8, 1.96),
        "6800": (10, 19, 5, 0.83),
        "6900": (10, 22, 6, 1.27),
    }.items(),
)
def test_bearings(name, figures):
    assert astuple(BEARINGS[name])[:4] == pytest.approx((*figures[:3], 1000 * figures[3]))


def test_a_bearings_number_gives_its_size():
    for name, bearing in BEARINGS.items():
        assert 0 < bearing.bore < bearing.outside - 2 and 0 < bearing.width < bearing.outside, name
        # Balls fill a like share of every section, so a slipped digit of a rating shows.
        assert 1 < bearing.static_rating / (bearing.outside**2 - bearing.bore**2) < 6, name
        if name.startswith("MR"):
            assert name == f"MR{bearing.outside:g}{bearing.bore:g}"
        else:
            code = int(name[2:])
            assert bearing.bore == (code if len(name) == 3 else (10, 12, 15, 17)[code] if code < 4 else 5 * code), name


def test_every_bearing_is_found_under_every_suffix():
    schema = Draft202012Validator(bearing_form())
    for name in BEARINGS:
        for text in (name, *(name + suffix for suffix in BEARING_SUFFIXES)):
            assert find_bearing(text) == name and schema.is_valid(text), text


@pytest.mark.parametrize(
    ("name", "pitch", "head", "keys", "nut", "tap_drill"),
    [  # FreeCAD's Fasteners workbench for pitch and head; bd_warehouse and cq_warehouse for the rest
        ("M1.6", 0.35, (3, 1.6), (1.5, 0.7), (3.2, 1.3), 1.25),
        ("M3", 0.5, (5.5, 3), (2.5, 1.5), (5.5, 2.4), 2.5),
        ("M5", 0.8, (8.5, 5), (4, 2.5), (8, 4.7), 4.2),
        ("M10", 1.5, (16, 10), (8, 5), (16, 8.4), 8.5),
    ],
)
def test_screws(name, pitch, head, keys, nut, tap_drill):
    screw = SCREWS[name]
    assert (screw.pitch, screw.tap_drill, (screw.head_diameter, screw.head_height)) == (pitch, tap_drill, head)
    assert ((screw.key, screw.set_key), (screw.nut_flats, screw.nut_thickness)) == (keys, nut)


def test_a_threads_stress_area():
    assert SCREWS["M8"].stress_area == pytest.approx(36.61, abs=0.005)


def test_every_screw_is_possible():
    for name, screw in SCREWS.items():
        assert METRIC_BOLTS[name] is screw and screw.tap_drill == pytest.approx(screw.diameter - screw.pitch, abs=0.06)
        assert ascending((screw.set_key, screw.tap_drill, screw.diameter, screw.clear_hole, screw.insert_hole)), name
        assert ascending((screw.key, screw.clear_hole, screw.head_diameter)) and screw.clear_hole < screw.nut_flats
        assert ascending(screw.lengths) and ascending(screw.set_lengths), name
    assert ascending([bolt.diameter for bolt in METRIC_BOLTS.values()])


def test_keys():
    # bd_warehouse
    assert [astuple(key_for(shaft))[:4] for shaft in (8, 9, 25)] == [(2, 2, 1, 1.2), (3, 3, 1.4, 1.8), (8, 7, 3.3, 4)]
    assert key_for(8).lengths == (6, 8, 10, 12, 14, 16, 18, 20)
    assert key_for(6) is key_for(30.1) is None
    for key in KEYS.values():
        assert ascending(key.lengths) and 0 < key.hub_depth + key.shaft_depth - key.height < 0.4


def test_collars():
    # JW Winco's GN 705
    sample = {(5, 10, 6, "M3"), (8, 16, 8, "M4"), (12, 22, 12, "M6"), (30, 45, 16, "M8"), (50, 80, 18, "M10")}
    assert sample <= set(map(astuple, COLLARS)) and ascending([collar.bore for collar in COLLARS])
    for collar in COLLARS:
        thread = SCREWS[collar.screw].diameter
        assert thread < collar.width and collar.bore + thread < collar.outside, collar


def test_materials():
    # Strength across the layers and in their plane: Bambu Lab PC, PolyMide CoPA, and CNC Kitchen's PLA
    for name, across, along in (("pc", 34, 55), ("nylon", 43.3, 66.2), ("pla", 40, 60)):
        material = MATERIALS[name]
        assert material.layer_stress / material.allowable_stress == pytest.approx(across / along, abs=0.005)
    assert (STEEL.modulus, 2 * STEEL.allowable_stress) == (210_000, 235)
    for material in (*MATERIALS.values(), Material("custom", 8, 1.2)):
        assert ascending((0, material.bore_pressure, material.layer_stress, material.allowable_stress)), material
        assert 0 < material.steel_friction <= material.friction < 1 and material.bore_pv > 0


def test_a_small_pla_bore_at_a_motors_speed_is_too_fast():
    assert math.pi * 0.003 * 1500 / 60 > MATERIALS["pla"].bore_speed
