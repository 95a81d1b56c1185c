"""`fits_in`, and `arbor.at`."""

import cmath
import math
import random
import re

import numpy as np
import pytest

from geartrain.train.aiming import headings_to
from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, only, stage, train


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "rack"])
def test_it_fits_a_box_of_its_own_size_turned_any_way_and_none_smaller(project, kind):
    machine = measure.Assembled(project.built, project.build(machine_of(kind)))
    x, y, z = np.ptp(np.concatenate([machine.bounds(name) for name in machine.entries]), axis=0).tolist()
    assert "does-not-fit" not in codes(project.check(machine_of(kind) | {"fits_in": [z + 1, x + 1, y + 1]}))
    assert "does-not-fit" in codes(project.check(machine_of(kind) | {"fits_in": [z - 1, x + 1, y + 1]}))


def test_what_sticks_out_is_named_with_its_length(project):
    spec = machine_of("planetary")
    tall = project.check(spec)["envelope"][2]
    found = only(project.check(spec | {"fits_in": f"100 x 100 x {tall - 5} mm"}), "does-not-fit")
    assert (
        re.search(r"sticks out: (input:motor|stage-01:shaft) by 5 mm\.", found["message"]) and found["key"] == "fits_in"
    )


def test_a_rack_needs_room_for_its_stroke(project):
    report = project.check(machine_of("rack"))
    assert "does-not-fit" in codes(
        project.check(machine_of("rack") | {"fits_in": [each + 1 for each in report["envelope"]]})
    )


def test_a_compact_layout_aims_for_it(project):
    spec = train(
        stage(12, 30, module=1.5, thickness=5, repeat=5), layout="compact", frame={"feet": False}, input={"bore": 4}
    )
    box = {"fits_in": [62, 120, 200]}
    assert sorted(project.check(spec)["envelope"])[0] > 62
    assert "does-not-fit" not in codes(project.check(spec | box))


@pytest.mark.parametrize("seed", range(40))
def test_a_chain_reaches_any_point_within_its_span(seed):
    rng = random.Random(seed)
    links = [rng.uniform(10, 80) for _ in range(rng.randint(1, 6))]
    least = max(2 * max(links) - sum(links), 0)
    target = cmath.rect(rng.choice([least, sum(links), rng.uniform(least, sum(links))]), rng.uniform(0, math.tau))
    assert abs(sum(map(cmath.rect, links, headings_to(links, target))) - target) < 1e-4


@pytest.mark.parametrize("layout", ["line", "compact", "folded"])
def test_an_axis_stands_where_it_is_put(project, layout):
    stages = stage(14, 40, arbor={"bore": 5}), stage(12, 36, arbor={"bore": 5, "at": ["6 cm", 25]})
    report = project.build(train(*stages, layout=layout))
    placed = measure.load(project.part("stage-02"), by_name(report["parts"])["stage-02"]["placement"])
    assert report["ok"] and placed.center_mass[:2] == pytest.approx([60, 25], abs=0.01)
    assert measure.Assembled(project.built, report).turns_freely(report["ratio"])


def test_a_pinned_angle_stays_and_a_coaxial_stage_is_passed_through(project):
    last = machine_of("planetary", arbor={"at": [40, 70]})["stages"][0]
    report = project.check(train(stage(14, 40, angle=90), stage(14, 40), stage(14, 40), last))
    centers = [each["center"] for each in report["arbors"]]
    assert centers[1] == pytest.approx([0, 54], abs=1e-6) and centers[-1] == pytest.approx([40, 70], abs=1e-3)


@pytest.mark.parametrize(("at", "nearest", "short"), [([120, 0], "[84, 0]", 36), ([0, 10], "[0, 24]", 14)])
def test_a_point_out_of_reach_is_refused_with_the_nearest(project, at, nearest, short):
    (problem,) = project.problems(train(stage(14, 40), stage(10, 20, arbor={"at": at})))
    assert "stages[1].arbor.at" in problem and f"than {short} mm; write `{nearest}`" in problem


@pytest.mark.parametrize("count", [3, 4, 5])
def test_a_tube_finds_its_way_back_over_any_number_of_stages(project, count):
    stages = [stage(14, 30 + 2 * n, arbor={"bore": 4}) for n in range(count - 1)]
    report = project.check(train(*stages, stage(24, 30, arbor={"runs_on": "input"}), input={"bore": 4}))
    assert report["ok"] and report["arbors"][-1]["center"] == pytest.approx([0, 0], abs=1e-3)
