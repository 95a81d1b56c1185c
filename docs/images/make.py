"""Make every picture in this folder from the product's own output: `nox -s pictures`.

To redraw only some, name them: `python docs/images/make.py planetary.png hubs.png`.
"""

import io
import math
import runpy
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import shapely
import trimesh
import yaml
from manifold3d import CrossSection, Manifold, Mesh64
from PIL import Image, ImageColor, ImageOps
from playwright.sync_api import sync_playwright
from shapely.plotting import plot_polygon

import geartrain
from geartrain.keys.values import Toothing
from geartrain.output.drawing.depth import nearest
from geartrain.teeth import cycloid, sampling
from geartrain.teeth.forms import cut_row
from geartrain.teeth.gear import sample_row

HERE = Path(__file__).parent
BLUE, GOLD, INK = "#3f8fc9", "#e0a030", "#27313c"
SPECS = HERE.parents[1] / "specs"
COLORS = {"arbor": BLUE, "spacer": GOLD, "plate": "#d5dae0"}
HUB = {"diameter": 22, "length": 8}
INTERNAL = {
    "input": {"bore": "nema17"},
    "frame": {},
    "stages": [
        {"kind": "internal", "teeth": {"pinion": 14, "ring": 48}, "module": 1.5, "thickness": 8, "arbor": {"bore": 8}}
    ],
}


def shrink(path):
    Image.open(path).convert("RGB").quantize(255, dither=Image.Dither.NONE).save(path, optimize=True)


def save(figure, name):
    figure.savefig(HERE / name, dpi=90, bbox_inches="tight", facecolor="white")
    shrink(HERE / name)


def build(folder, spec):
    """An example by its name, or a spec of its own."""
    path = SPECS / f"{spec}.yaml" if isinstance(spec, str) else folder / "own.yaml"
    if not isinstance(spec, str):
        path.write_text(yaml.safe_dump(spec))
    return geartrain.build(geartrain.load_spec(path), folder, formats=["stl"])


def placed(result):
    """Each body's entry in the report, with its mesh where it stands."""
    for body in result.report["parts"] + result.report["hardware"]:
        yield body, trimesh.load_mesh(result.folder / body["files"]["stl"]).apply_transform(body["placement"])


def cut(axes, mesh, axis, at, color=BLUE):
    """Draw the section of a mesh across one axis."""
    normal = np.eye(3)[axis]
    lines = np.delete(trimesh.intersections.mesh_plane(mesh, normal, normal * at), axis, axis=2).round(6)
    plot_polygon(
        shapely.build_area(shapely.multilinestrings(lines)), axes, False, facecolor=color, edgecolor=INK, lw=0.7
    )
    axes.set_aspect("equal")
    axes.axis("off")


def wheel(folder, arbor, teeth=22, thickness=6):
    stage = {"teeth": {"pinion": 12, "wheel": teeth}, "module": 1.5, "thickness": thickness, "arbor": arbor}
    return trimesh.load_mesh(build(folder, {"stages": [stage]}).folder / "parts/stage-01.stl")


def bores(folder):
    shown = ["8", "{diameter: 8, flat: 7}", "{diameter: 8, flats: 6}", "{hex: 8}"]
    shown += ["{diameter: 10, keyway: true}", "nema17", "28byj-48", "n20"]
    figure, grid = plt.subplots(2, 4, figsize=(10, 5))
    for axes, bore in zip(grid.flat, shown, strict=True):
        cut(axes, wheel(folder, {"bore": yaml.safe_load(bore)}, 14), 2, 3)
        axes.set_title(bore, family="monospace", fontsize=9)
    save(figure, "bores.png")


def hubs(folder):
    shown = {"hub": ({"bore": "nema17", "hub": HUB}, 22, 6)}
    for mount in ("plain", "nut", "insert"):
        shown[f"mount: {mount}"] = {"bore": "nema17", "hub": HUB | {"set_screw": {"size": "M3", "mount": mount}}}, 22, 6
    shown |= {"{bearing: 608}": ({"bore": {"bearing": 608}}, 22, 17), "spokes: 5": ({"bore": 5, "spokes": 5}, 40, 6)}
    figure, grid = plt.subplots(2, len(shown), figsize=(12, 3.8))
    for (side, top), (title, arguments) in zip(grid.T, shown.items(), strict=True):
        mesh = wheel(folder, *arguments)
        cut(side, mesh, 1, 0.013)
        cut(top, mesh, 2, mesh.bounds[1, 2] - 3.99)
        side.set_title(title, family="monospace", fontsize=9)
    save(figure, "hubs.png")


