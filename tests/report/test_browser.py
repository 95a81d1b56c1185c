import base64
import io
import shutil
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from PIL import Image, ImageChops
from trimesh.transformations import rotation_matrix

from tests.drawing.test_corners import bevel
from tests.drawing.test_previews import RACK
from tests.report.test_bench import housed
from tests.report.test_renderings import AWKWARD
from tests.tools import ROOT, stage, train

pytestmark = pytest.mark.browser


def picture(png):
    return Image.open(io.BytesIO(png)).convert("RGB")


def at(page, seconds):
    """An animated SVG at one instant."""
    page.evaluate(f"document.documentElement.pauseAnimations(); document.documentElement.setCurrentTime({seconds})")
    return picture(page.screenshot())


def moved(a, b):
    return sum(ImageChops.difference(a, b).convert("L").histogram()[90:])


def assert_links_resolve(page):
    links = page.eval_on_selector_all("a", "all => all.map(link => link.href)")
    assert len(links) > 10
    for url in map(urlsplit, links):
        assert url.scheme == "file" and Path(url2pathname(url.path)).is_file(), url
        assert not url.fragment or page.locator(f"#{url.fragment}").count() == 1


def pixels(page, canvas=".surface canvas"):
    """What a canvas holds after the next frame, as red, green, blue and alpha."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    data = base64.b64decode(page.eval_on_selector(canvas, "canvas => canvas.toDataURL()").partition(",")[2])
    return np.moveaxis(np.array(Image.open(io.BytesIO(data)).convert("RGBA")), -1, 0).astype(int)


def blue(image):
    return (image[2] > 1.6 * image[0]) & (image[3] > 200)


def gold(image):
    return (image[0] > 1.7 * image[2]) & (image[1] > 0.5 * image[0]) & (image[3] > 200)


def red(image):
    return (image[0] > 2.5 * image[1]) & (image[0] > 100) & (image[3] > 200)


def middle(mask):
    """As a column and a row."""
    return np.argwhere(mask).mean(axis=0)[::-1]


def choose(page, **settings):
    for name, value in settings.items():
        control = page.locator(f"#viewer [name={name}]")
        if isinstance(value, bool):
            control.set_checked(value)
        else:
            control.select_option(value) if isinstance(value, str) else control.fill(str(value))
    return pixels(page)


def on_page(page, place):
    box = page.locator(".surface").bounding_box()
    return box["x"] + place[0], box["y"] + place[1]


@pytest.mark.parametrize("scripts", [True, False])
def test_the_first_screen_decides(visit, long_train, scripts):
    page = visit(long_train, java_script_enabled=scripts)
    for selector in (".verdict", ".headlines", ".findings", "#viewer"):
        box = page.locator(selector).first.bounding_box()
        assert box["height"] > 20 and box["y"] + box["height"] <= 800, selector
    shown = np.moveaxis(np.array(picture(page.locator("#viewer").screenshot()).convert("RGBA")), -1, 0).astype(int)
    assert blue(shown).sum() > 2000 and page.locator(".surface").is_visible() == scripts
    page.click("#stage-7 summary")
    assert page.locator("#stage-7 svg").first.is_visible()
    if scripts:
        assert_links_resolve(page)


def test_awkward_names_with_a_baseline(visit, project):
    project.build(train())
    stages = (stage(10, 20 + number, name=name) for number, name in enumerate(AWKWARD))
    project.build(train(*stages, name=AWKWARD[5], formats=["scad"]), baseline=project.built / "report.json")
    page = visit(project.built.with_name(AWKWARD[5]) / "report.html", width=375)
    assert_links_resolve(page)
    assert "Reprint" in page.inner_text("#changes") and page.evaluate("document.documentElement.scrollWidth") == 375
    for name in AWKWARD[2:5]:
        choose(page, part=name)
        assert page.inner_text(".card b") == name
    page.wait_for_function("() => globalThis.newestBuild")


def test_a_failure_is_red(visit, project):
    project.build(train(stage(spread=-0.8)))
    page = visit(project.built / "report.html")
    colors = {color: count for count, color in picture(page.locator(".failing").screenshot()).getcolors(10**6)}
    assert 200 < colors[214, 32, 43] < 5000, "the overlap and its ring are red, and no more"
    assert red(pixels(page)).sum() > 20_000, "and so are both gears in the 3D view"
    page.click(".findings .error button")
    assert "Error: interference, at the pinion of stage-01, on part input" in page.inner_text(".card")
    project.build(train(stage(10, 60), stage(arbor={"bore": 5})))
    page = visit(project.built / "report.html")
    page.mouse.click(*on_page(page, middle(red(pixels(page)))))
    assert "the wheel of stage-01 and the shaft of stage-02 collide" in page.inner_text(".card")


@pytest.mark.parametrize("webgl", [True, False])
def test_the_mouse_picks_orbits_and_zooms(visit, pair, webgl):
    page = visit(pair, webgl=webgl)
    assert page.eval_on_selector(".surface canvas", "canvas => !canvas.getContext('2d')") == webgl
    first = pixels(page)
    for mask, name, fact in ((gold, "input", "12 teeth"), (blue, "big", "0.4 × the input's speed")):
        inside = np.argwhere(mask(first))[:, ::-1]
        page.mouse.click(*on_page(page, inside[np.abs(inside - middle(mask(first)) - (18, 0)).sum(axis=1).argmin()]))
        assert page.inner_text(".card b") == name and fact in page.inner_text(".card")
    page.mouse.click(*on_page(page, (4, 400)))
    assert not page.is_visible(".card")

    page.mouse.move(*on_page(page, middle(gold(first))))
    page.mouse.wheel(0, -200)
    nearer = gold(pixels(page))
    assert nearer.sum() > 1.8 * gold(first).sum() and middle(nearer) == pytest.approx(middle(gold(first)), abs=4)
    page.click("text=Reset")
    page.drag_and_drop(".surface", ".surface", source_position={"x": 50, "y": 99}, target_position={"x": 460, "y": 99})
    behind = pixels(page)
    assert middle(gold(first))[0] < middle(blue(first))[0] and middle(gold(behind))[0] > middle(blue(behind))[0]


def test_the_frame_the_cut_and_the_explosion_look_alike_without_webgl(visit, pair):
    seen = []
    for webgl in (True, False):
        page = visit(pair, webgl=webgl)
        through, solid, hidden = (choose(page, frame=frame) for frame in ("ghost", "solid", "hidden"))
        assert blue(through).sum() > 5000 and blue(solid).sum() < 100 and hidden[3].sum() < solid[3].sum() / 2
        apart = choose(page, explode=1)
        steps = [abs(middle(blue(each)) - middle(gold(each)))[1] for each in (hidden, apart)]
        assert steps[0] < 60 and steps[1] > 120, "the two gears are drawn back by different distances"
        choose(page, explode=0, frame="solid")
        page.click("[data-eye=front]")
        cut = choose(page, cut=0.5)
        # The section of the wheel is 6 mm thick, and parted by its shaft.
        rows, columns = blue(cut).any(axis=1).sum(), blue(cut).any(axis=0)
        assert np.ptp(np.flatnonzero(columns)) / rows == pytest.approx(60 / 6, rel=0.13)
        assert np.count_nonzero(np.diff(columns)) == 4
        seen.append((through, apart, cut))
    for with_it, without in zip(*seen, strict=True):
        assert (blue(with_it) != blue(without)).sum() < 0.25 * blue(with_it).sum()


def test_the_weakest_part_turns_red_and_a_lost_context_changes_nothing(visit, project):
    report = project.build(train(stage(thickness=20), stage(thickness=3, name="thin"), formats=["scad"]))
    page = visit(project.built / "report.html")
    page.click("button[data-limits]")
    assert page.inner_text(".card b") == report["load"]["weakest_element"]["part"] and page.is_visible(".legend")
    before = choose(page, part="")
    assert red(before).sum() > 5000 and middle(blue(before))[0] < middle(red(before))[0], "the thick stage is cool"
    page.eval_on_selector(
        ".surface canvas", "c => c.getContext('webgl').getExtension('WEBGL_lose_context').loseContext()"
    )
    page.wait_for_function("() => document.querySelector('.surface canvas').getContext('2d')")
    assert middle(red(pixels(page))) == pytest.approx(middle(red(before)), abs=5)


def test_fingers_turn_zoom_and_pick_on_a_phone(visit, pair):
    page = visit(pair, width=375, has_touch=True, is_mobile=True)
    page.locator(".surface").scroll_into_view_if_needed()
    first, screen = pixels(page), page.context.new_cdp_session(page)

    def swipe(*fingers):
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            places = (on_page(page, (start + share * (stop - start), 190)) for start, stop in fingers)
            screen.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in places]}
            )
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return pixels(page)

    smaller = swipe((70, 90), (270, 250))
    assert blue(smaller).sum() == pytest.approx(0.64 * blue(first).sum(), rel=0.1) and not page.is_visible(".card")
    page.touchscreen.tap(*on_page(page, np.add(middle(blue(smaller)), (20, 0))))
    assert page.inner_text(".card b") == "big"
    assert middle(gold(swipe((20, 320))))[0] > middle(gold(smaller))[0] + 50
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_it_runs_pauses_and_keeps_a_rack_within_its_travel(visit, project):
    project.build(train(bevel(name="turn"), RACK, formats=["scad"]))
    page = visit(project.built / "report.html", reduced_motion="no-preference")
    assert (pixels(page) != pixels(page)).any()
    page.eval_on_selector("[name=speed]", "slider => slider.value = slider.max")
    page.wait_for_timeout(1200)  # several strokes
    page.click("[name=run]")
    still = pixels(page)
    assert (still == pixels(page)).all()
    assert not (still[3, [0, -1]].any() or still[3, :, [0, -1]].any()), "nothing has left the picture"


@pytest.mark.parametrize("spec", [housed(), train(bevel(shaft_angle=60), RACK, formats=["scad"])])
def test_every_body_moves_as_the_report_says(visit, project, spec):
    report = project.build(spec)
    page = visit(project.built / "report.html")
    code = page.text_content("script[type=module]").partition("const page =")[0]
    for turns in (0.37, -250.2):
        poses = page.evaluate(
            f"() => {{ {code} return JSON.parse(scene.text).bodies.map((body) => [body.name, poseOf(body, {turns})]) }}"
        )
        for entry in report["parts"] + report["hardware"]:
            place = np.array(entry["placement"])
            for move in entry["motion"]:
                if "slide" in move:
                    place[:3, 3] += np.multiply(move["slide"], np.clip(turns, *report["travel"]))
                else:
                    place = rotation_matrix(2 * np.pi * turns * move["turns"], move["axis"], move["point"]) @ place
            assert dict(poses)[entry["name"]] == pytest.approx(place[:3].ravel(), abs=1e-4)


def test_paper_is_light_and_has_every_picture(visit, pair):
    page = visit(pair, webgl=False, color_scheme="dark")
    assert max(picture(page.screenshot()).getpixel((2, 2))) < 40
    page.emulate_media(media="print")
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(29, 36, 44)"
    assert not page.is_visible("#viewer form")
    steps = page.locator(".steps > li").count()
    assert steps > 4 and page.pdf().count(b"/Subtype /Image") > steps
    for number in range(steps):
        step = pixels(page, f"[data-step='{number}']")
        assert gold(step).sum() > 100 and ((step[3] > 0) & (step[2] > 0.9 * step[0])).sum() > 1000, "new, and old"
    assert blue(pixels(page, "[data-part=big]")).sum() > 10000


def test_on_paper_headings_repeat_and_no_card_is_split(visit, long_train):
    from pypdf import PdfReader

    page = visit(long_train, webgl=False)
    texts = (each.extract_text() for each in PdfReader(io.BytesIO(page.pdf())).pages)
    sheets = [" ".join(text.replace("ﬁ", "fi").replace("ﬂ", "fl").split()) for text in texts]
    with_rows = [text for text in sheets if "tooth bending" in text and "share the load" in text]
    assert len(with_rows) > 2 and all("At its limit" in text for text in with_rows)
    assert all("Contact ratio" in text for text in sheets if "at its worst instant" in text)
    assert not any(text.endswith(("At its limit", "Stages", "Loads", "To print", "To buy")) for text in sheets)
    for card in page.locator(".steps > li").all():
        start, end = card.locator("p").inner_text()[:30], card.locator("li").all_inner_texts()[-1:]
        assert any(start in text and "".join(end) in text.partition(start)[2] for text in sheets), start


def test_every_part_is_whole_in_its_picture(visit, long_train):
    page = visit(long_train)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    for name in page.eval_on_selector_all("[data-part]", "all => all.map(each => each.dataset.part)"):
        drawn = pixels(page, f"[data-part='{name}']")[3] > 0
        assert drawn.sum() > 1000 and not (drawn[[0, 1, -2, -1]].any() or drawn[:, [0, 1, -2, -1]].any()), name


@pytest.mark.parametrize("width", [320, 390])
def test_on_a_phone_the_card_and_the_controls_hide_nothing(visit, pair, width):
    page = visit(pair, width=width)
    choose(page, part="big")
    surface, card = (page.locator(each).bounding_box() for each in (".surface", ".card"))
    assert card["y"] >= surface["y"] + surface["height"]
    edges = page.eval_on_selector_all("#viewer form *", "all => all.map(each => each.getBoundingClientRect().right)")
    assert max(edges) <= surface["x"] + surface["width"] + 1


@pytest.mark.parametrize(("part", "low"), [("output:flange-screw-1", True), ("frame-stand-1", False)])
def test_the_card_lies_in_the_half_that_its_part_does_not(visit, long_train, part, low):
    page = visit(long_train)
    page.click("[data-eye=front]")
    choose(page, part=part)
    surface, card = (page.locator(each).bounding_box() for each in (".surface", ".card"))
    assert 0 <= card["y"] - surface["y"] + 1 <= surface["height"] - card["height"]
    assert (card["y"] > surface["y"] + surface["height"] / 2) == low


def test_escape_leaves_the_full_window_which_keeps_the_focus_and_reset_undoes_the_cut(visit, pair):
    page = visit(pair)
    whole = pixels(page)
    choose(page, large=True)
    for _ in range(25):
        page.keyboard.press("Tab")
        assert page.evaluate("document.activeElement.matches('body, #viewer *')")
    page.keyboard.press("Escape")
    assert not page.is_checked("[name=large]") and page.locator("[inert], .large").count() == 0
    assert (choose(page, explode=0.5, cut=0.5) != whole).any()
    page.click("[data-eye=home]")
    assert (pixels(page) == whole).all()


def test_an_open_page_shows_a_new_build_and_keeps_its_view(visit, project):
    def spec(teeth):
        return train(stage(10, teeth), stage(), stage(), formats=["scad"])

    project.build(spec(20))
    page = visit(project.built / "report.html")
    choose(page, explode=0.5, part="stage-01")
    page.click("[data-eye=above]")
    page.click("#stage-2 summary")
    page.evaluate("scrollTo(0, 150); globalThis.stillHere = true")
    project.build(spec(20))
    page.wait_for_timeout(700)
    assert page.evaluate("stillHere"), "the same build again is no news"
    project.build(spec(25))
    page.wait_for_selector(".card >> text=25 teeth")
    kept = page.evaluate("[scrollY, document.forms[0].explode.value, document.getElementById('stage-2').open]")
    shown = pixels(page)
    page.click("[data-eye=above]")
    assert kept == [150, "0.5", True] and (shown == pixels(page)).all()


def test_a_copy_is_whole_and_asks_for_nothing(visit, pair, tmp_path):
    page, asked = visit(Path(shutil.copy(pair, tmp_path))), []
    page.on("request", lambda request: asked.append(request.url))
    page.reload()
    page.wait_for_selector(".surface canvas")
    assert blue(pixels(page)).sum() > 5000 and asked == [page.url]


def test_a_split_ring_drawing_loops(visit, project):
    project.build((ROOT / "specs/split-ring.yaml").read_text(), formats=["scad"])
    drawing = visit(project.built / "drawings/drive.svg")
    loop = float(drawing.locator("animateTransform").first.get_attribute("dur").removesuffix("s"))
    start, midway, end = (at(drawing, seconds) for seconds in (0, 0.1, loop - 1e-4))
    assert moved(start, end) < 20 and moved(start, midway) > 2000


def test_an_animated_svg_moves_and_loops_without_a_jump(visit, project):
    project.run("draw", "--wheel", 16, "--pinion", 7, "--mode", "animated", "-o", "pair.svg")
    page = visit(project.folder / "pair.svg")
    assert moved(at(page, 0), at(page, 1.4999)) < 20 and moved(at(page, 0), at(page, 0.7)) > 2000
