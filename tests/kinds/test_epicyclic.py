"""Ratios are the usual worked ones: 1 + ring / sun, Willis's inversions of it, and Wolfrom's formula."""

import cmath
import math
import random
import re
from unittest import mock

import pytest
import shapely
import yaml
from shapely import affinity

import geartrain
from geartrain.kinds.epicyclic.gearset import Gearset
from tests import measure
from tests.kinds.sets import FLANGE, Turned, housed, planetary, split_ring
from tests.tools import by_name, codes, only, train

WORKED = {
    "12/18/48": (planetary(), 5),
    "fixed sun": (planetary(fixed="sun", driver="ring"), 1.25),
    "fixed carrier": (planetary(fixed="carrier"), -4),
    "9/27/63": (planetary(9, 27), 8),
    "10/19/48": (planetary(10, 19, module=1), 5.8),
    "stepped": (planetary(18, 66, {"ring_planet": 33, "ring": 117}, module=0.6), 14),
    "split": (split_ring(), 45),
}
OTHERS = {
    "plain split": (split_ring(12, 24, {"output_ring": 57}, profile="involute"), -114),
    "carrier drives": (planetary(driver="carrier"), 1 / 5),
    "carrier drives the ring": (planetary(fixed="sun", driver="carrier"), 0.8),
    "ring drives the sun": (planetary(fixed="carrier", driver="ring"), -1 / 4),
    "shifted ring": (planetary(15, 18, {"ring": 53}, profile="involute", planets=4), 1 + 53 / 15),
    "planets that differ": (split_ring(12, 18, {"output_planet": 16}), 5 / (1 - 48 * 16 / (18 * 46))),
    "two modules": (planetary(12, 24, {"ring_planet": 14, "ring": 47}), 1 + 24 * 47 / (12 * 14)),
    "helical": (split_ring(helix_angle=20), 45),
    "herringbone": (planetary(helix_angle=-25, herringbone=True, driver="carrier"), 1 / 5),
}
CASES = {
    f"{name}, {form}": (one | {"profile": form}, ratio)
    for name, (one, ratio) in WORKED.items()
    for form in ("cycloid", "involute")
}
CASES |= OTHERS


def bare(*stages, epsilon=0.1):
    return train(*stages, printer={"epsilon": epsilon})


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("name", CASES)
def test_the_written_gears_turn_at_the_worked_ratio(project, name):
    one, ratio = CASES[name]
    report = project.build(bare(one))
    assert report["ok"] and report["ratio"] == pytest.approx(abs(ratio)), report["findings"]
    turned = Turned(project.built, report)
    assert turned.turns("stage-01") == pytest.approx(1 / ratio) and turned.turns("input") == 1
    assert len(turned.meshes) == one.get("planets", 3) * (3 if one["kind"] == "split-ring" else 2)
    assert turned.runs(ratio)
    assert (
        turned.overlap(0, ahead=("stage-01-planet-2", 0.6 / report["stages"][0]["gears"]["planet"]["pitch_radius"]))
        > 0.05
    )


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("name", [*CASES])
def test_each_is_sound_in_a_housing(project, name):
    one, _ = CASES[name]
    report = project.check(housed(one | {"arbor": FLANGE}, input=4, printer={"epsilon": 0.1, "nozzle": 0.2}))
    assert set(codes(report, "error", "warning")) <= {"narrow-window"} and report["assembly"]


def test_two_in_a_row_multiply(project):
    assert project.check(bare(planetary(10, 19, module=1, repeat=2)))["ratio"] == pytest.approx(33.64)


def test_planets_stand_unevenly_where_the_counts_need_it(project):
    report = project.check(bare(planetary(10, 19, module=1)))
    places = (part["motion"][0]["point"] for part in report["parts"] if part["kind"] == "planet")
    assert [math.degrees(math.atan2(y, x)) % 360 for x, y, _ in places] == pytest.approx(
        [0, 117.931, 242.069], abs=1e-3
    )
    assert "117.931°" in only(report, "uneven-planets")["message"]
    assert "uneven-planets" not in codes(project.check(bare(planetary())))


