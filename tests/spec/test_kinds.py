"""The kinds with a ring, and trains that mix kinds, as far as reading goes."""

import random
import re
import subprocess
import sys
from copy import copy

import pytest
import yaml
from jsonschema import Draft202012Validator

from geartrain.keys.fittings import Fittings
from geartrain.keys.values import Rim
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS
from geartrain.spec.read import read
from geartrain.spec.schema import json_schema
from geartrain.spec.validate import walk

SCHEMA = Draft202012Validator(json_schema())
PAIR = "teeth: [10, 20]"
INTERNAL = "kind: internal, teeth: [16, 48]"
PLANETARY = "kind: planetary, teeth: {sun: 12, planet: 18}"
SPLIT = "kind: split-ring, teeth: {sun: 12, planet: 18, output_planet: 15}"
SIZE = "module: 1, thickness: 8"


def spec(*stages, defaults="", size=SIZE, gears=()):
    lists = (
        f"{name}:\n" + "".join(f"- {{{keys}}}\n" for keys in items)
        for name, items in (("stages", stages), ("gears", gears))
        if items
    )
    return f"defaults: {{{size}, {defaults}}}\n" + "".join(lists)


def ring(keys, **more):
    return spec(gears=[f"kind: ring, teeth: 50, {keys}"], **more)


def sound(text):
    """What the reader takes, an editor must take too."""
    reading = read(text, "spec.yaml")
    assert not reading.problems
    SCHEMA.validate(yaml.safe_load(text))
    return reading.spec


def gearing(keys, **more):
    return sound(spec(keys, **more)).stages[0].gearing


def row(toothing):
    return toothing and (" ".join(toothing.roles), toothing.teeth, toothing.rings, toothing.module)


@pytest.mark.parametrize(
    ("keys", "driver"),
    [
        ("teeth: {pinion: 16, ring: 48}", "pinion"),
        ("teeth: {pinion: 16, annulus: 48}, driver: Annulus", "ring"),
        ("teeth: [48, 16]", "ring"),
        ("teeth: '16:48'", "pinion"),
    ],
)
def test_the_larger_count_is_the_ring(keys, driver):
    (stage,) = sound(spec(f"kind: internal, {keys}")).stages
    assert row(stage.gearing.toothing) == ("pinion ring", (16, 48), 1, 1)
    assert (stage.gearing.driver, stage.extra_arbors) == (driver, ())


def test_a_center_distance_gives_a_ring_its_module():
    pair = gearing(f"{INTERNAL}, center_distance: 24, angle: 30", size="thickness: 4 module")
    assert (pair.toothing.module, pair.size_from, pair.thicknesses, pair.angles) == (1.5, "distance", (6, 6), (30,))


def test_one_shift_serves_pinion_and_ring_unless_one_has_its_own():
    defaults = "profile: involute, profile_shift: 0.2"
    assert gearing(INTERNAL, defaults=defaults).toothing.shifts == (0.2, 0.2)
    assert gearing(INTERNAL + ", profile_shift: {ring: 0.5}", defaults=defaults).toothing.shifts == (0.2, 0.5)


PLAIN = ("sun planet ring", (12, 18, 48), 1, 1)
STEPPED = ("sun planet", (18, 66), 0, 1), ("ring_planet ring", (33, 117), 1, 1)


@pytest.mark.parametrize(
    ("kind", "teeth", "first", "step"),
    [
        ("planetary", "sun: 12, planet: 18", PLAIN, None),
        ("epicyclic", "sun: 12, ring: 48", PLAIN, None),
        ("Planetary", "planet: 18, annulus: 48", PLAIN, None),
        ("planetary", "sun: 12, planet: 18, ring: 50", ("sun planet ring", (12, 18, 50), 1, 1), None),
        ("planetary", "sun: 18, planet: 66, ring_planet: 33", *STEPPED),
        ("planetary", "sun: 18, ring: 117, ring_planet: 33", *STEPPED),
        ("planetary", "planet: 66, ring: 117, ring_planet: 33", *STEPPED),
        ("split ring", "sun: 12, ring: 48, output_planet: 15", PLAIN, ("output_planet output_ring", (15, 45), 1, 1)),
        (
            "Wolfrom",
            "sun: 12, ring: 48, output_planet: 17, output-ring: 48",
            PLAIN,
            ("output_planet output_ring", (17, 48), 1, 0.967741935484),
        ),
        (
            "split_ring",
            "sun: 12, planet: 24, output_ring: 57",
            ("sun planet ring output_ring", (12, 24, 60, 57), 2, 1),
            None,
        ),
    ],
)
def test_the_counts_that_are_left_out_follow(kind, teeth, first, step):
    values = gearing(f"kind: {kind}, teeth: {{{teeth}}}")
    assert (row(values.toothing), row(values.step)) == (first, step)
    assert dict(values.thicknesses) == dict.fromkeys(first[0].split() + (step[0].split() if step else []), 8)
    assert (values.planets, values.fixed, values.driver, values.planet_bore) == (3, "ring", "sun", None)


