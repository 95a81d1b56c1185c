"""Lays out each run of stages as a unit in its own frame, stands each on the one before, and merges their trains."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import cast

from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.part import CLEARANCE
from geartrain.frames.angle_box.enclosure import Beyond, Enclosure, kept_apart
from geartrain.frames.angle_box.placed import AngleBox, Site
from geartrain.frames.angle_box.spindles import Spindle
from geartrain.frames.bearings import always, arbor_forces, bearing_for, choose_bearings, require_used, side_force
from geartrain.frames.box.layout import lay_out_box
from geartrain.frames.box.pads import Neighbour
from geartrain.frames.housing.layout import lay_out_housing
from geartrain.frames.housing.plan import HousingPlan, drums_of, plan_housing, pocket_of, step_thickness
from geartrain.frames.housing.plates import motor_under
from geartrain.frames.motor import Mount, highest_face
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.joints.mesh.teeth import Teeth
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Frame, Spec
from geartrain.kinds.rack.lane import Rack
from geartrain.layout.angle_box_joints import joined
from geartrain.layout.angle_boxes import after_it, angle_box_unit, as_neighbour, before_it
from geartrain.layout.shared_arbors import shared_arbor
from geartrain.layout.unit import Unit
from geartrain.shapes.place import IDENTITY, product
from geartrain.train.bell import with_foot
from geartrain.train.in_line import first_end, stack_in_line
from geartrain.train.layout import Pose, turns_of
from geartrain.train.runs import Run
from geartrain.train.side_by_side import stack_side_by_side
from geartrain.train.solver import Flow
from geartrain.train.train import Train

_MOST_ROUNDS = 8  # of fitting an angle box and the box under it to each other


@frozen
class Stacker:
    """Makes the units in two passes: first a draft of each by itself, and then each at its true height.

    An `index` is that of a run, and so also of its unit.
    """

    spec: Spec
    mechanisms: Mapping[str, Mechanism]
    runs: Sequence[Run]
    fitted: Mapping[str, Fittings]
    poses: Mapping[str, Pose]
    flow: Flow
    spindles: Mapping[str, tuple[Spindle, Spindle]]  # of the stages that turn a corner

    def _shop(self, run: Run) -> Shop:
        return Shop(self.spec.printer, self.spec.frame, load=None if run.exit else self.spec.load)

    def _steps(self, run: Run) -> dict[str, float]:
        """The height that a housing's plate takes under each stage at which its radius changes."""
        if not (sizes := self.spec.frame):
            return {}
        return {drum.stages[0]: step_thickness(sizes) for drum in drums_of(run.mechanisms, self._shop(run))[1:]}

    @cached_property
    def _material(self) -> Material:
        return self.spec.material.at(self.spec.load.ambient)

    def _train(self, run: Run, lift: float) -> Train:
        """One run as a train of its own, raised by `lift`."""
        if run.crossed:
            return self._angle_box(run, self._enclosure(run, Beyond(), Beyond()), 0.0).train
        if run.coaxial:
            return stack_in_line(run, self.fitted, self.poses, self.flow, lift, self._steps(run))
        return stack_side_by_side(self.spec, run, self.fitted, self.poses, self.flow, lift)

    @cached_property
    def bare(self) -> list[Train]:
        """Each run by itself, with no frame."""
        return [self._train(run, 0.0) for run in self.runs]

    def _prefix(self, run: Run) -> str:
        """The start of the names of a run's frame parts: "frame", and then "frame-2" for the second of its sort."""
        number = [each.entry for each in self.runs if each.casing == run.casing].index(run.entry) + 1
        return "frame" + f"-{number}" * (number > 1)

    @cached_property
    def _forces(self) -> dict[str, float]:
        """The force on each arbor, by which bearings are chosen."""
        loads = {name: own.torque for name, own in self.fitted.items() if own.torque}
        loads[self.spec.stages[-1].name] = self.spec.load.output_torque or 0.0
        forces = arbor_forces(self.mechanisms, self.flow, loads)
        forces[self.spec.stages[-1].name] += side_force(self.spec.load.side, self.runs[-1].mechanisms.values())
        return forces

    @property
    def _pressed(self) -> set[str]:
        """The output, if it has side loads. It then gets ball bearings, though the spec asks for none."""
        return {self.spec.stages[-1].name} if any(self.spec.load.side) else set()

    def _sites(self, run: Run) -> tuple[Site, Site]:
        """Where the two spindles of an angle box lie: the first in the datum before it, and the second in the next."""
        ((name, mechanism),) = run.mechanisms.items()
        before, after = turns_of(mechanism.crossed_axes[1], self.poses[name].heading)
        return Site(self.poses[run.entry].center, 0.0, before), Site(0j, 0.0, after)

    def _enclosure(self, run: Run, before: Beyond, after: Beyond) -> Enclosure:
        """The walls and bearings of an angle box, to suit what stands on its two sides."""
        spindles, sizes = self.spindles[run.stages[0].name], self.spec.frame
        needs = run.beside[0], run.beside[1] or spindles[1].body in self._pressed
        wishes = (sizes and (always(sizes) if need else sizes.bearings) for need in needs)
        force = max(self._forces[spindle.body] for spindle in spindles)  # one's drive is the other's thrust
        first, second = (
            bearing_for(str(wanted), bore.size, force, slim=False) if wanted and bore and bore.takes_bearings else None
            for wanted, bore in zip(wishes, (spindle.bore for spindle in spindles), strict=True)
        )
        return kept_apart(Enclosure(self.spec.frame, self.spec.printer, spindles, (before, after), (first, second)))

    def _angle_box(self, run: Run, enclosure: Enclosure, rise: float) -> Unit:
        """The unit of an angle box, raised by `rise`."""
        before, after = self._sites(run)
        angle_box = AngleBox(
            enclosure, (replace(before, rise=rise), after), self._prefix(run), self.fitted[run.stages[0].name]
        )
        return angle_box_unit(run, angle_box, self.poses, self.flow)

    def _housing_plan(self, index: int) -> HousingPlan:
        """The radius and the bearings of a round housing."""
        leaving = None if self.runs[index].outlet else self.runs[index].exit
        onward = self.bare[index + 1].arbors[leaving].radius if leaving else None
        return plan_housing(self.bare[index], self._shop(self.runs[index]), onward, self._material)

    def _under(self, index: int, sizes: Frame) -> Neighbour | None:
        """The angle box or round housing that a box stands on, if any."""
        run = self.runs[index]
        if index == 0:
            return None
        if run.inlet:
            return as_neighbour(sizes, self._sites(self.runs[index - 1])[1], ())
        plan = self._housing_plan(index - 1)
        opening = self.bare[index].arbors[run.entry].radius + 2 * CLEARANCE
        hollow = max(pocket_of(plan.bearings[1]), plan.journal / 2 + 3 * CLEARANCE)
        return plan.drums[-1].as_neighbour(self.poses[run.entry].center, hollow, opening)

    def _over(self, index: int, sizes: Frame, shadow: Sequence[complex]) -> Neighbour | None:
        """The angle box or round housing that stands on a box, if any."""
        run = self.runs[index]
        if run.outlet:
            return as_neighbour(sizes, self._sites(self.runs[index + 1])[0], shadow)
        if run.exit:
            hollow = first_end(self.bare[index + 1]).root.radius + 2 * CLEARANCE
            return self._housing_plan(index + 1).drums[0].as_neighbour(self.poses[run.exit].center, hollow)
        return None

    def _framed(self, index: int, train: Train, sizes: Frame, shadow: Sequence[complex]) -> Unit:
        """The unit of a run in its round housing or its box."""
        spec, prefix = self.spec, self._prefix(self.runs[index])
        if self.runs[index].coaxial:
            shop, plan = self._shop(self.runs[index]), self._housing_plan(index)
            train, housing = lay_out_housing(shop, train, plan, prefix, self._material)
            return Unit(train, coaxial=True, frame=housing, mount=housing.mount)
        bearings = choose_bearings(sizes, train, self._forces, self._pressed)
        neighbours = self._under(index, sizes), self._over(index, sizes, shadow)
        train, box = lay_out_box(spec, sizes, train, bearings, neighbours, prefix)
        return Unit(train, coaxial=False, frame=box, mount=box.mount)

    def _unframed(self, index: int, train: Train) -> Unit:
        """The unit of a run with no frame. Only its motor, if it has one, needs a place."""
        coaxial, shaft = self.runs[index].coaxial, train.shafts[0] if train.shafts else None
        if INPUT in train.arbors and (motor := train.arbors[INPUT].fittings.bell):
            arbor = with_foot(train.arbors[INPUT], first_end(train), self.spec.printer.hole_allowance, sunk=True)
            mount = Mount(motor, arbor.low - motor.length, on_bell=True)
            return Unit(replace(train, arbors={**train.arbors, INPUT: arbor}), coaxial, frame=None, mount=mount)
        if shaft is None or (motor := shaft.motor) is None:
            return Unit(train, coaxial, frame=None, mount=None)
        if coaxial:
            under = min(part.form.low for part in train.parts.values()) - motor.boss_height - 2 * CLEARANCE
            face, arbor = motor_under(motor, train.arbors[INPUT], under, 0.0)
            train = replace(train, arbors={**train.arbors, INPUT: arbor})
        else:
            lowest = min([*(form.low for form, _ in train.forms.values()), *train.rack_heights])
            face = highest_face(motor, train.arbors[INPUT], lowest, shaft.stops[1])
        return Unit(train, coaxial, frame=None, mount=Mount(motor, face))

    def _unit(self, index: int, lift: float, shadow: Sequence[complex] = ()) -> Unit:
        """The unit of a run that turns no corner. `shadow` is the outline of any angle box that stands on it."""
        train = self._train(self.runs[index], lift) if lift else self.bare[index]
        return self._framed(index, train, self.spec.frame, shadow) if self.spec.frame else self._unframed(index, train)

    @cached_property
    def _drafts(self) -> list[Unit]:
        """Each unit at height 0.

        They are made from the last to the first, since an angle box must suit what follows.
        """
        drafts: list[Unit] = []
        for index, run in reversed(list(enumerate(self.runs))):
            if run.crossed:
                before = Beyond(holds_shaft=index > 0, plate=float(run.beside[0] == "angle box"))
                drafts.insert(0, self._angle_box(run, self._enclosure(run, before, self._after(run, drafts)), 0.0))
            else:
                drafts.insert(0, self._unit(index, 0.0))
        return drafts

    def _after(self, run: Run, drafts: Sequence[Unit]) -> Beyond:
        """What follows an angle box in the datum that it begins. `drafts` are all the later units."""
        ends = next((index + 1 for index, unit in enumerate(drafts) if unit.angle_box), len(drafts))
        return after_it(self._sites(run)[1], drafts[:ends])

    def _lift(self, index: int, before: Unit, draft: Unit) -> float:
        """How far a draft must be raised, to stand on the unit before it."""
        gap = 0.0 if self.spec.frame else self.runs[index - 1].stages[-1].gap
        return before.faces[1] + gap - draft.faces[0]

    def _with_angle_box(self, index: int, units: Sequence[Unit], lifts: Sequence[float]) -> list[Unit]:
        """The units so far, followed by an angle box.

        A box under it must grow until its posts are clear, which changes the angle box. So the two are laid out in
        turn, until the box is clear of all that the angle box then covers.
        """
        run, units = self.runs[index], list(units)
        after = self._after(run, self._drafts[index + 1 :])
        datum_start = max((at for at, unit in enumerate(units) if unit.angle_box), default=0)

        def fitted_enclosure() -> Enclosure:
            return self._enclosure(run, before_it(self._sites(run)[0], units[datum_start:]), after)

        enclosure = fitted_enclosure()
        if units and units[-1].box:
            for _ in range(_MOST_ROUNDS):
                units[-1] = self._unit(index - 1, lifts[index - 1], shadow := enclosure.shadow(0))
                if _covers(shadow, (enclosure := fitted_enclosure()).shadow(0)):
                    break
        draft = self._angle_box(run, enclosure, 0.0)
        return [*units, self._angle_box(run, enclosure, self._lift(index, units[-1], draft)) if units else draft]

    def units(self) -> tuple[Unit, ...]:
        """Every unit in its final place. Raises Refusal for a frame that cannot be made."""
        units, lifts = list[Unit](), list[float]()
        for index, (run, draft) in enumerate(zip(self.runs, self._drafts, strict=True)):
            lifts.append(self._lift(index, units[-1], draft) if units else 0.0)
            if run.crossed:
                units = self._with_angle_box(index, units, lifts)
            else:
                units.append(self._unit(index, lifts[-1]) if index else draft)
        require_used(self.spec.frame.bearings if self.spec.frame else None, {*_bearings_in(units)})
        return tuple(_in_their_datums(joined(units, self.spec.frame)))


