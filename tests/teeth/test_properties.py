"""Seeded sweeps over teeth, module, ε and backlash, judged by shapely on the written files."""

import random

import numpy as np
import pytest
import shapely

from tests import measure
from tests.tools import stage, train


@pytest.mark.grid(6)
@pytest.mark.parametrize("seed", range(24))
def test_outlines_are_simple_pairs_never_overlap_and_play_is_the_backlash(project, seed):
    rng = random.Random(seed)
    module, pinion = rng.choice([0.8, 1, 1.5, 2.5, 4]), rng.randint(6, 24)
    keys = rng.choice(
        [{}, {}, {"addendum": "1.2 module"}, {"generating_radius": pinion * module / 5}, {"profile": "involute"}]
    )
    pinion += 8 * ("profile" in keys)
    backlash, epsilon = round(rng.uniform(0.05, 0.4), 3), module * rng.uniform(0.02, 0.08)
    one = stage(
        pinion, pinion + rng.randint(0, 30), module=module, backlash=backlash, angle=rng.uniform(0, 360), **keys
    )
    report = project.build(train(one, printer={"epsilon": epsilon, "sampler": rng.choice(["queue", "equal"])}))

    for part in report["parts"]:
        mesh = measure.load(project.built / part["files"]["stl"])
        corners = measure.corners_at(mesh, 0)
        assert mesh.is_volume and mesh.body_count == 1
        assert shapely.LinearRing(np.c_[corners.real, corners.imag]).is_simple
    pair = measure.PlacedPair(project.built, report)
    assert all(pair.overlap(pitches) == 0 for pitches in np.linspace(0, 1, 7))
    assert pair.play(rng.random()) == pytest.approx(backlash, abs=0.003 * module)
    assert report["stages"][0]["least_play"] == pytest.approx(backlash, abs=0.003 * module)