def test_a_planet_out_of_phase_is_an_error(project):
    true = Gearset.planet_angle
    with mock.patch.object(Gearset, "planet_angle", lambda self, heading: true(self, heading) + 0.05 * bool(heading)):
        assert "interference" in codes(project.check(bare(planetary())), "error")


@pytest.mark.grid(1)
@pytest.mark.parametrize("backlash", [0.1, 0.5])
def test_backlash_is_the_play_of_a_planet_in_its_ring(project, backlash):
    turned = Turned(project.built, project.build(bare(planetary(backlash=backlash), epsilon=0.05)))
    turned.meshes = [mesh for mesh in turned.meshes if "stage-01-ring" in mesh[1] and "stage-01-planet-1" in mesh[0]]
    for sign in (1, -1):
        free, blocked = (
            turned.overlap(0.013, ("stage-01-planet-1", sign * (backlash / 2 + by) / 13.5)) for by in (-0.015, 0.015)
        )
        assert free == 0 < blocked


def _marks(project, report, name):
    """The holes in a planet's upper face, besides its bore, from its axis."""
    part = by_name(report["parts"])[name]
    solid = measure.load(project.built / part["files"]["stl"], part["placement"])
    x, y, _ = part["motion"][0]["point"]
    face = affinity.translate(measure.section(solid, solid.bounds[1, 2] - 0.2), -x, -y)
    holes = [shapely.Polygon(ring) for ring in face.interiors]
    return complex(x, y), sorted(
        (hole for hole in holes if not hole.contains(shapely.Point(0, 0))), key=lambda hole: -hole.area
    )


@pytest.mark.slow
def test_planets_that_differ_are_numbered_and_point_outward(project):
    report = project.build(housed(split_ring(12, 18, {"output_planet": 16}, arbor=FLANGE)))
    planets = [part for part in report["parts"] if part["kind"] == "planet"]
    for number, planet in enumerate(planets, 1):
        place, (pointer, *dots) = _marks(project, report, planet["name"])
        assert len(dots) == number
        assert cmath.phase(complex(*pointer.centroid.coords[0]) / place) == pytest.approx(0, abs=1e-3)
    (step,) = (step["text"] for step in report["assembly"] if planets[0]["name"] in step["add"])
    assert "pointer aimed straight away from the middle" in step and "anticlockwise in the order of their dots" in step

    # The marks are needed: the second planet in the first one's place jams in the output ring.
    first, second = planets[:2]
    first["files"] = second["files"]
    assert Turned(project.built, report).overlap(0) > 0.5


def test_equal_stepped_planets_have_a_pointer_and_plain_ones_no_mark(project):
    for one, count in ((split_ring(), 1), (planetary(), 0)):
        report = project.build(bare(one, epsilon=0.3))
        assert len({part["hash"] for part in report["parts"] if part["kind"] == "planet"}) == 1
        assert len(_marks(project, report, "stage-01-planet-3")[1]) == count


@pytest.mark.parametrize(
    ("bore", "bought"),
    [
        (None, {"5 mm steel pin"}),
        (4, {"4 mm steel pin"}),
        ("M3", set()),
        ("623ZZ", {"3 mm steel pin", "623 ball bearing"}),
    ],
)
def test_planets_run_on_pins_bolts_or_bearings(project, bore, bought):
    report = project.build(bare(planetary(planet_bore=bore), epsilon=0.3))
    assert {each["item"].split(",")[0] for each in report["purchases"]} == {"M3 screw", *bought}
    machine = measure.Assembled(project.built, report)
    axle = "stage-01-cage:screw-1" if bore == "M3" else "stage-01-cage:pin-1"
    (low, high), planet = machine.bounds(axle), machine.bounds("stage-01-planet-1")
    assert (low + high)[:2] / 2 == pytest.approx([22.5, 0], abs=1e-3)
    assert low[2] < planet[0, 2] - 3 and high[2] > planet[1, 2] + 3  # it is held at both ends
    assert machine.shared_volume(0.3) < 0.05


