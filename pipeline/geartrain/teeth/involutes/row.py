"""Involute teeth: how tall and how deep each gear of a row is cut, and the gears that result."""

import math

import numpy as np

from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.teeth.fillet import with_fillet
from geartrain.teeth.form import (
    GearForm,
    MeshForm,
    Row,
    Size,
    backlash_of,
    externals,
    mates,
    pairs_of,
    require_room,
    require_root,
    require_tooth,
    sense_of,
    thinning,
)
from geartrain.teeth.involutes import ring_tips
from geartrain.teeth.involutes.cutter import Blank, Foot, contact_ratio, cut_foot
from geartrain.teeth.involutes.shift import too_thin, transverse_pressure, working_distance
from geartrain.teeth.rack import ENDLESS
from geartrain.teeth.roots import last_true

DEFAULT_CLEARANCE = 0.25  # modules
_LEAST_CLEARANCE = 0.1  # modules; what the default gives way to where steep flanks close the gaps early
_UNDER_A_RACK = 0.8  # of the largest fillet. A rack is its pinion's cutter, so its tips would graze the whole of that.
_NARROWEST_LAND = 0.02  # modules, on each side of such a gap's middle


def _blanks(toothing: Toothing) -> list[Blank]:
    m, slope = toothing.module, math.tan(math.radians(toothing.pressure_angle))
    widths = [m * (math.pi / 2 + 2 * toothing.shift(index) * slope) for index in range(len(toothing.teeth))]
    # A ring's teeth may lie wholly outside its pitch circle, so their width there says nothing.
    standing = widths[: externals(toothing)] or [math.pi * m / 2]
    if min(standing) <= 0:
        raise too_thin(toothing)
    require_tooth(toothing, standing)
    senses = [sense_of(toothing, index) for index in range(len(widths))]
    halves = [(width - senses[index] * thinning(toothing, index)) / 2 for index, width in enumerate(widths)]
    return [
        Blank(role, teeth, teeth * m / 2, transverse_pressure(toothing), half, sense)
        for role, teeth, half, sense in zip(toothing.roles, toothing.teeth, halves, senses, strict=True)
    ]


@frozen
class _Layout:
    """A row's blanks, at their working distances."""

    toothing: Toothing
    blanks: list[Blank]
    distances: list[float]

    def neighbours(self, index: int) -> list[tuple[int, float]]:
        others = mates(index, len(self.blanks), self.toothing.rings)
        return [(mate, self.distances[max(index, mate) - 1]) for mate in others]

    def reach(self, index: int, mate: int, radius: float) -> float:
        """How near to a gear's root a circle about its mate's axis comes, as a radius of that gear."""
        apart = self.distances[max(index, mate) - 1]
        if self.blanks[mate].sense < 0:
            return radius - apart
        return apart - self.blanks[index].sense * radius

    def standard(self, index: int) -> tuple[float, float]:
        """The tip and the root radius of a bought gear, which nothing but its own shift changes."""
        toothing, blank = self.toothing, self.blanks[index]
        addendum, dedendum = (blank.sense * depth * toothing.normal_module for depth in toothing.standard)
        line = blank.R + toothing.shift(index) * toothing.normal_module
        tip = min(line + addendum, blank.radius_at(0.0)) if blank.sense > 0 else max(line + addendum, blank.base)
        return tip, _open_root(blank, line - dedendum, tip, toothing.normal_module)

    def envelope(self, index: int) -> float:
        """The tip radius before anything shortens it. A ring's tips reach a rack's depth into its pinion."""
        toothing, blank = self.toothing, self.blanks[index]
        if toothing.buys(index):
            return self.standard(index)[0]
        m, shift, cap = toothing.normal_module, toothing.shift(index), toothing.addendum or math.inf
        if blank.sense > 0:
            return blank.R + min((1 + shift) * m, cap)
        depths = (apart + self.blanks[i].R + (toothing.shift(i) - 1) * m for i, apart in self.neighbours(index))
        return max(next(depths, blank.R + (shift - 1) * m), blank.R - cap)

    def tip(self, index: int) -> float:
        toothing, blank = self.toothing, self.blanks[index]
        if blank.sense < 0 or toothing.buys(index):
            return self.envelope(index)
        # The axes part by less than the shifts add up to; tips are shortened by the rest to keep the clearance.
        m, shift = toothing.normal_module, toothing.shift(index)
        rests = (
            (shift + toothing.shift(i)) * m - (apart - blank.R - self.blanks[i].R)
            for i, apart in self.neighbours(index)
            if self.blanks[i].sense > 0
        )
        full = (1 + shift) * m - max(rests, default=0.0)
        return min(blank.R + full, blank.R + (toothing.addendum or math.inf), blank.radius_at(0.0))

    def working_depth(self, index: int, tips: list[float]) -> float:
        """The radius that the mates' tips reach down to. A gear with no mate is cut for a rack."""
        toothing, blank, m = self.toothing, self.blanks[index], self.toothing.normal_module
        for_rack = blank.R + toothing.shift(index) * m - blank.sense * min(m, toothing.addendum or m)
        reaches = [self.reach(index, mate, tips[mate]) for mate, _ in self.neighbours(index)]
        return min(reaches, key=lambda radius: blank.sense * radius, default=for_rack)