def test_an_involute_planet_is_rounded_down():
    assert gearing("kind: planetary, teeth: {sun: 10, ring: 49}, profile: involute").toothing.teeth == (10, 19, 49)


@pytest.mark.parametrize(
    ("keys", "members"),
    [("fixed: sun", ("sun", "ring")), ("fixed: arm", ("carrier", "sun")), ("driver: carrier", ("ring", "carrier"))],
)
def test_what_is_fixed_and_what_drives(keys, members):
    values = gearing(f"{PLANETARY}, {keys}")
    assert (values.fixed, values.driver) == members


def test_a_role_left_out_takes_the_default_or_the_greatest_thickness():
    own = PLANETARY + ", thickness: {sun: 10, planet: 6}"
    assert dict(gearing(own).thicknesses) == {"sun": 10, "planet": 6, "ring": 8}
    assert dict(gearing(own, size="module: 1").thicknesses)["ring"] == 10
    assert dict(gearing(own, size="module: 1, thickness: {ring_planet: 20}").thicknesses)["ring"] == 10


def test_a_step_has_its_own_shifts_and_the_stages_lengths():
    keys = "kind: planetary, teeth: {sun: 12, planet: 18, ring_planet: 20, ring: 80}, profile: involute"
    values = gearing(keys + ", profile_shift: {sun: 0.1, ring: 0.2}, backlash: 0.3 module")
    assert (values.toothing.shifts, values.step.shifts) == ((0.1, None), (None, 0.2))
    assert (values.step.module, values.step.backlash) == (0.5, 0.3)


@pytest.mark.parametrize(
    ("bore", "expected"),
    [("4", ("round", 4, None)), ("M3", ("round", 3, "M3")), ("{bearing: MR63}", ("bearing", 3, None)), ("null", None)],
)
def test_a_planets_bore_replaces_the_default(bore, expected):
    found = gearing(f"{PLANETARY}, planet_bore: {bore}", defaults="planet_bore: {diameter: 5}").planet_bore
    assert (found and (found.kind, found.size, found.bolt)) == expected


def test_each_kind_takes_its_own_share_of_the_defaults():
    defaults = (
        "kind: planetary, teeth: {pinion: 10, wheel: 20, sun: 12, annulus: 48}, planets: 4, angle: 30, fixed: sun, "
        "driver: wheel, arbor: {bore: 5, spokes: 4}"
    )
    stages = "", "kind: pair", "kind: internal", "kind: split-ring, teeth: {output_planet: 15}"
    planetary, pair, internal, split = sound(spec(*stages, defaults=defaults)).stages
    assert [each.gearing.toothing.teeth for each in (planetary, pair, internal)] == [(12, 18, 48), (10, 20), (10, 48)]
    assert [each.gearing.driver for each in (planetary, pair, internal, split)] == ["ring", "wheel", "pinion", "sun"]
    assert (planetary.arbor.spokes, planetary.arbor.bore.size, pair.arbor.spokes) == (None, 5, 4)
    assert (pair.gearing.angles, split.gearing.planets, split.gearing.fixed) == ((30,), 4, "ring")


def test_a_default_that_one_kind_cannot_use_is_no_fault_if_it_has_its_own():
    text = spec("", f"{INTERNAL}, profile: cycloid", f"{SPLIT}, profile: involute", defaults=f"{PAIR}, profile: clock")
    assert [stage.gearing.toothing.teeth for stage in sound(text).stages] == [(10, 20), (16, 48), (12, 18, 48)]


def test_an_arbor_is_a_stages_own_only_if_written_for_it_alone():
    text = spec(
        PLANETARY, PAIR + ", arbor: {bore: 3}", PLANETARY + ", arbor: {bore: 3}, repeat: 2", defaults="arbor: {bore: 5}"
    )
    assert [stage.own_arbor for stage in sound(text).stages] == [False, True, False, False]


def test_a_parts_fault_is_found_in_its_stage():
    source = sound(spec(PAIR, f"name: a, {PLANETARY}, planet_bore: M3")).source
    assert source.find("a-planet-2", "arbor.bore").label == "stages[1].planet_bore"
    assert source.find("a-ring", "teeth.ring").label == "stages[1].teeth"
    assert source.find("a", "module").label == "defaults.module"


def test_other_parts_do_not_count_as_stages():
    assert len(sound(spec(f"{PLANETARY}, repeat: 500")).stages) == 500


