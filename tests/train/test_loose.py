import math

import numpy as np
import pytest

from tests import measure
from tests.tools import codes, stage, train


def loose(*gears, **keys):
    return {"formats": ["stl"], "gears": list(gears), **keys}


def gear(teeth=30, **keys):
    return {"teeth": teeth, "module": 2, "thickness": 6, **keys}


def caliper(project, name, teeth, over):
    """Across the flanks of so many teeth on the written file."""
    corners = measure.corners_at(measure.load(project.part(name)), 0) * np.exp(-1j * math.pi * (over - 1) / teeth)
    radii = np.abs(corners)
    upper = radii > radii.min() + 0.35 * np.ptp(radii)
    return np.ptp(corners[upper & (np.abs(np.angle(corners)) < math.pi * over / teeth)].imag)


def test_a_change_gear_has_the_handbooks_sizes(project):
    report = project.build(
        loose({"name": "g", "teeth": 45, "diametral_pitch": 16, "pressure_angle": 14.5, "thickness": "3/8 in"})
    )
    (entry,) = report["gears"]
    inches = [entry[f"{circle}_diameter"] / 25.4 for circle in ("tip", "pitch", "root")]
    assert inches == pytest.approx([47 / 16, 45 / 16, 42.5 / 16])
    radii = np.abs(measure.corners_at(measure.load(project.part("g")), 0))
    assert [2 * radii.max(), 2 * radii.min()] == pytest.approx([74.6125, 67.46875], abs=1e-3)
    assert (report["ratio"], report["stages"], report["parts"][0]["motion"]) == (None, [], [])
    assert (project.built / entry["files"]["svg"]).is_file() and "74.61" in (project.built / "report.md").read_text()


# From W = cos α (π (k - 0.5) + z inv α) + 2 x sin α at 20° and module 1; the last is KHK's worked helical gear.
@pytest.mark.parametrize(
    ("keys", "over", "span"),
    [
        (gear(20, module=1), 3, 7.6604),
        (gear(30, module=1), 4, 10.7526),
        (gear(24, module=3, profile_shift=0.4), 4, 32.8266),
        (gear(24, module=None, normal_module=3, helix_angle=25, profile_shift=0.4), 5, 42.0085),
    ],
)
def test_the_span_is_the_handbooks(project, keys, over, span):
    (entry,) = project.check(loose(keys | {"backlash": 0}))["gears"]
    assert (entry["span_teeth"], entry["span"]) == (over, pytest.approx(span, abs=2e-4))


@pytest.mark.parametrize("keys", [{}, {"profile": "cycloid", "mate": 12}, {"profile": "clock", "mate": 8}])
def test_the_span_is_what_a_caliper_reads_on_the_file(project, keys):
    (entry,) = project.build(loose(gear(36, name="g", **keys)))["gears"]
    assert caliper(project, "g", 36, entry["span_teeth"]) == pytest.approx(entry["span"], abs=2e-3)


@pytest.mark.parametrize(("teeth", "mate", "role"), [(10, 20, "pinion"), (20, 10, "wheel")])
def test_a_loose_cycloid_is_the_gear_of_that_pair(project, teeth, mate, role):
    report = project.check(train(gears=[gear(teeth, profile="cycloid", mate=mate)]))
    assert report["gears"][0]["hash"] == report["stages"][0][role]["hash"]


def test_a_compound_gear_has_no_gap(project):
    toy = gear(40, module=0.5, name="toy", compound={"teeth": 12, "module": 0.8, "thickness": 8}, arbor={"bore": 2})
    report = project.build(loose(toy, printer={"nozzle": 0.2}), formats=["stl", "dxf"])
    mesh = measure.load(project.part("toy"))
    assert mesh.is_volume and mesh.bounds[:, 2] == pytest.approx([0, 14])
    tips = [2 * measure.radii(measure.section(mesh, z).exterior).max() for z in (5.99, 6.01)]
    assert tips == pytest.approx([21, 11.2], abs=1e-3) == [entry["tip_diameter"] for entry in report["gears"]]


def test_loose_gears_are_cached_take_defaults_and_stand_clear_of_the_train(project):
    spec = train(stage(), gears=[{"teeth": 20 + n} for n in range(7)], defaults={"module": 1.5, "thickness": 4})
    report = project.build(spec)
    assert report["size"] == project.check(train(stage()))["size"] and report["gears"][0]["module"] == 1.5
    assert measure.Assembled(project.built, report).turns_freely()
    spec["gears"][1]["teeth"] = 50
    again = project.build(spec, baseline=project.built / "report.json")
    assert [name for kind in ("gears", "parts") for name, how in again["run"][kind].items() if how == "built"] == [
        "gear-02"
    ] * 2
    assert again["changes"]["reprint"] == [{"part": "gear-02", "why": "it changed (teeth 21 → 50)"}]


def test_loose_gears_are_checked_for_printing(project):
    assert codes(project.check(loose(gear(module=0.4)))) == ["thin-neck"]


@pytest.mark.parametrize(
    ("spec", "said"),
    [
        (loose(gear(profile="cycloid")), "add `mate: N`"),
        (loose(gear(mate=12)), "involute teeth take no `mate`"),
        (loose(gear([40, 12])), "under `compound`"),
        (loose(gear(compound={"module": 1})), r"gears[0].compound: `teeth` is missing"),
        (loose(gear(arbor={"bore": 60})), "cuts into the teeth"),
        (loose(gear(), frame={}), "belongs to a train"),
        (train(stage(name="a"), gears=[gear(name="A")]), "differs only in case"),
    ],
)
def test_a_wrong_loose_gear(project, spec, said):
    assert said in project.problems(spec)[0]


@pytest.mark.parametrize("teeth", [(18, 21, 60, 57), (12, 24, 60, 57), (24, 36, 96, 90)])
def test_a_loose_ring_takes_the_shift_that_a_split_ring_gives_its_own(project, teeth):
    size = {"module": 0.952381, "pressure_angle": 24, "thickness": 2, "profile": "involute"}
    counts = dict(zip(("sun", "planet", "ring", "output_ring"), teeth, strict=True))
    gears = project.check({"stages": [{"kind": "split-ring", "teeth": counts, **size}]})["stages"][0]["gears"]
    own = max(gears["ring"], gears["output_ring"], key=lambda ring: ring["profile_shift"])
    loose = {"kind": "ring", "teeth": own["teeth"], "mate": teeth[1], "profile_shift": own["profile_shift"], **size}
    (ring,) = project.check({"gears": [loose]})["gears"]
    assert own["profile_shift"] > 1.5 and ring["root_diameter"] / 2 == pytest.approx(own["root_radius"], abs=0.1)