def section(folder):
    """The folded gearbox, cut through its shafts."""
    figure, axes = plt.subplots(figsize=(8, 8))
    for body, mesh in placed(build(folder, "folded-gearbox")):
        if mesh.bounds[0, 1] < 0 < mesh.bounds[1, 1]:
            cut(axes, mesh, 1, 0.013, COLORS.get(body.get("kind"), INK))
    save(figure, "section.png")


def measured(_):
    """Our rating against each published test."""
    figure, axes = plt.subplots(figsize=(7.5, 6))
    axes.loglog([0.4, 40], [0.4, 40], color=INK, lw=0.8)
    for failed, style, color in ((True, "x", "#d0342c"), (False, "o", BLUE)):
        trials = [
            each for each in runpy.run_path(HERE.parents[1] / "tests/measured.py")["TRIALS"] if each.failed == failed
        ]
        points = [(each.torque, each.rating(geartrain.check(geartrain.load_spec(each.spec)).report)) for each in trials]
        axes.plot(*zip(*points, strict=True), style, color=color, label="It failed" if failed else "It survived")
        for trial, point in zip(trials, points, strict=True):
            left = trial.title in ("Dennig, PLA", "Ilan", "Roozing")
            above = left or trial.title == "Dennig, ABS, short"
            place = {"xytext": (-7 if left else 7, 3 if above else -10), "ha": "right" if left else "left"}
            axes.annotate(trial.title, point, textcoords="offset points", fontsize=9, **place)
    ticks = [0.5, 1, 2, 5, 10, 20, 40]
    axes.set(xlabel="Torque in the test, N·m", ylabel="Our rating, N·m", xlim=(0.4, 40), ylim=(0.4, 40))
    axes.set(xticks=ticks, yticks=ticks, xticklabels=ticks, yticklabels=ticks)
    axes.legend(title="What failed must lie under the line")
    save(figure, "measured.png")


def construction(_):
    """The wheel of the paper's 16/6."""
    _, wheel = sample_row(cut_row(Toothing((6, 16), 1, backlash=0, root_fillet=0)), 0.02)
    R, r, gamma, delta = 8, 1.5, math.pi / 32, math.radians(wheel.size.tip_roll_deg)
    figure, axes = plt.subplots(figsize=(8, 5))

    def draw(points, style="-", **options):
        axes.plot(np.real(points), np.imag(points), style, **options)

    def note(text, at, where):
        axes.annotate(text, (at.real, at.imag), where, arrowprops={"arrowstyle": "-", "lw": 0.6}, fontsize=10)

    outline, around = wheel.contour.polygon() * np.exp(1j * gamma), np.exp(1j * np.linspace(0, math.tau, 400))
    axes.fill(outline.real, outline.imag, facecolor="#cfe3f2", edgecolor=BLUE)
    roll, center, tip = np.linspace(0, 0.62, 200), (R + r) * np.exp(1j * delta), 9.31512 * np.exp(1j * gamma)
    arch = (R + r) * np.exp(1j * roll) - r * np.exp(1j * roll * (R + r) / r)
    draw(R * around, "--", color="#1a7f4b", lw=1)
    draw(arch, color="#d0342c", lw=1.5)
    draw(R + r + r * around, ":", color=GOLD)
    draw(center + r * around, color=GOLD)
    for end in (12.2, 1.31 * tip, 1.27 * center):
        draw([0, end], color=INK, lw=0.5)
    draw([center, tip], "o-", color=INK, ms=4, lw=0.8)
    for angle, radius, name in ((gamma, 11.4, "γ"), (delta, 11.9, "δ")):
        draw(radius * np.exp(1j * np.linspace(0, angle)), color=INK, lw=0.8)
        axes.text(radius * math.cos(0.7 * angle) + 0.08, radius * math.sin(0.7 * angle), name, fontsize=13)
    note("epicycloid", arch[150], (11, 4.6))
    note("generating circle, r", center + 1j * r, (6.9, 4.9))
    note("pitch circle, R", R * np.exp(-0.1j), (8.6, -1.95))
    note("radial dedendum", 7 + 0j, (4.3, -0.9))
    note("tip", tip, (10, 0.3))
    axes.set(xlim=(4, 13), ylim=(-2.2, 5.4), aspect="equal")
    axes.axis("off")
    save(figure, "construction.png")


