"""From a poor printer's coupon, through its page, to a machine that runs when that printer prints it."""

import cmath
import math
import re
from dataclasses import dataclass

import numpy as np
import pytest
import shapely
import trimesh
import yaml
from manifold3d import JoinType, Manifold, OpType

from tests import measure
from tests.kinds.table import machine_of
from tests.repairs.coupons import Coupon, diameter_of, least_play

pytestmark = pytest.mark.browser
SLIVER = 0.02  # mm; a thinner overlap is no more than a press fit
MACHINES = {
    "pair": machine_of("pair", module=1.25),
    "planetary": machine_of("planetary", profile="involute"),
    "cycloidal-drive": machine_of("cycloidal-drive"),
}


@dataclass
class PoorPrinter:
    shrinks: float
    grows: float
    flares: float

    def __call__(self, mesh):
        solid = measure.solid_of(mesh).scale([1 - self.shrinks] * 3)
        steps = (cmath.rect(self.grows, math.tau * (each + 0.3) / 12) for each in range(12))
        solid = Manifold.batch_boolean([solid.translate((at.real, at.imag, 0)) for at in steps], OpType.Add).simplify(
            1e-3
        )
        solid += solid.slice(0.1).offset(self.flares, JoinType.Round).extrude(0.19)
        made = solid.to_mesh64()
        return trimesh.Trimesh(made.vert_properties[:, :3], made.tri_verts, process=False)


def last(fitting):
    return str(sum(fitting)) if fitting[0] else "none"


def readings(coupon):
    """With a caliper that reads to 0.01 mm, and shafts and bearings of their true size."""
    bar = coupon.numbered[1]
    upper = measure.layer(bar, 1.6).bounds
    foot = measure.layer(bar, 0.1).intersection(shapely.box(-1e3, upper[3] - 20, 1e3, upper[3] - 10)).bounds
    yield "length", f"{upper[3] - upper[1]:.2f}"
    yield "width", f"{upper[2] - upper[0]:.2f}"
    yield "foot", f"{foot[2] - foot[0]:.2f}".replace(".", ",")
    for number, title in sorted(coupon.titles.items())[1:]:
        if counts := [*map(int, re.findall(r"\((\d+)\)", title.replace("\\", "")))]:
            is_ring = "ring" in title or "pins" in title
            (mate,) = (arc for arc in coupon.arcs if not arc.dots and arc.is_ring == is_ring)
            arcs = sorted((arc for arc in coupon.arcs if arc.dots), key=lambda arc: arc.dots)
            teeth = counts[0], -counts[1] if is_ring else counts[1]
            yield f"sample-{number}", last([least_play(arc, mate, coupon.pegs(number)[0], teeth) > 0 for arc in arcs])
        else:
            size, room = coupon.sizes[number], -0.02 if "bearing" in title else 0.02
            across = [diameter_of(h) if "bearing" in title else h.bounds[2] - h.bounds[0] for h in coupon.holes(number)]
            yield f"sample-{number}", last([each >= size + room for each in across])


def fill_in(browser, project, printer):
    assert project.run("coupon", "spec.yaml").code == 0
    folder = project.folder / "build/spec-coupon"
    coupon, drawn = Coupon(folder, printer), Coupon(folder)
    # What goes into each hole is as wide as the drawn hole without its allowance.
    holes = (number for number, title in drawn.titles.items() if number > 1 and "(" not in title)
    coupon.sizes = {n: round((h := drawn.holes(n)[0]).bounds[2] - h.bounds[0] - drawn.values(n)[0], 2) for n in holes}
    page, trouble = browser.new_page(), []
    page.on("pageerror", trouble.append)
    page.goto((folder / "coupon.html").as_uri())
    for name, value in readings(coupon):
        (page.select_option if name.startswith("sample") else page.fill)(f"[name={name}]", value)
    assert not trouble
    return yaml.safe_load(page.inner_text("#answer"))["printer"]


def deepest_overlap(project, spec, printer):
    """Of any two bodies as the machine turns, once its files have been through the printer."""
    report = project.build(spec)
    assert report["ok"]
    machine, printed = measure.Assembled(project.built, report), {}
    for part in report["parts"]:
        if part["hash"] not in printed:
            printed[part["hash"]] = printer(measure.load(project.part(part["name"])))
        mesh = printed[part["hash"]].copy().apply_transform(np.array(part["placement"]))
        machine.solids[part["name"]] = measure.solid_of(mesh)
    return max(machine.deepest_overlap(turns) for turns in (0, 0.31))


@pytest.mark.grid(first=1)
@pytest.mark.parametrize(
    "printer", [PoorPrinter(0.005, 0.06, 0.15), PoorPrinter(0.012, 0.03, 0.25)], ids=["fat", "short"]
)
@pytest.mark.parametrize("kind", MACHINES)
def test_the_coupons_answer_makes_the_machine_run(browser, project, kind, printer):
    spec = MACHINES[kind] | {"frame": {"bearings": "auto"}, "printer": {"epsilon": 0.2}}
    assert deepest_overlap(project, spec, printer) > 2 * SLIVER, "it binds at first"
    answer = fill_in(browser, project, printer)
    assert float(answer["shrinkage"][:-1]) / 100 == pytest.approx(printer.shrinks, abs=2e-4)
    assert (answer["oversize"], answer["elephant_foot"]) == pytest.approx((printer.grows, printer.flares), abs=0.011)
    assert 0 <= answer["hole_allowance"] <= 0.13 and 0.1 <= answer["backlash"] <= 0.2
    project.write(answer | {"epsilon": 0.2}, "mine.yaml")
    assert deepest_overlap(project, spec | {"printer": "mine.yaml"}, printer) < SLIVER


def test_the_page_copes_with_no_fit_and_with_nonsense(browser, project):
    printer = {"shrinkage": "0.4%", "oversize": 0.05, "hole_allowance": 0.1}
    assert project.run("coupon", project.write(MACHINES["pair"] | {"printer": printer})).code == 0
    page = browser.new_page()
    page.goto((project.folder / "build/spec-coupon/coupon.html").as_uri())
    assert yaml.safe_load(page.inner_text("#answer"))["printer"] == printer | {"elephant_foot": 0}
    page.select_option("[name=sample-2]", "none")
    assert "hole_allowance: 0.4\n" in page.inner_text("#answer") + "\n" and "new coupon" in page.inner_text("#remarks")
    for nonsense in ("3.15", "eighty"):
        page.fill("[name=length]", nonsense)
        assert not page.inner_text("#answer") and "again" in page.inner_text("#remarks")
