"""Values as people write them: each is read rightly and passes the editor schema, or is refused with its cause."""

import math
import re
import time
from dataclasses import replace

import pytest
from jsonschema import Draft202012Validator

from geartrain.hardware.materials import MATERIALS
from geartrain.hardware.motors import MOTORS
from geartrain.keys.fittings import Bore
from geartrain.keys.scalars import Wrong, parse_count, parse_tooth_count, parse_word
from geartrain.keys.settings import parse_torque
from geartrain.keys.tooth_size import parse_circular_pitch, parse_diametral_pitch, parse_module
from geartrain.spec.schema import json_schema
from tests.tools import ROOT, stage, train

SCHEMA = Draft202012Validator(json_schema())
HUB = {"diameter": 16, "length": 8}

# For each key: a spec that holds a value there, and where the value ends up.
PLACES = {
    "thickness": (lambda v: train(stage(thickness=v)), "gearing.thicknesses.0"),
    "spread": (lambda v: train(stage(spread=v)), "gearing.toothing.spread"),
    "module": (lambda v: train(stage(module=v)), "gearing.toothing.module"),
    "wheel": (lambda v: train(stage(wheel=v)), "gearing.toothing.teeth.1"),
    "angle": (lambda v: train(stage(angle=v)), "gearing.angles.0"),
    "profile": (lambda v: train(stage(20, 30, profile=v)), "gearing.toothing.profile"),
    "bore": (lambda v: train(stage(20, 60, thickness=9, arbor={"bore": v})), "arbor.bore"),
    "set_screw": (
        lambda v: train(stage(arbor={"bore": 5, "hub": HUB | {"set_screw": v}})),
        "arbor.hub.set_screw.size",
    ),
    "bed": (lambda v: train(printer={"bed": v}), "printer.bed"),
    "torque": (lambda v: train(load={"output_torque": v}), "load.output_torque"),
    "speed": (lambda v: train(load={"input_rpm": v}), "load.input_rpm"),
    "power": (lambda v: train(load={"input_watts": v}), "load.input_watts"),
    "material": (lambda v: train(material=v), "material.name"),
    "stress": (lambda v: train(material={"allowable_stress": v}), "material.allowable_stress"),
    "density": (lambda v: train(material={"allowable_stress": 9, "density": v}), "material.density"),
}


def read(project, key, value):
    make, path = PLACES[key]
    assert SCHEMA.is_valid(make(value)), f"the schema refuses {value}"
    spec = project.load(make(value)).values
    found = spec if path.startswith(("printer", "load", "material")) else spec.stages[0]
    for step in path.split("."):
        found = found[int(step)] if step.isdigit() else getattr(found, step)
    return found


def cases(*rows):
    return [pytest.param(key, value, right, id=f"{key}: {value}") for key, right, *values in rows for value in values]