@pytest.mark.parametrize(
    ("one", "cause"),
    [
        (planetary(teeth={"ring": 51}), "axis would stand"),
        (planetary(teeth={"ring": 60}, profile="involute"), "more than profile shift can make up"),
        (planetary(planets=5), "5 planets run into each other"),
        (split_ring(12, 24, {"output_ring": 58}, profile="involute"), "cannot take 3 planets in balance"),
        (split_ring(12, 24, {"output_ring": 57}), "axis would stand"),
    ],
)
def test_counts_that_cannot_work_are_refused_with_the_nearest_that_do(project, one, cause):
    (problem,) = project.problems(bare(one))
    assert cause in problem
    mends = re.findall(r"`([^`]+)`", problem.partition("the nearest that works is")[2])
    assert mends
    for mend in mends:
        assert project.check(bare(one | yaml.safe_load(mend), epsilon=0.3))["ok"], mend


def test_the_nearest_counts_are_near(project):
    project.write(bare(planetary(teeth={"ring": 49})))
    ran = project.run("check", "spec.yaml")
    assert ran.code == 2 and "`teeth: {sun: 12, planet: 18, ring: 48}`" in ran.err


@pytest.mark.parametrize(
    ("one", "words"),
    [
        (split_ring(helix_angle=20, herringbone=True), "herringbone: in stage-01, a herringbone ring goes on"),
        (planetary(12, 24, {"ring_planet": 14}, helix_angle=20, herringbone=True), "must pass over the planets' first"),
        (planetary(planet_bore=22), "planet_bore: in stage-01, a hole of 22.2 mm leaves no wall"),
        (planetary(planet_bore="625ZZ", thickness=4), "do not fit in a planet 4 mm thick"),
        (planetary(9, 12, module=0.8, fixed="sun"), "must pass through a sun that is held"),
    ],
)
def test_what_could_not_be_built_is_refused(project, one, words):
    (problem,) = project.problems(bare(one))
    assert words in problem


def _random_set(rng):
    sun, planet, planets = rng.randint(10, 30), rng.randint(10, 24), rng.randint(2, 5)
    keys = {"planets": planets, "profile": rng.choice(["cycloid", "involute"]), "arbor": FLANGE}
    if rng.random() < 0.3:
        return split_ring(sun, planet, {"output_planet": planet + rng.choice([-3, -2, 1])}, **keys)
    keys["fixed"], keys["driver"] = rng.sample(["sun", "ring", "carrier"], 2)
    return planetary(sun, planet, {"ring_planet": rng.randint(10, 24)} if rng.random() < 0.3 else {}, **keys)


def _willis(gears, fixed, driver):
    """The ratio, from the one between the sun and the ring with the carrier held."""
    teeth = {role: gear["teeth"] for role, gear in gears.items()}
    basic = -teeth["planet"] * teeth["ring"] / (teeth["sun"] * teeth.get("ring_planet", teeth["planet"]))
    if "output_ring" in teeth:
        return (1 - basic) / (1 - teeth["ring"] * teeth["output_planet"] / (teeth["planet"] * teeth["output_ring"]))
    weights = {"sun": 1, "ring": -basic, "carrier": basic - 1}  # which, times the speeds, add up to nothing
    (output,) = set(weights) - {fixed, driver}
    return -weights[output] / weights[driver]


@pytest.mark.slow
@pytest.mark.grid(1)
@pytest.mark.parametrize("seed", range(14))
def test_any_counts_are_sound_or_refused_with_their_cause(project, seed):
    one = _random_set(random.Random(seed))
    try:
        report = project.build(housed(one))
    except geartrain.SpecError as error:
        assert re.search("run into each other|no room between them", str(error)) and "nearest that works" in str(error)
        return
    assert report["ok"] and not {"overlap", "cannot-assemble", "no-tool-access", "not-held"} & set(codes(report))
    ratio, turned = (
        _willis(report["stages"][0]["gears"], one.get("fixed"), one.get("driver")),
        Turned(project.built, report),
    )
    assert turned.turns("stage-01") == pytest.approx(1 / ratio) and turned.runs(ratio)
