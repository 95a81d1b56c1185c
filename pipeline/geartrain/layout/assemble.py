"""From a spec's values to a machine, gathering on the way every reason why it cannot exist."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import union
from geartrain.assembly.bores import pockets, require_bore_fits, require_hub_fits, windows
from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Context
from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.part import AnyPart, Part
from geartrain.errors import Refusal
from geartrain.frames.box.layout import require_flange_passes
from geartrain.frames.box.outline import require_posts_hold
from geartrain.frames.housing.layout import require_nuts_clear
from geartrain.frozen import frozen
from geartrain.joints.ends import require_flange_fits
from geartrain.joints.grip.horn import require_horn_fits
from geartrain.joints.grip.key import require_key_fits
from geartrain.joints.grip.set_screw import require_screw_fits
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Frame, Spec, driving_order
from geartrain.kinds.rack.assembly import rack_assembly
from geartrain.kinds.rack.bar import Bar
from geartrain.kinds.rack.lane import lay_loose
from geartrain.kinds.rack.stage import make_loose_bar
from geartrain.kinds.table import kind_of
from geartrain.layout.angle_boxes import spindles_for
from geartrain.layout.fitting import refits
from geartrain.layout.machine import Machine
from geartrain.layout.materials import materials_of, named_material, require_known_roles
from geartrain.layout.notes import notes_on
from geartrain.layout.refusals import misnamed_pieces, require_relief_fits, too_many_points, too_steep, unsupported
from geartrain.layout.shafts import loose_gear
from geartrain.layout.unit import Unit
from geartrain.layout.units import Stacker, whole_train
from geartrain.layout.whole import whole_assembly
from geartrain.shapes.place import IDENTITY, carried
from geartrain.shapes.shape import Prism
from geartrain.spec.read import Reading
from geartrain.teeth.forms import cut_row
from geartrain.train.aiming import aimed
from geartrain.train.bought import require_sold, with_bought_parts
from geartrain.train.clutches import with_clutches, with_parted_wheels
from geartrain.train.compact.runs import compacted_runs
from geartrain.train.crossed import with_own_parts
from geartrain.train.layout import place
from geartrain.train.loose import line_up, make_loose
from geartrain.train.planes import overlapping_planes
from geartrain.train.rack_side import with_a_side
from geartrain.train.refit import refitted, stretched
from geartrain.train.runs import Run, misjoined, split_into_runs
from geartrain.train.train import Train, solve_flow
from geartrain.train.tubes import require_hub_reaches, with_tube_bore


@frozen
class Refused:
    """Why a spec cannot be laid out: each refusal, with the stage or the arbor that it is about."""

    refusals: tuple[tuple[str, Refusal], ...]


class _Refusals:
    def __init__(self, spec: Spec) -> None:
        self.source = spec.source
        self.found: dict[tuple[int, int, str], tuple[str, Refusal]] = {}

    def add(self, refused: Iterable[tuple[str, Refusal]]) -> None:
        """Records refusals. One wrong default, or one repeated stage, is told only once."""
        for owner, refusal in refused:
            node = self.source.find(owner, refusal.key)
            self.found.setdefault((node.line, node.column, str(refusal.mend)), (owner, refusal))

    @contextmanager
    def of(self, owner: str) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.add([(owner, refusal)])


def _cut(spec: Spec, refusals: _Refusals) -> tuple[dict[str, Mechanism], dict[str, Arbor], list[Bar]]:
    """The stages, the loose gears and the loose racks whose teeth can be cut."""
    cut, mechanisms, loose, bars = cache(cut_row), {}, {}, []
    for stage in spec.stages:
        with refusals.of(stage.name):
            load = spec.load if stage is spec.stages[-1] else None
            shop = Shop(spec.printer, spec.frame, spec.input.bore, load, spec.material)
            mechanism = kind_of(stage).make(stage, shop, cut)
            require_known_roles(spec, stage, mechanism)
            require_sold(spec, stage, mechanism)
            mechanisms[stage.name] = mechanism
    for gear in spec.gears:
        with refusals.of(gear.name):
            if gear.stock:
                bars.append(make_loose_bar(gear, cut, spec.printer.hole_allowance))
            else:
                loose[gear.name] = make_loose(gear, cut, spec.printer.hole_allowance)
    return mechanisms, loose, bars


def _runs(spec: Spec, mechanisms: Mapping[str, Mechanism], refusals: _Refusals) -> list[Run] | None:
    """The stages split into runs, or None if those cannot stand on each other."""
    runs = split_into_runs(spec.stages, mechanisms)
    refusals.add(strays := misjoined(runs))
    return None if strays else runs


def _fitted(
    spec: Spec, mechanisms: Mapping[str, Mechanism], runs: Sequence[Run] | None, refusals: _Refusals
) -> dict[str, Fittings]:
    """Each arbor's fittings. A tube's bore needs its host, and so the whole train."""
    fitted = {INPUT: spec.input} if spec.stages else {}
    for mechanism in mechanisms.values():
        fitted |= mechanism.arbors
    for name, refit in refits(spec, runs or ()):
        with refusals.of(name):
            fitted[name] = refit(fitted[name])
    for stage in (stage for stage in (driving_order(spec.stages) if runs else ()) if stage.name in fitted):
        with refusals.of(stage.name):
            fitted[stage.name] = with_tube_bore(fitted[stage.name], fitted, spec.printer.hole_allowance)
    return fitted


def _bored_gears(mechanisms: Mapping[str, Mechanism]) -> Iterator[Cog]:
    """The gears that their arbor's bore runs through."""
    for mechanism in mechanisms.values():
        ends = mechanism.ends
        for cog in mechanism.cogs:
            if cog.parts == (cog.body,) and not (cog.body in ends and ends[cog.body].solid):
                yield cog


