import random
import shutil
from itertools import combinations

import pytest

from geartrain.shapes.contours import polygon
from geartrain.shapes.plates import lay_out
from geartrain.shapes.shape import Shape, straight
from tests.plates import assert_laid_out, pieces_on, plates_of
from tests.tools import by_name, codes, only, stage, train

STAGES = stage(10, 20, name="a"), stage(11, 30, name="b & b's é"), stage(12, 24, name="c")


def plated(*stages, bed=None):
    printer = {"epsilon": 0.3} | ({"bed": bed} if bed else {})
    return train(*(stages or STAGES), formats=["stl", "plates"], printer=printer)


@pytest.mark.parametrize(("bed", "count"), [([250, 210, 200], 1), ([130, 90, 50], 2), ([72, 72, 50], 4)])
def test_every_part_lies_once_on_the_bed_as_its_stl_does(project, bed, count):
    report = project.build(plated(bed=bed))
    assert report["files"] == {f"plate-{n}": f"plates/plate-{n}.3mf" for n in range(1, count + 1)}
    assert not {"no-bed", "exceeds-bed"} & set(codes(report))
    assert_laid_out(project.built, report, bed)


def test_with_no_bed_a_note_names_the_one_assumed(project):
    report = project.build(plated(stage(), stage(10, 110, name="large")))
    assert "200 × 200 mm" in only(report, "no-bed")["message"] and "own: large." in only(report, "no-bed")["message"]
    assert [list(plate) for plate in plates_of(project.built, report)] == [["stage-01", "input"], ["large"]]
    assert "no-bed" not in codes(project.build(train()))


@pytest.mark.parametrize(("thick", "bed"), [(6, [200, 64, 50]), (30, [200, 200, 25])], ids=["wide", "tall"])
def test_a_part_that_exceeds_the_bed_is_warned_of_and_lies_alone(project, thick, bed):
    large = stage(11, 30, name="large") | {"thickness": {"pinion": 6, "wheel": thick}}
    report = project.build(plated(stage(), large, bed=bed))
    *others, last = plates_of(project.built, report)
    assert only(report, "exceeds-bed")["where"] == "large" and list(last) == ["large"]
    assert last["large"].bounds.min() >= 0 and {name for plate in others for name in plate} == {"input", "stage-01"}


def test_a_baseline_adds_a_plate_of_what_to_reprint(project):
    project.build(plated())
    baseline = shutil.copy(project.built / "report.json", project.folder / "printed.json")
    assert list(project.build(plated(), baseline=baseline)["files"]) == ["plate-1"]
    project.write(plated(*STAGES[:2], stage(12, 25, name="c")))
    ran = project.run("build", "spec.yaml", "--baseline", baseline)
    assert "plate-1.3mf, reprint-1.3mf" in ran.out and project.report()["files"]["reprint-1"] == "plates/reprint-1.3mf"
    assert set(pieces_on(project.built / "plates/reprint-1.3mf")) == {STAGES[1]["name"], "c"}
    assert "Deleted 0 cache" in [project.run("clean", "--prune").out for _ in range(2)][1]
    project.run("build", "spec.yaml")
    assert [path.name for path in (project.built / "plates").iterdir()] == ["plate-1.3mf"]


def test_a_new_name_or_bed_makes_a_new_plate_and_a_failed_check_leaves_none(project):
    for name, bed in (("a", [200, 200, 50]), ("b", [200, 200, 50]), ("b", [120, 100, 50])):
        assert_laid_out(project.built, project.build(plated(stage(name=name), bed=bed)), bed)
    assert project.build(plated(stage(spread=-1)))["files"] == {} and not (project.built / "plates").exists()


@pytest.mark.parametrize(("bed", "middle"), [(None, (100, 100)), ([256, 180, 100], (128, 90))])
def test_a_single_parts_3mf_lies_in_the_middle_of_the_bed(project, bed, middle):
    report = project.build(train(formats=["3mf"], printer={"epsilon": 0.3} | ({"bed": bed} if bed else {})))
    (piece,) = pieces_on(project.built / by_name(report["parts"])["input"]["files"]["3mf"]).values()
    assert piece.bounds.mean(axis=0)[:2] == pytest.approx(middle, abs=1e-3) and piece.bounds[0, 2] == 0


@pytest.mark.parametrize(
    ("size", "clear"), [((228, 228), True), ((236, 236), True), ((250, 215), True), ((250, 250), False)]
)
def test_a_large_part_keeps_out_of_the_corner_that_bambus_printers_keep_free_if_it_can(size, clear):
    ((piece,),) = lay_out({"a": block(*size)}, (256, 256, 256))
    x, y = (middle - side / 2 for middle, side in zip(piece.center, size, strict=True))
    assert (x >= 18 or y >= 28) == clear and min(x, y) >= 0 and max(x + size[0], y + size[1]) <= 256


def test_a_full_plate_leaves_that_corner_free():
    (plate, *_) = lay_out({str(n): block(19, 19) for n in range(120)}, (256, 256, 256))
    assert len(plate) >= 89 and all(x - 9.5 > 17.99 or y - 9.5 > 27.99 for x, y in (each.center for each in plate))


def block(width, depth):
    return Shape((straight(polygon([0, width, complex(width, depth), complex(0, depth)]), 0, 1),))


@pytest.mark.parametrize("seed", range(10))
def test_any_blocks_keep_their_gaps_and_margins_and_fill_the_plates(seed):
    rng = random.Random(seed)
    sizes = {str(n): (rng.uniform(5, 180), rng.uniform(5, 60)) for n in range(40)}
    plates = lay_out({name: block(*size) for name, size in sizes.items()}, (150, 250, 10))
    assert sorted(piece.name for plate in plates for piece in plate) == sorted(sizes)
    for plate in plates:
        boxes = [(piece.center, sizes[piece.name][:: -1 if piece.turned else 1]) for piece in plate]
        for (x, y), (width, depth) in boxes:
            assert min(x, 150 - x) - width / 2 > 7.99 and min(y, 250 - y) - depth / 2 > 7.99
        for (a, of_a), (b, of_b) in combinations(boxes, 2):
            assert max(abs(a[i] - b[i]) - (of_a[i] + of_b[i]) / 2 for i in (0, 1)) > 4.99
    least = sum((width + 5) * (depth + 5) for width, depth in sizes.values()) / (139 * 239)
    assert len(plates) <= 1.25 * least + 1