def _deepest(blank: Blank, half_land: float, near: float) -> float:
    return blank.deepest_root(half_land) if blank.sense > 0 else blank.radius_at(half_land / near)


def _open_root(blank: Blank, root: float, near: float, module: float) -> float:
    """This root radius; or if steep flanks close the gaps before it, the deepest that leaves them a land."""
    is_open = (blank.half_land(root) if blank.sense > 0 else blank.half_angle(root)) >= 0
    return root if is_open else _deepest(blank, _NARROWEST_LAND * module, near)


def _root(layout: _Layout, index: int, tips: list[float]) -> float:
    """The root radius: the clearance below the mates' tips; or, by default, as much of it as steep flanks leave."""
    toothing, blank, working_depth = layout.toothing, layout.blanks[index], layout.working_depth(index, tips)
    if toothing.buys(index):
        return layout.standard(index)[1]
    m, given = toothing.normal_module, toothing.clearance
    root = working_depth - blank.sense * (DEFAULT_CLEARANCE * m if given is None else given)
    if (possible := _open_root(blank, root, working_depth, m)) == root or given is None:
        return possible
    most = blank.sense * (working_depth - _deepest(blank, 0, working_depth))
    cause = f"the {blank.role}'s tooth gaps close above its root circle, {blank.sense * (blank.R - root):.3g} mm down"
    mend = Range(most=most, step=0.001, otherwise="remove it")
    raise Refusal("clearance", cause, mend if most >= mend.step else mend.otherwise)


def _clear_of_roots(layout: _Layout, index: int, tip: float, roots: list[float]) -> float:
    """A printed tip gives way to a root that had to rise, and to a bought gear's."""
    toothing, sense = layout.toothing, layout.blanks[index].sense
    for mate, _ in () if toothing.buys(index) else layout.neighbours(index):
        if toothing.clearance is None or toothing.buys(mate):
            usual = (DEFAULT_CLEARANCE if toothing.buys(mate) else _LEAST_CLEARANCE) * toothing.normal_module
            least = usual if toothing.clearance is None else toothing.clearance
            tip = (min if sense > 0 else max)(tip, layout.reach(index, mate, roots[mate]) - sense * least)
    return tip


def _foot(layout: _Layout, index: int, tips: list[float], root: float) -> Foot:
    """A bought ring's tips cannot be shortened, so its pinion gets the largest fillet that they clear."""
    toothing, blank = layout.toothing, layout.blanks[index]
    require_root(blank.role, blank.teeth, root, toothing.module)
    room = max(layout.working_depth(index, tips) - root, 0.0)
    if toothing.buys(index):
        return cut_foot(blank, root, min(room, DEFAULT_CLEARANCE * toothing.normal_module), None)
    if toothing.root_fillet is None and toothing.teeth[index + 1 :] == (ENDLESS,):
        room *= _UNDER_A_RACK
    rings = [(i, apart) for i, apart in layout.neighbours(index) if layout.blanks[i].sense < 0 and toothing.buys(i)]

    def is_clear(room: float) -> bool:
        foot = cut_foot(blank, root, room, None)
        return all(ring_tips.above_fillet(layout.blanks[i], blank, foot, apart) <= tips[i] for i, apart in rings)

    if rings and toothing.root_fillet is None and not is_clear(room):
        room = last_true(is_clear, 0.0, room, 8)
    return cut_foot(blank, root, room, toothing.root_fillet)