def samplers(_):
    curve = cycloid.cut(Toothing((6, 16), 1, backlash=0)).gears[1].flank[-1]
    figure, axes = plt.subplots(figsize=(7, 2.6))
    for name, sampler, color in (("queue", sampling.by_queue, BLUE), ("equal", sampling.by_equal_steps, GOLD)):
        edges = np.abs(np.diff(sampler(curve, 0.0735)))
        axes.plot(np.cumsum(edges) - edges / 2, edges / 0.0735, "o", color=color, ms=4, label=name)
    axes.axhline(0.5, color=INK, lw=0.6, ls=":")
    axes.set(xlabel="mm along the flank, from the pitch circle", ylabel="edge / ε", ylim=(0, 1.1))
    axes.legend(frameon=False, ncols=2, loc="lower center")
    save(figure, "samplers.png")


def tooth_forms(_):
    figure, grid = plt.subplots(1, 3, figsize=(11, 3.4))
    for axes, profile in zip(grid, ("cycloid", "involute", "clock"), strict=True):
        pinion, wheel = sample_row(cut_row(Toothing((12, 48), 1.5, profile)), 0.05)
        outlines = pinion.contour.polygon(), 45 - wheel.contour.polygon() * np.exp(1j * math.pi / 48)
        for outline, color in zip(outlines, (GOLD, BLUE), strict=True):
            axes.fill(outline.real, outline.imag, facecolor=color, edgecolor=INK, lw=0.7)
        axes.set(xlim=(2, 16), ylim=(-7, 7), aspect="equal", title=profile, xticks=[], yticks=[])
    save(figure, "tooth-forms.png")


