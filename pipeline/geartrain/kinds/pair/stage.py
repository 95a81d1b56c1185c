"""From a pair's values to its gears, their axes and their meshes."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, permutations

from geartrain.assembly.cogs import Cog
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.mechanism import DEFAULT_EFFICIENCY, Mechanism, Shop, Surroundings
from geartrain.assembly.mesh import overlap_ratio
from geartrain.assembly.port import Turning
from geartrain.errors import Refusal
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import Printer, Stage
from geartrain.kinds.pair.lantern import Cage, pin_names
from geartrain.kinds.pair.values import Idler, Pair
from geartrain.teeth.distance import fit_pair, length_of, module_for, size_for
from geartrain.teeth.form import Row
from geartrain.teeth.forms import Cut
from geartrain.teeth.roots import last_true

_MODULES = 0.05, 200.0
_SAME = 1e-6  # mm
_APART = 0.5  # mm between the tips of the two end gears of a bent row
_PINS = (8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.5, 1.0)
_USUAL_PIN = 5.0
_PIN_WALL = 1.5


def _sized_to(pair: Pair, distance: float, cut: Cut) -> Row:
    """Cuts the row at whichever module gives this center distance."""
    module = module_for(pair.toothing, distance)
    if not _MODULES[0] <= module <= _MODULES[1]:
        nearest = length_of(replace(pair.toothing, module=min(max(module, _MODULES[0]), _MODULES[1])))
        cause = f"{distance:g} mm needs a module of {module:.3g}, and modules run from {_MODULES[0]} to {_MODULES[1]:g}"
        raise Refusal("center_distance", cause, f"the nearest that works is `center_distance: {nearest:.9g}`")
    return cut(replace(pair.toothing, module=module))


def _with_its_size(pair: Pair, distance: float, cut: Cut) -> Row:
    """Cuts the row at its own module, and fits it to this center distance. Raises Refusal if it cannot reach."""
    toothing = pair.toothing
    if not pair.idlers:
        return fit_pair(toothing, distance, 1 - overlap_ratio(pair.helix, min(pair.thicknesses), toothing.module), cut)
    # Idlers swing aside to let the two ends come nearer.
    row = cut(toothing)
    lengths = [row.distance(mesh) for mesh in range(len(row.meshes))]
    ends_clear = row.gears[0].size.tip_radius + row.gears[-1].size.tip_radius + _APART
    least, most = max(ends_clear, _chord(lengths, _sharpest(lengths))), sum(lengths)
    if not least - _SAME <= distance <= most + _SAME:
        nearest = math.ceil(100 * least) / 100 if distance < least else most
        cause = f"with its idlers this stage reaches from {least:.2f} to {most:.2f} mm, not {distance:g} mm"
        raise Refusal("center_distance", cause, f"the nearest that works is `center_distance: {nearest:.9g}`")
    return row


def cut_pair(pair: Pair, cut: Cut) -> Row:
    """Cuts the row, at its center distance if it has one. A module that only came from `defaults` may give way."""
    if pair.center_distance is None:
        return cut(pair.toothing)
    try:
        if pair.size_from != "distance":
            return _with_its_size(pair, pair.center_distance, cut)
    except Refusal as refusal:
        if pair.size_from == "stage" or refusal.key != "center_distance":
            raise
    return _sized_to(pair, pair.center_distance, cut)


def fitting_notes(stage: Stage, pair: Pair, row: Row, distance: float) -> Iterator[Finding]:
    """Tells of shifts that were chosen to span the distance, and of a module from `defaults` that had to give way."""
    own, given = row.toothing, pair.toothing
    shifted = [index for index in range(len(own.teeth)) if own.shift(index) != given.shift(index)]
    if shifted and not own.bought:
        shifts = " and ".join(f"the {own.roles[index]} has {own.shift(index):+.2f}" for index in shifted)
        mend = "If one of these gears exists already, name it in `bought`, and its mate will take all of the shift."
        message = f"To span {distance:g} mm, {shifts} of profile shift."
        yield finding("shift-chosen", stage.name, "center_distance", message, mend)
    if pair.size_from == "defaults" and row.toothing.module != pair.toothing.module:
        message = (
            f"Teeth of the default module, {pair.toothing.module:.6g}, cannot run {distance:g} mm apart, "
            f"so this stage has a module of {row.toothing.module:.6g}."
        )
        mend = "If that is meant, write `module: null` on the stage."
        yield finding("module-replaced", stage.name, "center_distance", message, mend)


def _chord(lengths: Sequence[float], bend: float) -> float:
    """The distance between the two ends of a row that bends by this angle at each idler."""
    return abs(sum(cmath.rect(length, -bend * step) for step, length in enumerate(lengths)))


def _sharpest(lengths: Sequence[float]) -> float:
    """The bend at each idler that would bring a row of equal gears back to its start."""
    return math.tau / len(lengths)


def _axes(pair: Pair, lengths: Sequence[float]) -> tuple[list[complex], float | None]:
    """Each driven gear's axis, with the last along +x, and the direction that the spec gives for that."""
    if len(pair.angles) > 1:
        headings = [math.radians(angle) for angle in pair.angles]
    elif (distance := pair.center_distance) and sum(lengths) - distance > _SAME:
        bend = last_true(lambda bend: _chord(lengths, bend) >= distance, 0.0, _sharpest(lengths))
        headings = [-bend * step for step in range(len(lengths))]
    else:
        headings = [0.0] * len(lengths)
    axes = list(accumulate(map(cmath.rect, lengths, headings)))
    heading = cmath.phase(axes[-1])
    given = heading if len(pair.angles) > 1 else math.radians(pair.angles[0]) if pair.angles else None
    return [axis * cmath.rect(1, -heading) for axis in axes], given