def _try_each_part(
    spec: Spec, cogs: list[Cog], bored: list[Cog], fitted: Mapping[str, Fittings], refusals: _Refusals
) -> None:
    """What can be judged of a part from its own gears, even while other stages are wrong."""
    refusals.add(too_many_points(cogs, spec.printer.epsilon))
    gears: dict[str, list[Cog]] = defaultdict(list)
    for cog in bored:
        gears[cog.body].append(cog)
    for cog in cogs:
        with refusals.of(cog.owner):
            require_relief_fits(cog, spec.printer.elephant_foot)
    for name, own in fitted.items():
        with refusals.of(name):
            require_bore_fits(own, gears[name])
        with refusals.of(name):
            require_hub_fits(own)
        with refusals.of(name):
            require_screw_fits(own, spec.printer.hole_allowance)
        with refusals.of(name):
            require_flange_fits(own)


def _try_stacked(arbors: Mapping[str, Arbor], refusals: _Refusals) -> None:
    for name, arbor in arbors.items():
        reaches = partial(require_hub_reaches, arbors=arbors)
        for require in (pockets, windows, require_key_fits, require_horn_fits, reaches):
            with refusals.of(name):
                require(arbor)


def _stacker(
    spec: Spec, mechanisms: dict[str, Mechanism], fitted: Mapping[str, Fittings], refusals: _Refusals
) -> Stacker | None:
    """Places every axis, and returns what will stack the runs; or None if an arbor cannot be made."""
    mechanisms, unclutched = with_clutches(spec, stretched(mechanisms, fitted), fitted)
    if unclutched:
        refusals.add(unclutched)
        return None
    mechanisms, unreached = aimed(spec, mechanisms)
    refusals.add(unreached)
    spec, mechanisms = compacted_runs(spec, mechanisms, fitted)
    mechanisms = with_a_side(spec, mechanisms, fitted)
    mechanisms, unfitted = refitted(split_into_runs(spec.stages, mechanisms), fitted, spec.printer.hole_allowance)
    mechanisms, spindles = with_own_parts(split_into_runs(spec.stages, mechanisms)), {}
    for part_off in (with_bought_parts, with_parted_wheels):
        for run in split_into_runs(spec.stages, mechanisms):
            parted, refused = part_off(run)
            mechanisms, unfitted = mechanisms | parted, unfitted + refused
    runs, (poses, misfits) = split_into_runs(spec.stages, mechanisms), place(spec, mechanisms)
    for run in (run for run in runs if run.crossed):
        with refusals.of(run.stages[0].name):
            spindles[run.stages[0].name] = spindles_for(spec, run, fitted)
    stacker = Stacker(spec, mechanisms, runs, fitted, poses, solve_flow(mechanisms), spindles)
    overlaps = [each for run in runs for each in overlapping_planes(run.stages, mechanisms)]
    refusals.add([*misfits, *(overlaps or unfitted), *too_steep(stacker.flow, fitted)])
    if unfitted or len(spindles) < sum(run.crossed for run in runs):
        return None
    for train in () if overlaps else stacker.bare:
        _try_stacked(train.arbors, refusals)
    return stacker