def _with_pieces(mechanisms: Mapping[str, Mechanism], rack: Rack | None) -> Mapping[str, Mechanism]:
    """The mechanisms, with the names of the rack's pieces filled in. These are only known once its box is laid out."""
    if rack is None:
        return mechanisms
    own = mechanisms[rack.name]
    cog = replace(own.cogs[1], cut_on=rack.names)
    return {
        **mechanisms,
        rack.name: replace(
            own,
            cogs=(own.cogs[0], cog),
            meshes=(replace(cast(Teeth, own.meshes[0]), driven=cog, piece=rack.piece_at(0.0)),),
        ),
    }


def _covers(outer: Sequence[complex], inner: Sequence[complex]) -> bool:
    """Whether one rectangle lies within another. The corners of each run anticlockwise from the lower left."""
    margins = inner[0] - outer[0], outer[2] - inner[2]
    return all(min(margin.real, margin.imag) > -1e-6 for margin in margins)


def _bearings_in(units: Sequence[Unit]) -> Iterator[str | None]:
    for unit in units:
        if unit.box:
            yield from (seat.bearing for column in unit.box.columns for seat in (column.below, column.above))
        if unit.housing:
            yield from unit.housing.plan.bearings
        if unit.angle_box:
            yield from (seat.bearing for index in (0, 1) for seat in unit.angle_box.enclosure.seats(index))