def _idler_fittings(idler: Idler, cog: Cog, stage: Stage, printer: Printer) -> Fittings:
    """An idler's fittings. By default it spins on a pin of the driven arbor's size, or the largest that fits in it."""
    bore = stage.arbor.bore
    if idler.bore_given or not (bore or stage.arbor.runs_on):
        return idler.fittings
    wanted, room = bore.size if bore else _USUAL_PIN, cog.size.root_radius - _PIN_WALL
    fitting = (pin for pin in (wanted, *_PINS) if pin <= wanted and (pin + printer.hole_allowance) / 2 <= room)
    pin = next(fitting, None)
    return replace(idler.fittings, bore=Bore("round", pin, printer.hole_allowance) if pin else None)


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    """Builds the stage: a gear on the source arbor, any idlers, and a gear on a new arbor."""
    pair = stage.gearing
    assert isinstance(pair, Pair)
    row = cut_pair(pair, cut)
    order = list(range(len(row.gears)))[:: 1 if pair.driver == "pinion" else -1]
    bodies = stage.source, *stage.extra_arbors, stage.name
    hands = pair.helix, pair.helix.mirrored()
    cogs = tuple(
        Cog(stage.name, row.toothing.roles[index], body, row, index, pair.thicknesses[index], hands[index % 2])
        for index, body in zip(order, bodies, strict=True)
    )
    cogs = tuple(replace(cog, pins=pin_names(cog)) for cog in cogs)
    cage = next((Cage(cog, mate, shop) for cog, mate in permutations(cogs[:2]) if cog.pins), None)
    efficiency = DEFAULT_EFFICIENCY if stage.efficiency is None else stage.efficiency ** (1 / len(row.meshes))
    meshes = tuple(ParallelMesh(driver, driven, efficiency, owner=driven.body) for driver, driven in pairwise(cogs))
    for mesh in meshes:
        if row.distance(mesh.index) <= max(cog.size.tip_radius for cog in mesh.cogs):
            cause = f"a spread of {row.toothing.spread:g} mm puts one gear's axis inside the other gear"
            raise Refusal("spread", cause, "bring it nearer to 0")
    idlers = {
        cog.body: _idler_fittings(idler, cog, stage, shop.printer)
        for idler, cog in zip(pair.idlers, cogs[1:-1], strict=True)
    }
    axes, heading = _axes(pair, [row.distance(mesh.index) for mesh in meshes])
    fitted = {**idlers, stage.name: stage.arbor}
    mechanism = Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=cogs,
        meshes=meshes,
        ports={stage.source: Turning()} | {b: Turning(at, fitted[b]) for b, at in zip(bodies[1:], axes, strict=True)},
        heading=heading,
        angles=pair.angles,
        notes=tuple(fitting_notes(stage, pair, row, abs(axes[-1]))),
    )
    return cage.fitted(replace(mechanism, refit=cage.fitted), Surroundings()) if cage else mechanism


def misfit(stage: Stage, distance: float, cause: str) -> Refusal:
    """The refusal that says how to make this stage span `distance`."""
    pair = stage.gearing
    assert isinstance(pair, Pair)
    if len(pair.angles) > 1:
        return Refusal("angle", cause, f"give `center_distance: {distance:.7g}` in place of the angles")
    if pair.center_distance or pair.idlers:
        return Refusal("center_distance", cause, f"use `center_distance: {distance:.7g}`")
    return Refusal("module", cause, f"use {size_for(pair.toothing, distance)}, or other tooth counts")
