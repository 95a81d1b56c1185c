import numpy as np
import pytest
import shapely

from tests import measure
from tests.tools import stage, train


@pytest.mark.parametrize("layout", ["line", "folded"])
def test_plates_hold_the_shafts_and_spacers_hold_the_arbors(project, layout):
    stages = [stage(thickness=40), stage(thickness=40), stage(thickness=40)]
    report = project.build(train(*stages, layout=layout, frame={}, input={"bore": 3}, defaults={"arbor": {"bore": 3}}))
    placed = {
        part["name"]: measure.load(project.built / part["files"]["stl"], part["placement"]) for part in report["parts"]
    }
    floor, ceiling = placed["frame-base"].bounds[1, 2], placed["frame-top"].bounds[0, 2]
    plates = measure.section(placed["frame-base"], floor - 1), measure.section(placed["frame-top"], ceiling + 1)

    for center in {tuple(arbor["center"]) for arbor in report["arbors"]}:
        assert [plate.distance(shapely.Point(center)) for plate in plates] == pytest.approx([1.6, 1.6], abs=2e-3)
        riders = [p["name"] for p in report["parts"] if np.allclose([row[3] for row in p["placement"][:2]], center)]
        spans = sorted(tuple(placed[name].bounds[:, 2]) for name in riders if name not in ("frame-base", "frame-top"))
        ends = np.array([floor, *np.ravel(spans), ceiling]).reshape(-1, 2)
        gaps = ends[:, 1] - ends[:, 0]
        assert gaps.min() > -1e-4 and gaps.max() < 0.1501, "only the end play is left open"
    posts = [mesh for name, mesh in placed.items() if "post" in name]
    assert len(posts) == 4 and all(np.allclose(post.bounds[:, 2], [floor, ceiling]) for post in posts)


def test_the_base_takes_a_nema_17(project):
    report = project.build(train(stage(12, 36, arbor={"bore": 5}), frame={}, input={"bore": "nema17"}))
    (base,) = (part for part in report["parts"] if part["name"] == "frame-base")
    mesh = measure.load(project.built / base["files"]["stl"], base["placement"])
    plate = measure.section(mesh, mesh.bounds[:, 2].mean())
    assert plate.distance(shapely.Point(0, 0)) > 11
    assert all(1.5 < plate.distance(shapely.Point(x, y)) < 1.8 for x in (-15.5, 15.5) for y in (-15.5, 15.5))


def test_a_motors_name_on_a_later_arbor_gives_only_its_shape(project):
    def framed(bore, layout):
        stages = stage(12, 36, arbor={"bore": 5}), stage(12, 36, arbor={"bore": bore})
        report = project.check(train(*stages, frame={}, input={"bore": 5}, layout=layout))
        return report["purchases"], report["parts"]

    for layout in ("line", "folded"):
        assert framed("nema17", layout) == framed({"diameter": 5, "flat": 4.5}, layout)


def test_a_pin_holds_the_spacer_that_a_motors_shaft_does_not_reach(project):
    def lengths(*stages):
        spec = train(*stages, frame={}, input={"bore": "nema17"}, layout="folded", defaults={"arbor": {"bore": 5}})
        return {each["item"].split(";")[0]: each["length"] for each in project.check(spec)["purchases"]}

    hub = {"hub": {"diameter": 16, "length": 10}}
    bought = lengths(stage(12, 36), stage(12, 36), stage(12, 36, arbor=hub))
    assert bought["NEMA 17 stepper motor"] == 28  # the base, 3.5 for screw heads, three faces and two gaps: 27.5
    assert bought["5 mm pin"] == 14  # the hub, a gap and the top, less a millimetre of room
    assert "5 mm pin" not in lengths(stage(12, 36)), "a gear fixed to the motor has no spacer over it"