EXACT = cases(
    ("thickness", 6.35, "1/4 in", "1/4in", '0.25"', "¼ in", "¼″", "0.25”", "0.25''", ".25 IN.", "250 thou", "“6.35”"),
    ("thickness", 31.75, "1 1/4 in", '1-1/4"', "1¼″", "1 ¼ inches", "1–1/4”", "1¹⁄₄ in", "5/4 in", "“1 1/4””"),
    ("thickness", 12, "1.2 cm", "12 millimetres", "6 modules", "12\xa0mm"),
    ("thickness", 0.5, "500 µm", "500 μm", "500um", "500 microns", "1/2 mm", "1/4 module"),
    ("spread", -0.396875, "-1/64 in", "−1/64″"),
    ("bed", (220, 220, 250), "220x220x250", "220 x 220 x 250 mm", "22×22×25 cm", "220*220*250", "220, 220, 250"),
    ("bed", (220, 220, 250), "220mm X 220mm X 25cm", ["22 cm", 220, "250 mm"]),
    ("bed", (203.2, 215.9, 254), "8 x 8 1/2 x 10 in", '8" x 8½" x 10"'),
    ("bed", (8, 8, 254), [8, 8, "10 in"]),
    ("module", 1.5, "1.5", "1.5 mm", "M1.5", "m 1.5", "m=1.5", "mod 1.5", "Module 1.5", "1.5M", "1.5 mod"),
    ("module", 0.529166666667, "48DP", "48 DP", "48P", "48 pitch", "48-pitch", "DP48", "48 D.P."),
    ("module", 1.27, "0.05 in", "20 dp"),
    ("wheel", 45, "45T", "45 t", "45 teeth"),
    ("angle", 14.5, "14 1/2", "14½°", "14-1/2 deg", "14.5º", "14.5 Degrees"),
    ("angle", -22.5, "-22 1/2"),
    ("profile", "involute", "Involute", "“involute”"),
    ("set_screw", "M3", "m3", "M 3", "M-3"),
    ("set_screw", "M2.5", "m2.5"),
    ("torque", 0.4, "0.4 N·m", "0.4Nm", "0.4 n m", "40 N·cm", "40Ncm", "40 N.cm", "400 N-mm", "400 mN*m", "400 mNm"),
    ("speed", 120, "120 RPM", "120 r/min", "2 rps", "2 rev/s", "7200 rph", "720 °/s", "120 turns per minute"),
    ("speed", 0.025, "36 turns a day", "36 rev/day", "1.5 turns an hour", "1/40"),
    ("power", 250, "250 W", "250 watts", "0.25 kW", "250000 mW"),
    ("stress", 17, "17 MPa", "17 mpa", "17 N/mm²", "17 N/mm2", "17 N/mm^2"),
    ("density", 1.24, "1.24 g/cm³", "1.24 g/cm3", "1.24 g/cc", "1240 kg/m³"),
    ("material", "abs", "ABS"),
    ("material", "asa", "ASA"),
    ("material", "pc", "PC", "Polycarbonate"),
    ("material", "petg", "PET-G", "pet g"),
    ("material", "nylon", "PA", "PA12", "Nylon 6"),
    ("material", "nylon-cf", "PA-CF", "nylon_cf", "PA6-CF", "PAHT-CF", "carbon fibre nylon", "Carbon-Fiber Nylon"),
    ("material", "resin", "Resin", "SLA resin"),
    # ISO 273's close fit is 5.3 mm for M5, 2.7 for M2.5 and 13 for M12; the printer's 0.2 comes on top.
    ("bore", Bore("round", 5, 0.5, bolt="M5"), "M5", "m5", "M 5", {"diameter": "M5"}),
    ("bore", Bore("round", 5, 0.3, bolt="M5"), {"diameter": "M5", "allowance": 0}),
    ("bore", Bore("round", 2.5, 0.4, bolt="M2.5"), "M2.5"),
    ("bore", Bore("round", 12, 1.2, bolt="M12"), "M12"),
    ("bore", Bore("round", 6.35, 0.2), '1/4"', "¼ in", "Ø6.35", "⌀ 1/4 in"),
    ("bore", Bore("bearing", 8, 0.2, bearing="608"), "608ZZ", "608-2RS", "608 RS", "6082RS", "608 bearing"),
    ("bore", Bore("bearing", 5, 0.2, bearing="625"), "625zz", {"bearing": "625-2Z"}, {"bearing": 625}),
    ("bore", Bore("flat", 5, 0.2, 4.5, motor=MOTORS["nema17"]), "NEMA 17", "Nema-17", {"motor": "NEMA 17"}),
    ("bore", Bore("flats", 5, 0.2, 3, motor=MOTORS["28byj-48"]), "28BYJ48", "28 BYJ 48", {"motor": "28byj48"}),
    ("bore", Bore("round", 3.175, 0.2, motor=MOTORS["rs-540"]), "RS540", "540 motor", {"motor": {"like": 540}}),
    ("bore", Bore("round", 5, 0.2, motor=MOTORS["rs-775"]), "RS-775", "775 DC motor", {"motor": 775}),
    ("bore", Bore("bearing", 3, 0.2, bearing="MR63"), "MR63", "mr 63", "MR63ZZ", "MR63-2RS", {"bearing": "mr63"}),
    ("bore", Bore("bearing", 15, 0.2, bearing="6902"), "6902RS", "69022RS", "6902-2Z", {"bearing": 6902}),
)