@pytest.mark.parametrize(
    ("keys", "toothing", "shifts", "rim"),
    [
        ("profile_shift: 0.2", ("gear", (50,), 1, 1), (0.2,), Rim()),
        ("mate: 20, profile_shift: 0.2, holes: 4", ("mate gear", (20, 50), 1, 1), (None, 0.2), Rim(holes=4)),
        (
            "mate: 20, profile: cycloid, outer_diameter: 3 in, holes: {screws: 6, size: m4, circle: 64}",
            ("mate gear", (20, 50), 1, 1),
            (),
            Rim(76.2, 6, "M4", 64),
        ),
    ],
)
def test_a_loose_ring(keys, toothing, shifts, rim):
    (gear,) = sound(ring(keys, defaults="arbor: {bore: 5}")).gears
    (blank,) = gear.blanks
    assert (row(blank.toothing), blank.toothing.shifts, gear.rim, gear.arbor) == (toothing, shifts, rim, Fittings())
    assert blank.toothing.roles[blank.index] == "gear"


@pytest.mark.parametrize("key", ["torque: 1", "slips_at: 1", "at: [30, 0]"])
def test_a_loose_gear_skips_the_defaults_of_an_arbor_in_a_train(key):
    text = spec(PAIR, f"{PAIR}, arbor: null", defaults=f"arbor: {{bore: 5, {key}}}", gears=["teeth: 30"])
    (gear,) = sound(text).gears
    assert gear.arbor == Fittings(sound(text).stages[0].arbor.bore)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (spec("kind: planetry, teeth: {sun: 12, planet: 18}"), r"kind: .*did you mean `planetary`"),
        (spec(PAIR, defaults="kind: wolfram"), "defaults.kind: `wolfram` is not a choice"),
        (spec(f"{PAIR}, planets: 3"), "takes no `planets`; add `kind: planetary`"),
        (spec("teeth: {sun: 12}"), "takes no `teeth.sun`; add `kind: planetary`"),
        (spec("teeth: {pinion: 12, annulus: 40}"), "add `kind: internal`"),
        (spec(PLANETARY + ", idler: {bore: 3}"), "remove it, or use `kind: pair`"),
        *((spec(f"{SPLIT}, {key}: 9"), f"takes no `{key}`: it") for key in ("z", "angle", "spread", "center_distance")),
        (spec(PLANETARY + ", arbor: {spokes: 4}"), "takes no `arbor.spokes`"),
        (spec(PLANETARY + ", arbor: {runs_on: input}"), "takes no `arbor.runs_on`"),
        (spec(PLANETARY, defaults="angle: 30"), "defaults.angle: no stage here takes `angle`"),
        (spec(PAIR, defaults="teeth: {sun: 12}"), "no stage here takes `teeth.sun`"),
        (spec(f"{PAIR}, profile: involute", PLANETARY, defaults="profile_shift: {sun: 0.2}"), "no stage here takes"),
        (spec(PAIR, PLANETARY, defaults="planest: 3"), "unknown key; did you mean `planets`"),
        (spec(PLANETARY, defaults="driver: wheel"), "use one of ring, sun, carrier"),
        (spec(PAIR, "kind: planetary", defaults=PAIR), r"stages\[1\]: `teeth` is missing"),
        *((spec(f"{keys}, profile: clock"), "profile: clock teeth only") for keys in (INTERNAL, PLANETARY, SPLIT)),
        (spec("kind: internal, teeth: [20, 20]"), "must have more than the pinion"),
        (spec("kind: internal, teeth: [12, 20, 60]"), "has no idlers"),
        (spec(f"{INTERNAL}, driver: ring"), "lists the driver first"),
        (spec(f"{INTERNAL}, angle: [1, 2]"), "one for each mesh"),
        (spec(f"{INTERNAL}, center_distance: 16, spread: 1"), "already sets the spread"),
        (spec("kind: internal, teeth: {pinion: 12, ring: 40, annulus: 40}"), "repeats `ring`"),
        (spec(PLANETARY, size="thickness: 8"), "`module` is missing"),
        (spec(PLANETARY, size="module: 1, thickness: {}"), "no gear of this stage has a thickness"),
        (spec("kind: planetary, teeth: {sun: 12}"), "at least two of"),
        (spec("kind: planetary, teeth: {sun: 10, ring: 49}"), "give the ring 48 or 50 teeth, or the sun 9 or 11"),
        (spec("kind: planetary, teeth: {planet: 30, ring: 48}"), "no room for the sun"),
        (spec("kind: planetary, teeth: {sun: 12, planet: 3000}"), "over the limit of 5,000"),
        (spec("kind: planetary, teeth: {sun: 12, planet: 18, ring: 40, ring_planet: 40}"), "must have more than"),
        (spec("kind: planetary, teeth: {sun: 12, planet: 18, ring: 4000, ring_planet: 9}"), "would need a module"),
        (spec(f"{PLANETARY}, driver: ring"), "the ring is fixed, so it cannot drive"),
        (spec(f"{PLANETARY}, planets: 13"), "from 2 to 12"),
        (spec(PLANETARY + ", thickness: {ring_planet: 5}"), "not stepped"),
        (spec(f"{PLANETARY}, planet_bore: nema17"), "turns freely"),
        (spec(PLANETARY + ", planet_bore: {diameter: 5, flat: 4.5}"), r"planet_bore.flat: .*turns freely"),
        (spec("kind: split-ring, teeth: {sun: 12, planet: 18}"), "`output_ring` is missing"),
        (spec("kind: split-ring, teeth: {sun: 12, planet: 18, output_ring: 48}"), "would stand still"),
        (spec(f"{SPLIT}, driver: carrier"), "only the sun can drive"),
        (spec(f"{SPLIT}, fixed: sun"), "first ring fixed"),
        (spec(f"name: a, {PLANETARY}", f"name: a-planet-3, {PAIR}"), r"stages\[1\].name: .*also the name"),
        (spec(f"name: a, {SPLIT}", f"name: a, {SPLIT}"), "`a` is also the name"),
        (spec(f"name: a, {INTERNAL}", gears=["name: A-Ring, teeth: 20"]), r"gears\[0\].name: .*only in case"),
        (spec(f"name: a, {PLANETARY}", f"from: a-carrier, {PAIR}"), "there is no arbor `a-carrier`"),
        (spec(f"name: {'x' * 113}, {PLANETARY}"), "shorten the stage's name by 2"),
        (spec(gears=["teeth: 50, outer_diameter: 70"]), "add `kind: ring`"),
        (spec(gears=["teeth: 50"], defaults="kind: ring"), "write it on each gear"),
        (ring("arbor: {bore: 5}"), "takes no `arbor`"),
        (ring("compound: {teeth: 12}"), "takes no `compound`"),
        (ring("profile: cycloid"), "add `mate: N`"),
        (ring("profile: clock, mate: 12"), "not in a ring"),
        (ring("mate: 50"), "must have more than its mate"),
        (ring("holes: {size: M4}"), "`screws` is missing"),
    ],
    ids=lambda value: "" if "\n" in value else value[:30],
)
def test_a_wrong_spec_has_one_problem_that_says_why(text, said):
    (problem,) = set(read(text, "spec.yaml").problems)
    assert re.search(said, problem.text), problem.text


