"""For each key of the spec: a second value, and whatever else the key needs beside it."""

import copy

from tests.tools import stage, train

BASE = train(
    stage(14, 40, arbor={"bore": 8}),
    stage(14, 40, arbor={"bore": 8}),
    input={"bore": 8},
    printer={"epsilon": 0.3},
    load={"input_rpm": 100},
)
HUB = {"diameter": 22, "length": 9}
SPLINE = {"teeth": 25, "diameter": 5.9}
FLANGE = {"screws": 4, "size": "M3", "circle": 30}
LONG_HUB = {"diameter": 14, "length": 20}
LOOSE = {"teeth": 40, "module": 2, "thickness": 6}
RING = LOOSE | {"kind": "ring", "holes": {"screws": 4}}
PLANETARY = {"kind": "planetary", "teeth": {"sun": 12, "planet": 18}, "module": 1.5, "thickness": 6}
SPLIT_RING = PLANETARY | {
    "kind": "split-ring",
    "teeth": {"sun": 12, "planet": 18, "output_planet": 15, "output_ring": 45},
}
DRIVE = {"kind": "cycloidal-drive", "teeth": {"pins": 12}, "pin_circle": 80, "thickness": 6}
BEVEL = {"kind": "bevel", "teeth": [16, 24], "module": 2, "thickness": 6}
WORM = {"kind": "worm", "teeth": {"worm": 1, "wheel": 24}, "module": 2, "thickness": {"wheel": 8}}
RACK = {"kind": "rack", "teeth": {"pinion": 16, "rack": 12}, "module": 2, "thickness": {"pinion": 6, "rack": 6}}
BELT = {"kind": "belt", "belt": "gt2", "teeth": [20, 40], "thickness": 6}
PULLEY = {"kind": "pulley", "belt": "gt2", "teeth": 30, "thickness": 6}
LOOSE_RACK = LOOSE | {"kind": "rack", "teeth": 12}
IDLER = {"stages.teeth.idler": 40}
# Here the first stage, whose keys are the ones changed, is driven by the second.
BRANCHED = [stage(14, 40, name="a", **{"from": "b"}), stage(14, 40, name="b", **{"from": "input"})]
TUBE = {"stages": [stage(14, 40, arbor={"bore": 8}), stage(14, 40)]}
INVOLUTE = {"stages.profile": "involute"}
MOTOR = {"shaft": 5, "shaft_length": 20, "boss": 10, "width": 40, "holes": {"circle": 30}}
# These keys of a motor shape only what mounts it, so tests/hardware/test_motor_keys.py follows them to the Motor.
MOUNTING = {
    **{key: (value, {}) for key, value in {"shaft_length": 22, "boss": 12, "boss_height": 3, "width": 42}.items()},
    **{key: (value, {}) for key, value in {"depth": 30, "corner": 4, "length": 25, "offset": 1, "ear": 2}.items()},
    **{
        key: (value, {})
        for key, value in {"screw": "M4", "hole_depth": 5, "holes.circle": 28, "holes.count": 4}.items()
    },
    **{key: (value, {}) for key, value in {"torque": 0.3, "top_speed": 900, "warms_by": 5}.items()},
    "setback": (2, {"ear": 2}),
    **{
        f"bell.{key}": (value, {"width": None, "diameter": 40, "bell": {"holes": holes}})
        for key, value, holes in (
            ("screw", "M4", {"circle": 20}),
            ("depth", 3, {"circle": 20}),
            ("holes.circle", 22, {"circle": 20}),
            ("holes.count", 4, {"circle": 20}),
            ("holes.square", 16, {"square": 14}),
            ("holes.at", [[0, 9], [0, -9]], {"at": [[9, 0], [-9, 0]]}),
        )
    },
    "flat_length": (10, {"flat": 4.5}),
    "diameter": (42, {"width": None, "diameter": 40}),
    "holes.square": (26, {"holes": {"square": 24}}),
    "holes.at": ([[0, 12], [0, -12]], {"holes": {"at": [[12, 0], [-12, 0]]}}),
}