def _holes_in(spec: Spec, train: Train, name: str) -> Iterator[Prism]:
    """The holes that the last stage of a run makes in its arbor, seen along the axis."""
    parts: dict[str, AnyPart] = {own: Part(form, "") for own, (form, _) in train.forms.items()}
    at, joints = Context(parts, spec.printer, spec.material, {}, 0.0), train.mechanisms[train.output].joints
    return (hole for joint in joints for part, hole in joint.cuts(at) if part == name)


def _try_framing(stacker: Stacker, sizes: Frame, refusals: _Refusals) -> None:
    for run, train in zip(stacker.runs, stacker.bare, strict=True):
        refusals.add(unsupported(train) if run.casing == "box" else ())
        for name, arbor in train.arbors.items():
            with refusals.of(name):
                if run.coaxial:
                    require_nuts_clear(arbor, _holes_in(stacker.spec, train, name))
                else:
                    require_flange_passes(arbor)
    with refusals.of(stacker.spec.name):
        if any(run.casing == "box" for run in stacker.runs):
            require_posts_hold(sizes)


def _seen_from_above(unit: Unit, disc: tuple[complex, float]) -> tuple[complex, float]:
    """A circle round a cylinder in a unit's datum."""
    if unit.datum == IDENTITY:
        return disc
    (center, radius), (low, high) = disc, unit.span
    x, y, _ = carried(unit.datum, (center.real, center.imag, (low + high) / 2), 1)
    return complex(x, y), radius + abs(high - low) / 2


def _machine(spec: Spec, stacker: Stacker, loose: Mapping[str, Arbor], bars: Sequence[Bar]) -> Machine:
    units = stacker.units()
    train = whole_train(stacker, units)
    discs = [_seen_from_above(unit, disc) for unit in units for disc in unit.footprint()]
    discs += (_seen_from_above(units[-1], disc) for disc in (train.rack.footprint() if train.rack else ()))
    poses = line_up(list(loose.values()), discs)
    discs += ((pose.center, loose[name].radius) for name, pose in poses.items())
    racks, mount = lay_loose(bars, spec.printer, discs), units[0].mount if units else None
    gears = (loose_gear(arbor, poses[name], spec.printer) for name, arbor in loose.items())
    assembly = union(whole_assembly(spec, train, units), *gears, *map(rack_assembly, racks.values()))
    materials, shared = materials_of(spec, train, assembly.parts)
    assembly = replace(assembly, parts=tuple(named_material(spec, part) for part in assembly.parts))
    notes, motor = (*notes_on(spec, train, units), *shared), mount.motor if mount else None
    airs = tuple(unit.air(spec.frame) for unit in units)
    return Machine(spec, train, assembly, motor, notes, loose, racks, materials, airs)


def assemble(reading: Reading) -> Machine | Refused:
    """Lays out a spec as a machine. One whose reading has problems is refused, with all that its geometry adds."""
    spec, refusals = reading.spec, _Refusals(reading.spec)
    mechanisms, loose, bars = _cut(spec, refusals)
    whole = reading.joined and len(mechanisms) == len(spec.stages)
    runs = _runs(spec, mechanisms, refusals) if whole else None
    fitted = _fitted(spec, mechanisms, runs, refusals)
    of_loose = [tier.cog for arbor in loose.values() for tier in arbor.gears]
    cogs = [cog for each in mechanisms.values() for cog in each.cogs] + of_loose + [bar.cog for bar in bars]
    bored, fitted_loose = [*_bored_gears(mechanisms), *of_loose], {name: each.fittings for name, each in loose.items()}
    _try_each_part(spec, cogs, bored, fitted | fitted_loose, refusals)
    _try_stacked(loose, refusals)
    if runs is not None and (stacker := _stacker(spec, mechanisms, fitted, refusals)):
        if spec.frame:
            _try_framing(stacker, spec.frame, refusals)
        with refusals.of(spec.name):
            if not refusals.found:
                machine = _machine(spec, stacker, loose, bars)
                refusals.add(misnamed_pieces(machine))
                if not (reading.problems or refusals.found):
                    return machine
    return Refused(tuple(refusals.found.values()))