@pytest.mark.parametrize(("key", "value", "right"), EXACT)
def test_a_spelling_has_its_exact_value(project, key, value, right):
    assert read(project, key, value) == right


# The seven-digit factors of NIST Special Publication 811, appendix B, and angles from a turn of 2π.
CONVERTED = cases(
    ("torque", 9.80665e-2, "1 kg·cm", "1 kgf·cm", "1kgcm", "1 Kg.cm", "1 kg-cm", "1 kg cm", "1 kg⋅cm", "1000 g·cm"),
    ("torque", 7.061552e-3, "1 oz·in", "1 in·oz", "1 oz-in", "1 ozf*in", "1 oz. in."),
    ("torque", 1.129848e-1, "1 lb·in", "1 in-lbs", "1 lbf in"),
    ("torque", 1.355818, "1 ft·lb", "1 lb-ft", "1 ftlb"),
    ("power", 7.456999e2, "1 hp", "1 HP"),
    ("power", 7.456999e2 / 4, "1/4 hp"),
    ("stress", 6.894757, "1000 psi", "1 ksi"),
    ("speed", 60, f"{math.tau} rad/s"),
    ("angle", 90, f"{math.tau / 4} rad"),
)


@pytest.mark.parametrize(("key", "value", "right"), CONVERTED)
def test_a_unit_has_its_published_factor(project, key, value, right):
    assert read(project, key, value) == pytest.approx(right, rel=5e-7)


REFUSED = cases(
    ("thickness", "`1/4` could be inches or mm; write `1/4 in` or `0.25`", "1/4"),
    ("thickness", "could be inches or mm", "1¼", "1 1/4"),
    ("thickness", "`m` could mean metres or modules", "2 m", "0.5m"),
    ("thickness", "millimetres or thousandths of an inch", "10 mil"),
    ("thickness", "feet", "1/4'"),
    ("thickness", "could be `1 1/4` without its space; write `1 1/4` or `2.75`", "11/4 in", "11⁄4″"),
    ("thickness", "not less than 1", "1 5/4 in"),
    ("thickness", "divides by zero", "1/0 in"),
    ("thickness", "not a finite number", "5-", "5..", "1.5/2 in", "1/4/2024", "5 6", "1 ft 2 in"),
    ("thickness", "`kg` is not a unit that this key takes; use mm, cm, µm, in, thou, module, or no unit", "2 kg"),
    ("bed", "three lengths", "220x220", "220", "220x220x", "1x2x3x4", {"x": 220}),
    ("bed", "only some sides", "22 cm x 220 x 250"),
    ("bed", "has a comma", "22,5 x 22 x 25 cm"),
    ("bed", "could be inches or mm", "8 x 8 1/2 x 10"),
    ("module", "metres or modules", "2 m"),
    ("module", "has a comma", "M1,5"),
    ("module", "0 DP is out of range; give a value from 0.127 to 508 DP", "0 DP"),
    ("module", "circular pitch", "CP5"),
    ("wheel", "is a fraction, not a count", "40/2"),
    ("wheel", "`mm` is not a unit", "45 mm"),
    ("set_screw", "`M2,5` has a comma; write `M2.5`", "M2,5"),
    ("bore", "`M2,5` has a comma; write `M2.5`", "M2,5"),
    ("bore", "would be a 608 mm hole", "608", "“608”"),
    ("bore", "is not a bolt size; use one of M1.6, M2,", "M9", "M1-6"),
    ("bore", "no motor or bearing in the catalogue", "NEMA 34", "6301ZZ", "MR999", "35BYJ46", "380 motor"),
    ("bore", "mm hole; for the bearing, write", "624", "688", "6001"),
    ("bore", "would be a 775 mm hole; for the motor, write `{motor: 775}` or `rs-775`", "775"),
    ("bore", "no bearing in the catalogue; use one of the series MR52 to MR148, 6", {"bearing": "6301ZZ"}),
    ("bore", "no motor in the catalogue; use one of nema14, .* or describe it", {"motor": "NEMA 34"}),
    ("bore", "the M5 bolt is round, and has no `flat`", {"diameter": "M5", "flat": 4.5}),
    ("torque", "`kg/cm` is a common misprint: .*; write `kg·cm`", "13 kg/cm"),
    ("torque", "misprint: .*; write `oz·in`", "60 oz/in"),
    ("torque", "is a force", "20 kg"),
    ("torque", "0 N·m is out of range", "0 kg·cm"),
    ("power", "could mean mega or milli; write `mW`", "5 MW"),
    ("speed", "use rpm, rps, rph, turns/day, rad/s, °/s, or no unit", "50 Hz"),
    ("speed", "thousands separator", "1,500 rpm"),
    ("material", "no figures for a material called .*tensile", "PLA-CF", "carbon fibre", "TPU"),
)