def _arbor_rows(prefix):
    bore, hub = f"{prefix}.bore", f"{prefix}.hub"
    motor, own_motor = f"{bore}.motor", {bore: {"motor": MOTOR}}
    screwed = {hub: {**HUB, "set_screw": {"size": "M3"}}}
    return {
        f"{bore}.diameter": (7, {bore: {"diameter": 8}}),
        f"{bore}.flat": (7, {bore: {"diameter": 8}}),
        f"{bore}.flats": (7, {bore: {"diameter": 8}}),
        f"{bore}.keyway": (True, {bore: {"diameter": 8}}),
        f"{bore}.allowance": (0.05, {bore: {"diameter": 8}}),
        f"{bore}.hex": (6, {bore: {"hex": 5}}),
        f"{bore}.square": (6, {bore: {"square": 5}}),
        f"{bore}.cross": (5, {bore: {"cross": 4.85}}),
        f"{bore}.spline.teeth": (24, {bore: {"spline": SPLINE}}),
        f"{bore}.spline.diameter": (5.6, {bore: {"spline": SPLINE}}),
        **{
            f"{bore}.horn.{key}": (value, {bore: {"spline": SPLINE, "horn": {"length": 14, "width": 4, "hub": 8}}})
            for key, value in {"length": 15, "width": 5, "hub": 9, "arms": 4}.items()
        },
        f"{bore}.bearing": (625, {bore: {"bearing": 623}}),
        f"{motor}.like": ("n20", {bore: {"motor": {"like": "nema17"}}}),
        f"{motor}.shaft": (4, own_motor),
        f"{motor}.flat": (4.5, own_motor),
        f"{motor}.flats": (4, own_motor),
        **{f"{motor}.{key}": (value, {bore: {"motor": MOTOR | beside}}) for key, (value, beside) in MOUNTING.items()},
        f"{hub}.diameter": (21, {hub: HUB}),
        f"{hub}.length": (8, {hub: HUB}),
        f"{hub}.set_screw.size": ("M4", screwed),
        f"{hub}.set_screw.mount": ("nut", screwed),
        f"{prefix}.spokes": (4, {"stages.teeth.pinion": 30} if prefix == "input" else {}),
    }


def _sizes(prefix):
    unsized = {f"{prefix}.module": None}
    sizes = {"normal_module": (2, 2.1), "diametral_pitch": (12.5, 13), "circular_pitch": (6.5, 7)}
    return {f"{prefix}.module": (2.1, {})} | {
        f"{prefix}.{key}": (after, unsized | {f"{prefix}.{key}": before}) for key, (before, after) in sizes.items()
    }


def _set(one, **keys):
    return {"stages": [one | keys], "input.bore": 4}


def _by_role(one, counts):
    """A thinner sun still runs through the whole of its stage, so only a wider one is another shape."""
    faces = dict.fromkeys(("sun", "planet", "ring", *one["teeth"]), 6)
    rows = {f"stages.teeth.{role}": (count, _set(one)) for role, count in counts.items()}
    rows |= {f"stages.thickness.{role}": (20 if role == "sun" else 5, _set(one, thickness=faces)) for role in counts}
    return rows | {f"stages.profile_shift.{role}": (0.2, _set(one, profile="involute")) for role in counts}


def _loose(prefix, beside):
    cycloid = {f"{prefix}.profile": "cycloid", f"{prefix}.mate": 20}
    plain = {"teeth": 19, "thickness": 7, "backlash": 0.25, "clearance": 0.8, "root_fillet": 0.3, "addendum": 1.5}
    plain |= {"pressure_angle": 25, "profile_shift": 0.2, "helix_angle": 10}
    rows = _sizes(prefix) | {f"{prefix}.{key}": (value, {}) for key, value in plain.items()}
    rows |= {
        f"{prefix}.profile": ("clock", cycloid),
        f"{prefix}.mate": (25, cycloid),
        f"{prefix}.generating_radius": (6, cycloid),
        f"{prefix}.herringbone": (True, {f"{prefix}.helix_angle": 10}),
    }
    return {path: (value, {"gears": [LOOSE]} | beside | own) for path, (value, own) in rows.items()}