def _in_their_datums(units: Sequence[Unit]) -> Iterator[Unit]:
    """The units, each with its datum. An angle box's driven gear, its spacers and its flange have the next one."""
    datum = IDENTITY
    for unit in units:
        datums = dict.fromkeys([*unit.train.forms, *([unit.train.rack.name] if unit.train.rack else ())], datum)
        if angle_box := unit.angle_box:
            past = angle_box.enclosure.spindles[1].gear.name, *(spacer.name for _, spacer in angle_box.spacers(1))
            flanges = [angle_box.flange.name] if angle_box.flange else []
            datums |= dict.fromkeys([*past, *flanges], product(datum, angle_box.onward))
        past_a_corner = {name: own for name, own in datums.items() if own != IDENTITY}
        yield replace(
            unit, datum=datum, train=replace(unit.train, datums=past_a_corner) if past_a_corner else unit.train
        )
        datum = product(datum, angle_box.onward) if angle_box else datum


def whole_train(stacker: Stacker, units: Sequence[Unit]) -> Train:
    """Merges the units' trains into one."""
    arbors = {name: arbor for unit in units for name, arbor in unit.train.arbors.items()}
    parts = {name: part for unit in units for name, part in unit.train.parts.items()}
    for (lower, upper), run in zip(pairwise(units), stacker.runs[1:], strict=False):
        if not (lower.angle_box or upper.angle_box):  # only a steel shaft crosses into an angle box
            arbors[run.entry] = shared_arbor(run.entry, lower, upper)
    shafts = tuple(shaft for unit in units for shaft in unit.train.shafts)
    planes = {name: plane for unit in units for name, plane in unit.train.planes.items()}
    datums = {name: datum for unit in units for name, datum in unit.train.datums.items()}
    rack = units[-1].train.rack if units else None
    mechanisms = _with_pieces(stacker.mechanisms, rack)
    return Train(mechanisms, arbors, stacker.poses, shafts, stacker.flow, planes, parts, datums=datums, rack=rack)