@pytest.mark.parametrize(("key", "value", "said"), REFUSED)
def test_a_doubtful_value_is_refused_with_its_cause(project, key, value, said):
    (problem,) = project.problems(PLACES[key][0](value))
    assert re.search(said, problem), problem


@pytest.mark.parametrize("key", PLACES)
@pytest.mark.parametrize("value", ["big", "5 bananas", "M", "1/", "x x x", "5 5 5"])
def test_the_schema_and_the_reader_refuse_nonsense(project, key, value):
    spec = PLACES[key][0](value)
    assert not SCHEMA.is_valid(spec) and len(project.problems(spec)) == 1


@pytest.mark.grid(4)
@pytest.mark.parametrize("key", PLACES)
def test_a_long_value_is_refused_quickly(project, key):
    started = time.process_time()
    for run in ("1", " ", "1 ", "1,", "1/", "-", "¹", "x"):
        for spec in (PLACES[key][0](f"{start}{run * 20_000}?") for start in ("1", "M1")):
            assert not SCHEMA.is_valid(spec) and len(project.problems(spec)[0]) < 400
    assert time.process_time() - started < 5


def test_the_three_tooth_sizes_agree():
    assert parse_diametral_pitch("48") == parse_diametral_pitch("48 DP") == parse_module("48P")
    assert parse_circular_pitch(f"{math.pi / 48} in") == pytest.approx(parse_module("48P"), rel=1e-11)
    assert parse_circular_pitch("5") == pytest.approx(1.591549, rel=1e-6)
    for parse, value in ((parse_diametral_pitch, "48 mm"), (parse_circular_pitch, "1/4"), (parse_circular_pitch, "0")):
        with pytest.raises(Wrong):
            parse(value)


def test_the_parsers_serve_outside_a_spec():
    assert (parse_torque("40 N·cm"), parse_tooth_count("45T"), parse_count("3", 1, 5)) == (0.4, 45, 3)
    with pytest.raises(Wrong, match="not a unit"):
        parse_count("3T", 1, 5)


def test_a_spelling_that_two_words_share_picks_neither():
    assert parse_word("re-sign", ("re-sign", "resign")) == "re-sign"
    with pytest.raises(Wrong):
        parse_word("re sign", ("re-sign", "resign"))


def test_a_material_keeps_its_name_beside_one_with_equal_figures(project, monkeypatch):
    monkeypatch.setitem(MATERIALS, "asa", replace(MATERIALS["pla"], name="asa"))
    assert project.load(train(material="ASA")).values.material.name == "asa"


def test_own_figures_take_only_the_names_that_saved_reports_have(project):
    mappings = {"allowable_stress": 16.7}, {"allowable_stress": 11.1, "density": 1.12}
    assert [project.load(train(material=each)).values.material.name for each in mappings] == ["pla", "custom"]


def test_each_allowable_stress_is_a_third_of_the_documented_strength():
    names, strengths = re.search(
        r"^\| `material` (.*)\n.*\n\| MPa (.*)", (ROOT / "docs/loads.md").read_text(), re.M
    ).groups()
    listed = dict(zip(re.findall("`(.+?)`", names), re.findall(r"\| ([\d.]+)", strengths), strict=True))
    assert {name: each.allowable_stress for name, each in MATERIALS.items()} == {
        name: round(float(strength) / 3, 1) for name, strength in listed.items()
    }


def test_inch_marks_need_no_yaml_quotes(project):
    text = 'stages: [{teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 1/4", gap: 1/16"}]'
    (first,) = project.load(text).values.stages
    assert (first.gearing.thicknesses[0], first.gap) == (6.35, 1.5875)