# These keys change figures in the report. Every other key must change a part's file.
FIGURES = {
    "name": ("other", {}),
    "printer.nozzle": (1.6, {}),
    "printer.bed": ([50, 50, 50], {}),
    "material.allowable_stress": (20, {}),
    "material.density": (2, {"material": {"allowable_stress": 20}}),
    "material.like": ("abs", {"material": {"like": "pla"}}),
    **{
        f"material.{key}": (value, {"material": {"like": "pla"}})
        for key, value in {"tensile": 35, "softens": 80}.items()
    },
    "lubricant": ("grease", {}),
    "printer.solid": (True, {"frame": {}}),
    "stages.material": ("nylon", {}),
    "load.peak_torque": (1, {}),
    "load.peak_force": (20, _set(RACK)),
    "stages.belt_teeth": (100, _set(BELT)),
    "load.hours": (1e6, {"load.output_torque": 1}),
    "material.across_layers": (1, {"material": {"like": "pla"}, "frame": {}}),
    **{f"load.{key}": (500, {"frame": {}}) for key in ("radial_force", "axial_force", "moment")},
    "load.duty": (0.5, {}),
    "load.ambient": (40, {}),
    "load.input_rpm": (50, {}),
    "load.input_watts": (5, {}),
    "load.output_torque": (1, {}),
    "load.goal_torque": (1000, {}),
    "load.output_force": (20, _set(RACK)),
    "fits_in": ([50, 50, 50], {}),
    "stages.arbor.at": ([0, 54], {}),
    "layout": ("folded", {}),
    "stages.spread": (0.1, {}),
    "stages.angle": (30, {}),
    "stages.efficiency": (0.8, {}),
    "stages.center_distance": (54.1, {}),
    "stages.arbor.torque": (0.5, {}),
}
CHANGES = {
    **FIGURES,
    "formats": (["stl", "scad"], {}),
    "printer.epsilon": (0.1, {}),
    "printer.sampler": ("equal", {}),
    "printer.hole_allowance": (0.3, {}),
    "printer.elephant_foot": (0.2, {}),
    "frame.thickness": (5, {"frame": {}}),
    "frame.post_diameter": (12, {"frame": {}}),
    "frame.spacer_wall": (1, {"frame": {}}),
    "frame.end_play": (0.5, {"frame": {}}),
    "frame.bearings": ("auto", {"frame": {}, "input.bore": {"diameter": 8, "flat": 7}}),
    "frame.walls": (True, {"frame": {}}),
    **{
        f"frame.mount.{key}": (value, {"frame": {"mount": mount}})
        for key, value, mount in (
            ("grid", 25, {"grid": 20}),
            ("size", "M5", {"grid": 20}),
            ("side", True, {"grid": 20}),
            ("spigot", 6, {"grid": 20, "side": True}),
            ("circle", 32, {"circle": 30, "side": True}),
            ("count", 3, {"circle": 30, "side": True}),
            ("square", 22, {"square": 20, "side": True}),
            ("at", [[-9, 0], [9, 0]], {"at": [[-8, 0], [8, 0]], "side": True}),
        )
    },
    "frame.sealed": (True, {"frame": {}}),
    "frame.feet": (False, {"frame": {}}),
    "frame.screws.size": ("M4", {"frame": {"screws": {"size": "M3"}}}),
    "frame.screws.mount": ("nut", {"frame": {"screws": {"size": "M3"}}}),
    **{
        f"stages.arbor.flange.{key}": (value, {"stages": [stage(14, 40, arbor={"flange": FLANGE})]})
        for key, value in {"screws": 5, "size": "M4", "circle": 32, "mount": "nut", "spigot": 6}.items()
    },
    **{
        f"stages.arbor.flange.magnet.{key}": (4, {"stages": [stage(14, 40, arbor={"flange": FLANGE | {"magnet": {}}})]})
        for key in ("diameter", "thickness")
    },
    "stages.carrier": (False, _set(SPLIT_RING)),
    "stages.arbor.slips_at": (0.5, {}),
    **_arbor_rows("input"),
    **_arbor_rows("stages.arbor"),
    "stages.name": ("other", {}),
    "stages.repeat": (2, {}),
    "stages.teeth.pinion": (15, {}),
    "stages.teeth.wheel": (41, {}),
    "stages.driver": ("wheel", {}),
    "stages.profile": ("involute", {}),
    "stages.backlash": (0.25, {}),
    "stages.clearance": (0.8, {}),
    "stages.root_fillet": (0.5, {}),
    "stages.addendum": (2, {}),
    "stages.generating_radius": (6, {}),
    "stages.pin_diameter": (2, {"stages.profile": "lantern"}),
    "stages.pressure_angle": (25, INVOLUTE),
    "stages.profile_shift.pinion": (0.2, INVOLUTE),
    "stages.profile_shift.wheel": (0.2, INVOLUTE),
    "stages.helix_angle": (10, {}),
    "stages.herringbone": (True, {"stages.helix_angle": 10}),
    "stages.gap": (2, {}),
    "stages.z": (-3, {"stages": [stage(14, 40), stage(14, 40, z=7)]}),
    "stages.from": ("input", {"stages": BRANCHED}),
    "stages.teeth.idler": (21, IDLER),
    "stages.thickness.pinion": (7, {"stages.thickness": {"pinion": 6, "wheel": 6}}),
    "stages.thickness.wheel": (7, {"stages.thickness": {"pinion": 6, "wheel": 6}}),
    "stages.thickness.idler": (7, IDLER | {"stages.thickness": {"pinion": 6, "wheel": 6}}),
    "stages.profile_shift.idler": (0.2, IDLER | INVOLUTE),
    "stages.arbor.runs_on.shaft": ("input", TUBE),
    "stages.arbor.runs_on.hub": ("input", TUBE | {"input.hub": LONG_HUB}),
    **{path: (value, beside | IDLER) for path, (value, beside) in _arbor_rows("stages.idler").items()},
    **_sizes("stages"),
    **_loose("gears", {}),
    **_loose("gears.compound", {"gears.compound": {"teeth": 18}}),
    **{
        path: (value, {"gears": [LOOSE | {"arbor": {"bore": 8}}]} | beside)
        for path, (value, beside) in _arbor_rows("gears.arbor").items()
    },
    "gears.name": ("other", {"gears": [LOOSE]}),
    "gears.kind": ("ring", {"gears": [LOOSE]}),
    "gears.outer_diameter": (110, {"gears": [RING]}),
    **{
        f"gears.holes.{key}": (value, {"gears": [RING]})
        for key, value in {"screws": 5, "size": "M4", "circle": 96}.items()
    },
    "printer.shrinkage": ("1%", {}),
    "printer.oversize": (0.05, {}),
    "printer.backlash": (0.3, {}),
    "printer.press_allowance": (0.05, {"stages.arbor.bore": "625ZZ"}),
    "stages.extra_backlash": ({"pinion": 0.1}, {}),
    "stages.planets": (2, _set(PLANETARY)),
    "stages.fixed": ("carrier", _set(PLANETARY)),
    **{
        f"stages.planet_bore.{key}": (value, _set(PLANETARY, planet_bore=bore))
        for key, value, bore in (
            ("diameter", 4, {"diameter": 3}),
            ("allowance", 0.1, {"diameter": 3}),
            ("bearing", 624, {"bearing": 623}),
        )
    },
    **{
        f"stages.{key}": (value, _set(DRIVE))
        for key, value in {
            **{"teeth.pins": 13, "pin_circle": 82, "eccentricity": 1.8, "discs": 1, "ring_pins": "dowels"},
            **{"disc_bearing": 6804, "output_pins.count": 5, "output_pins.diameter": 3, "output_pins.circle": 47},
            **{"output_pins.type": "screws", "output_pins.rollers": True, "ring_rollers": "bushes"},
        }.items()
    },
    **{
        f"stages.{key}": (value, _set(RACK))
        for key, value in {
            "teeth.rack": 13,
            "thickness.rack": 5,
            "backing": 10,
            "holes.size": "M4",
            "holes.spacing": 20,
        }.items()
    },
    **{f"gears.{key}": (value, {"gears": [LOOSE_RACK]}) for key, value in {"backing": 10, "holes.spacing": 20}.items()},
    "stages.belt": ("gt3", _set(BELT)),
    "stages.bought": ("wheel", _set(BELT)),
    "gears.belt": ("gt3", {"gears": [PULLEY]}),
    "stages.shaft_angle": (60, _set(BEVEL)),
    **{
        f"stages.{key}": (value, _set(WORM))
        for key, value in {"teeth.worm": 2, "thickness.worm": 40, "worm_diameter": 22, "hand": "left"}.items()
    },
    **_by_role(PLANETARY, {"sun": 15, "planet": 15}),
    **_by_role(PLANETARY | {"teeth": {"sun": 12, "ring": 48}}, {"ring": 42}),
    **_by_role(PLANETARY | {"teeth": {"sun": 12, "planet": 18, "ring_planet": 15}}, {"ring_planet": 14}),
    **_by_role(SPLIT_RING, {"output_ring": 44, "output_planet": 14}),
}


def _with(spec, values):
    spec = copy.deepcopy(spec)
    for path, value in values.items():
        *parents, last = path.split(".")
        holder = spec
        for key in parents:
            holder = (
                holder[key][-1 if "runs_on" in path else 0]
                if key in ("stages", "gears")
                else holder.setdefault(key, {})
            )
        holder[last] = copy.deepcopy(value)
    return spec


def changed(path):
    """The spec before and after."""
    value, beside = CHANGES[path]
    before = _with(BASE, beside)
    return before, _with(before, {path: value})