def _ring_tip(layout: _Layout, index: int, tip: float, feet: list[Foot]) -> float:
    """A ring's tip radius: outside its base circle, short of a point, and clear of its pinion's fillet or undercut."""
    toothing, ring = layout.toothing, layout.blanks[index]
    for_any = ring_tips.above_any_fillet(ring, (1 - toothing.shift(index)) * toothing.normal_module)
    clear = (ring_tips.above_fillet(ring, layout.blanks[i], feet[i], d) for i, d in layout.neighbours(index))
    return max(tip, next(clear, for_any), ring.radius_at(math.pi / ring.teeth))


def _shortened(layout: _Layout, full: list[float], feet: list[Foot]) -> list[float]:
    """The tip radii, with the teeth shortened so that the rings and their pinion can pass each other."""
    toothing, blanks, tips = layout.toothing, layout.blanks, list(full)
    for ring in range(len(feet), len(blanks)):
        tips[ring] = tips[ring] if toothing.buys(ring) else _ring_tip(layout, ring, tips[ring], feet)
        for inner, apart in layout.neighbours(ring) if toothing.addendum is None else ():
            both = tips[inner], tips[ring]
            by = ring_tips.relief(blanks[inner], blanks[ring], feet[inner].top, both, apart)
            for own, mate in ((inner, ring), (ring, inner)):
                tips[own] -= blanks[own].sense * by * (0 if toothing.buys(own) else 1 + toothing.buys(mate))
    return tips


def _no_tooth(blank: Blank) -> Refusal:
    cause = f"the cutter leaves no working tooth on the {blank.teeth}-tooth {blank.role}"
    return Refusal("teeth", cause, "give it more teeth, less `backlash`, or a larger `profile_shift`")


def _gear(layout: _Layout, index: int, tip: float, root: float, foot: Foot) -> GearForm:
    blank = layout.blanks[index]
    if foot.top > tip - 0.01 * layout.toothing.module or np.angle(foot.curve.spaced(40)).min() < 0.01 / blank.teeth:
        raise _no_tooth(blank)
    size = Size(blank.teeth, blank.R, tip, root, undercut=foot.undercut, envelope=layout.envelope(index))
    return GearForm(size, (foot.curve, blank.involute(foot.top, tip)))


def _ring(layout: _Layout, index: int, tip: float, root: float, working_depth: float) -> GearForm:
    """The form of a ring. No cutter has to make a printed one, so its involute runs on to a plain round in the root."""
    toothing, blank = layout.toothing, layout.blanks[index]
    if tip > min(working_depth, root) - 0.01 * toothing.module:
        raise _no_tooth(blank)
    size = Size(blank.teeth, blank.R, tip, root, envelope=layout.envelope(index), internal=True)
    flank = with_fillet(blank.involute(tip, root), blank.teeth, root, working_depth, toothing.root_fillet)
    return GearForm(size, flank)


def cut(toothing: Toothing) -> Row:
    require_room(toothing)
    every, plain = range(len(toothing.teeth)), range(externals(toothing))
    distances = [working_distance(toothing, mesh) for mesh in every[:-1]]
    blanks = _blanks(toothing)
    layout = _Layout(toothing, blanks, distances)
    tips = [layout.tip(index) for index in every]
    roots = [_root(layout, index, tips) for index in every]
    tips = [_clear_of_roots(layout, index, tips[index], roots) for index in every]
    feet = [_foot(layout, index, tips, roots[index]) for index in plain]
    tips = _shortened(layout, tips, feet)
    begins = [foot.top for foot in feet] + [layout.working_depth(index, tips) for index in every[len(feet) :]]
    gears = [_gear(layout, index, tips[index], roots[index], feet[index]) for index in plain]
    gears += [_ring(layout, index, tips[index], roots[index], begins[index]) for index in every[len(feet) :]]
    meshes = []
    for (a, b), distance in zip(pairs_of(toothing), distances, strict=True):
        flanks, standing = [(begins[a], tips[a]), (begins[b], tips[b])], distance + blanks[b].sense * toothing.spread
        meshes.append(MeshForm(distance, contact_ratio(blanks[a], blanks[b], flanks, standing)))
    return Row(toothing, tuple(gears), tuple(meshes), backlash_of(toothing))
