from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence

from tests.tools import train

PAPERS = ("draw", "--wheel", 16, "--pinion", 6)


def area(path, color):
    return int((np.array(Image.open(path).convert("RGB")) == color).all(axis=2).sum())


def test_the_circles_have_the_papers_radii(project):
    assert project.run(*PAPERS, "--size", 500, "-o", "pair.svg").code == 0
    svg = ElementTree.parse("pair.svg").getroot()
    radii = {
        kind: [float(c.get("r")) for c in svg.iterfind(f".//{{*}}circle[@class='{kind}']")]
        for kind in ("pitch", "working-depth", "root")
    }
    assert svg.get("width") == "500" and radii["pitch"] == [3, 8]
    assert radii["working-depth"] == pytest.approx([11 - 9.31512, 11 - 4.37179], abs=1e-4)
    assert radii["root"] == pytest.approx([10.5 - 9.31512, 10.5 - 4.37179], abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("pinion", [6, 7])
def test_in_mesh_the_wheel_hides_none_of_the_pinion(project, pinion):
    shown = []
    for mode in ("meshed", "apart"):
        project.run("draw", "--wheel", 16, "--pinion", pinion, "--mode", mode, "--size", 2000, "-o", "pair.png")
        shown.append(area("pair.png", (0xE0, 0xA0, 0x30)) / area("pair.png", (0x3F, 0x8F, 0xC9)))
    assert shown[0] == pytest.approx(shown[1], rel=0.012)


def test_no_clip_runs_the_dedenda_to_the_center(project):
    for name, flags in (("clipped", ()), ("nexus", ("--no-clip",))):
        for suffix in ("png", "svg"):
            project.run(*PAPERS, *flags, "-o", f"{name}.{suffix}")
    assert area("nexus.png", (0x3F, 0x8F, 0xC9)) < 0.95 * area("clipped.png", (0x3F, 0x8F, 0xC9))
    assert [(project.folder / f"{name}.svg").read_text().count("M0 0L") for name in ("clipped", "nexus")] == [0, 44]


def test_a_gif_loops_without_a_jump(project):
    project.run(*PAPERS, "--frames", 10, "--size", 300, "-o", "pair.gif")
    with Image.open("pair.gif") as gif:
        assert gif.info["loop"] == 0
        frames = [np.array(frame.convert("L"), float) for frame in ImageSequence.Iterator(gif)]
    steps = [np.abs(a - b).mean() for a, b in zip(frames, frames[1:] + frames[:1], strict=True)]
    assert len(frames) == 10 and min(steps) > 0.85 * max(steps)


def test_the_gif_format_adds_animations_to_a_build(project):
    files = project.build(train(formats=["gif"]))["stages"][0]["files"]
    assert files == {"svg": "drawings/stage-01.svg", "gif": "drawings/stage-01.gif"}
    with Image.open(project.built / files["gif"]) as gif:
        assert gif.n_frames == 24


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((*PAPERS, "-o", "a.jpg"), "suffix"),
        ((*PAPERS, "--mode", "animated", "-o", "a.png"), "cannot be animated"),
        ((*PAPERS, "--mode", "apart", "--frames", 5, "-o", "a.svg"), "--frames"),
        ((*PAPERS, "--module", "nan", "-o", "a.svg"), "--module"),
        ((*PAPERS, "--size", 4000, "--frames", 200, "-o", "a.gif"), "memory"),
        (("draw", "--wheel", 6, "--pinion", 16, "-o", "a.svg"), "swap"),
        (("draw", "--wheel", 2, "--pinion", 2, "-o", "a.svg"), "no root left"),
    ],
)
def test_wrong_requests(project, arguments, said):
    ran = project.run(*arguments)
    assert ran.code == 2 and said in ran.err and not list(project.folder.iterdir())