@pytest.mark.parametrize(
    "text", [spec(f"{PLANETARY}, angle: 9"), spec(PAIR, defaults="teeth: {moon: 9}"), ring("arbor: {bore: 5}")]
)
def test_the_schema_keeps_the_kinds_apart(text):
    assert not SCHEMA.is_valid(yaml.safe_load(text))


@pytest.mark.parametrize("kinds", [STAGE_KINDS, GEAR_KINDS])
def test_each_kinds_example_is_of_that_kind(kinds):
    for kind, model in kinds.items():
        assert model.model_fields["kind"].default == kind == yaml.safe_load(model.example).get("kind", kinds.usual)
        sound(f"{kinds.noun}s: [{model.example}]")


def test_a_train_of_pairs_imports_no_other_kind():
    code = f"import sys, geartrain.spec.read as r; r.read({spec(PAIR)!r}, 'a.yaml'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert set(re.findall(r"geartrain\.kinds\.(\w+)\.", modules)) == {"pair"}


@pytest.mark.slow
def test_any_key_with_any_value_ends_in_a_reading():
    rng, outcomes = random.Random(0), set()
    paths = [path[1:] for path in walk() if path[0] in ("stages", "gears") and 1 < len(path) < 4]
    values = ["0", "2", "3", "17", "48", "5000", "null", "", [], {}, ["12", "36"], "sun", "ring", "involute", "M3"]
    for _ in range(600):
        tree = yaml.safe_load(
            spec(*rng.sample([PAIR, INTERNAL, PLANETARY, SPLIT], 2), gears=["kind: ring, teeth: 50"]),
        )
        for *outer, last in rng.sample(paths, rng.choice([1, 2])):
            at = rng.choice([tree["defaults"], *tree["stages"], *tree["gears"]])
            for name in outer:
                at[name] = at[name] if isinstance(at.get(name), dict) else {}
                at = at[name]
            at[last] = copy(rng.choice([*values, *STAGE_KINDS]))
        problems = read(yaml.safe_dump(tree), "spec.yaml").problems
        assert all(problem.key and problem.cause and problem.mend for problem in problems), tree
        outcomes.add(bool(problems))
    assert outcomes == {True, False}