@contextmanager
def report_of(spec, folder, scale=1.0):
    """Open in a browser, and standing still."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        window = {"width": 1200, "height": 800}
        tab = browser.new_page(viewport=window, device_scale_factor=scale, reduced_motion="reduce")
        tab.goto((build(folder, spec).folder / "report.html").as_uri())
        tab.wait_for_selector(".surface canvas")
        yield tab


def shot(tab, selector):
    """Less its white margins."""
    element = tab.locator(selector).last
    element.scroll_into_view_if_needed()
    tab.evaluate("document.activeElement.blur()")
    tab.wait_for_timeout(2000)  # for the pictures that are drawn only as they come into view
    image = Image.open(io.BytesIO(element.screenshot())).convert("RGB")
    return ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 8, "white")


def first_screen(folder):
    with report_of("heliostat", folder, 1.25) as tab:
        tab.wait_for_timeout(300)
        tab.screenshot(path=HERE / "report.png")
    shrink(HERE / "report.png")


def steps(folder):
    with report_of("cycloidal-drive", folder) as tab:
        side_by_side("steps.png", [shot(tab, f"#step-{number}") for number in (6, 8, 17)])


def machine(name, spec, folder):
    with report_of(spec, folder, 1.5) as tab:
        side_by_side(name, [shot(tab, ".surface")])


def corner(name, spec, folder):
    """In its box, without it, and in section."""
    with report_of(spec, folder, 1.1) as tab:
        boxed = shot(tab, ".surface")
        tab.select_option("[name=frame]", "hidden")
        tab.click("[data-eye=side]")
        tab.press(".surface", "ArrowRight")
        tab.press(".surface", "ArrowDown")
        tab.evaluate("document.querySelectorAll('details.stage').forEach(each => each.open = true)")
        side_by_side(name, [boxed, shot(tab, ".surface"), shot(tab, ".inside figure:first-child svg")])


def pair(_):
    paper = "--wheel", "16", "--pinion", "6", "--mode", "animated", "--size", "520"
    subprocess.run([sys.executable, "-m", "geartrain", "draw", *paper, "-o", HERE / "pair.svg"], check=True)


def render(solids, heading, elevation, size=560, oversample=3):
    """Pairs of triangles and a color, lit from over the eye's shoulder, with a line along every edge."""
    heading, elevation = np.radians([heading, elevation])
    eye = np.array(
        [math.cos(heading) * math.cos(elevation), math.sin(heading) * math.cos(elevation), math.sin(elevation)]
    )
    right = np.array([-math.sin(heading), math.cos(heading), 0])
    axes = np.array([right, np.cross(right, eye), eye]).T
    triangles = np.concatenate([each for each, _ in solids])
    owners = np.repeat(np.arange(len(solids)), [len(each) for each, _ in solids])
    corners = triangles @ axes
    corners -= corners.min(axis=(0, 1))
    corners = corners * size * oversample / corners[..., :2].max() + 8 * oversample
    shape = (corners.max(axis=(0, 1))[1::-1] + 8 * oversample).astype(int)
    points = corners.reshape(-1, 3).T[[1, 0, 2]]  # rows first, as an image has them
    faces, nearness = nearest(points, np.arange(points.shape[1]).reshape(-1, 3), *shape)

    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) @ axes
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    light = 0.6 + 0.48 * np.clip(normals @ [-0.42, -0.62, 0.66], 0, 1)
    colors = np.array([ImageColor.getrgb(color) for _, color in solids])[owners] * light[:, None]
    pixels = np.where(faces[..., None] < 0, 255, colors[faces])
    owner, normal = np.where(faces < 0, -1, owners[faces]), normals[faces]
    for shift in ((2, 0), (0, 2)):
        others = [np.roll(each, shift, (0, 1)) for each in (owner, normal, nearness)]
        edge = (owner != others[0]) | ((normal * others[1]).sum(axis=2) < 0.75) | (abs(nearness - others[2]) > 25)
        pixels[edge] = 0.3 * pixels[edge] + 0.7 * np.array(ImageColor.getrgb(INK))
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).reduce(oversample)


def color_of(body, arbors):
    """What turns together has one color."""
    if "kind" not in body:
        return "#6b7480"
    if not body["motion"]:
        return COLORS["plate"]
    if body["kind"] == "rack":
        return "#2c7a62" if body["name"].endswith("-piece-2") else "#4aa88a"
    if body["kind"] in ("planet", "disc"):
        return "#2c7a62" if body["name"].endswith("disc-1") else "#4aa88a"  # so that two discs can be told apart
    speeds = [arbor["turns"] for arbor in arbors]
    colors = dict(zip(speeds, (GOLD, *["#d9694a"] * (len(speeds) - 2), BLUE), strict=True))
    return colors.get(abs(body["motion"][0]["turns"]), "#9a7bc8")


def wedge(report, heading, part):
    """What is taken out of a part, about the output's axis. It spares a sun that is printed with a carrier."""
    fan = np.append(0, 1000 * np.exp(1j * np.radians(heading + np.array([-65, 0, 65]))))
    solid = Manifold.extrude(CrossSection([fan.view(float).reshape(-1, 2)]), 2000)
    solid = solid.translate((*report["arbors"][-1]["center"], -1000))
    for gear in (gear for stage in report["stages"] for gear in stage["gears"].values()):
        if gear["part"] == part and gear["tip_radius"] > gear["root_radius"]:
            (low, high), radius = gear["z"], gear["tip_radius"] + 0.1
            solid -= Manifold.cylinder(high - low, radius, radius, 64).translate((*gear["center"], low))
    return solid


def triangles_of(solid):
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties)[np.array(mesh.tri_verts, int), :3]


def cut_views(result, heading, highest):
    """A machine twice: less a wedge that faces the eye, and less all that lies over a height."""
    report = result.report
    lowest = min(gear["z"][0] for stage in report["stages"] for gear in stage["gears"].values())
    opened, topped = [], []
    for body, mesh in placed(result):
        solid = Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))
        color, (low, high) = color_of(body, report["arbors"]), mesh.bounds[:, 2]
        is_axle = "steel pin" in body.get("item", "") or body["name"].endswith(":shaft")
        is_base = high < lowest or (body.get("kind") == "plate" and low < lowest)
        whole = is_axle or is_base or body["name"] == "input" or body.get("kind") in ("planet", "sun")
        opened.append((triangles_of(solid if whole else solid - wedge(report, heading, body["name"])), color))
        topped.append((triangles_of(solid.trim_by_plane((0, 0, -1), 0.05 - highest)), color))
    return opened, topped


def side_by_side(name, views):
    lefts = np.cumsum([0, *(view.width + 30 for view in views)]).tolist()
    sheet = Image.new("RGB", (lefts.pop() - 30, max(view.height for view in views)), "white")
    for view, left in zip(views, lefts, strict=True):
        sheet.paste(view, (left, (sheet.height - view.height) // 2))
    sheet.save(HERE / name)
    shrink(HERE / name)


def cutaway(name, spec, heading, folder):
    result = build(folder, spec)
    faces = [gear["z"] for stage in result.report["stages"] for gear in stage["gears"].values()]
    opened, topped = cut_views(result, heading, min(high for low, high in faces if low > max(faces)[0] - 2))
    side_by_side(name, [render(opened, heading + 12, 24), render(topped, heading + 12, 52)])


def robots(folder):
    views = []
    for spec in ("robot-leg", "robot-shoulder"):
        opened, _ = cut_views(build(folder, spec), -60, 0)
        views.append(render(opened, -48, 24))
    side_by_side("robots.png", views)


def cycloidal_drive(folder):
    """Cut open, with all that moves drawn apart along its axis, and from above its upper disc."""
    result, heading = build(folder, "cycloidal-drive"), -90
    (stage,) = result.report["stages"]
    opened, topped = cut_views(result, heading, stage["gears"]["pins"]["z"][1] - 2)
    lifts = {"input": -42, "output-cage": 0, "output-cam-1": 34, "output-disc-1": 62}
    lifts |= {"output-cam-2": 84, "output-disc-2": 112, "output": 142}
    apart = []
    for body, mesh in placed(result):
        owner, _, piece = body["name"].partition(":")
        if owner in lifts and not (piece and owner in ("input", "output")):
            lift = lifts[owner] - 19 * piece.startswith("bearing")
            apart.append((mesh.triangles + np.array([0, 0, lift]), color_of(body, result.report["arbors"])))
    views = (
        render(opened, heading + 12, 24, 480),
        render(apart, heading + 12, 20, 640),
        render(topped, heading, 90, 400),
    )
    side_by_side("cycloidal-drive.png", views)


def lantern(folder):
    """The clock without its frame, its last lantern taken apart, and its first mesh in section."""
    result = build(folder, "lantern-clock")
    bodies = [(body, mesh) for body, mesh in placed(result) if body["motion"] or body["name"].endswith(":shaft")]
    train = [(mesh.triangles, color_of(body, result.report["arbors"])) for body, mesh in bodies]
    lifts = {"seconds": 16, "seconds-cap": -9}
    cage = [
        (triangles + np.array([0, 0, lifts.get(body["name"], 0)]), color)
        for (body, _), (triangles, color) in zip(bodies, train, strict=True)
        if body["name"] == "seconds" or body["name"].startswith("seconds-cap")
    ]
    figure, (whole, apart, section) = plt.subplots(1, 3, figsize=(13, 4.4), width_ratios=(5, 1.5, 3.2))
    for axes, solids in ((whole, train), (apart, cage)):
        axes.imshow(render(solids, 25, 24))
        axes.axis("off")
    pinion = result.report["stages"][0]["pinion"]
    (x, y), z = pinion["center"], sum(pinion["z"]) / 2
    for (_, mesh), (_, color) in zip(bodies, train, strict=True):
        if mesh.bounds[0, 2] < z < mesh.bounds[1, 2]:
            cut(section, mesh, 2, z, color)
    section.set(xlim=(x - 17, x + 9), ylim=(y - 13, y + 13))
    save(figure, "lantern.png")


def rack(folder):
    """The actuator closed, with its top lifted and turned over, and one joint of its rack drawn apart."""
    result = build(folder, "linear-actuator")
    closed, opened, joint = [], [], []
    for body, mesh in placed(result):
        name, color = body["name"], color_of(body, result.report["arbors"])
        closed.append((mesh.triangles, color))
        if name.startswith("slide"):
            solid = Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))
            near = solid.trim_by_plane((0, 1, 0), -38).trim_by_plane((0, -1, 0), -34)
            joint.append((triangles_of(near.translate((16 * (":" in name), 26 * ("piece" in name), 0))), color))
        if name == "frame-top" or name.endswith(":top-bearing"):
            over = trimesh.transformations.rotation_matrix(math.radians(-115), (0, 1, 0), (-32, 0, 40))
            mesh.apply_transform(over)
        if not name.startswith("posts:"):
            opened.append((mesh.triangles, color))
    side_by_side("rack.png", [render(closed, -40, 28, 400), render(opened, -28, 42, 500), render(joint, -25, 42, 280)])


def tile(name, source, view, _):
    """One view out of another picture, at the size that all those in the README's gallery have."""
    sheet = Image.open(HERE / source).convert("RGB")
    inked = np.flatnonzero((np.array(sheet) < 250).any(axis=(0, 2)))
    columns = np.split(inked, np.flatnonzero(np.diff(inked) > 20) + 1)[view]
    image = sheet.crop((columns[0], 0, columns[-1] + 1, sheet.height))
    image = image.crop(image.point(lambda level: 255 * (level < 250)).getbbox())
    image = ImageOps.pad(image, (300, 240), Image.Resampling.LANCZOS, color="white")
    ImageOps.expand(image, 10, "white").save(HERE / name)
    shrink(HERE / name)


# Each example, the picture that shows it, and which of that picture's views to take, from the left.
GALLERY = {
    "heliostat": ("heliostat.png", 0),
    "fifteen-stages": ("fifteen-stages.png", 0),
    "planetary": ("planetary.png", 0),
    "cycloidal-drive": ("cycloidal-drive.png", 0),
    "right-angle": ("bevel.png", 0),
    "worm-tracker": ("worm.png", 0),
    "linear-actuator": ("rack.png", 1),
    "belt-tracker": ("belts.png", 0),
    "lantern-clock": ("lantern.png", 0),
    "heliostat-500": ("heliostat-500.png", 0),
}
PICTURES = {
    "bores.png": bores,
    "hubs.png": hubs,
    "section.png": section,
    "construction.png": construction,
    "samplers.png": samplers,
    "measured.png": measured,
    "tooth-forms.png": tooth_forms,
    "pair.svg": pair,
    "report.png": first_screen,
    "steps.png": steps,
    "fifteen-stages.png": partial(machine, "fifteen-stages.png", "fifteen-stages"),
    "heliostat.png": partial(cutaway, "heliostat.png", "heliostat", -60),
    "clock-hands.png": partial(machine, "clock-hands.png", "clock-hands"),
    "bevel.png": partial(corner, "bevel.png", "right-angle"),
    "worm.png": partial(corner, "worm.png", "worm-tracker"),
    "belts.png": partial(corner, "belts.png", "belt-tracker"),
    "lantern.png": lantern,
    "cycloidal-drive.png": cycloidal_drive,
    "rack.png": rack,
    "robots.png": robots,
    "internal.png": partial(cutaway, "internal.png", INTERNAL, 250),
    "planetary.png": partial(cutaway, "planetary.png", "planetary", -60),
    "split-ring.png": partial(cutaway, "split-ring.png", "split-ring", -60),
    "heliostat-500.png": partial(cutaway, "heliostat-500.png", "heliostat-500", -60),
}
# These come last, because they are cut from the others.
PICTURES |= {f"gallery-{spec}.png": partial(tile, f"gallery-{spec}.png", *view) for spec, view in GALLERY.items()}

if unknown := [name for name in sys.argv[1:] if name not in PICTURES]:
    sys.exit(f"no picture is named {unknown[0]}; choose from {', '.join(PICTURES)}")
with tempfile.TemporaryDirectory() as temporary:
    for name in sys.argv[1:] or PICTURES:
        PICTURES[name](Path(temporary))
