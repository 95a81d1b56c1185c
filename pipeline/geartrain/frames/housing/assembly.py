"""The round housing as an assembly: how it is mounted, and the order in which it is filled."""

from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.assembly import Assembly, Move
from geartrain.assembly.bores import bore_span
from geartrain.assembly.joint import Joint
from geartrain.assembly.port import Face
from geartrain.assembly.rating import Remedy
from geartrain.frames.bearings import larger_screws
from geartrain.frames.housing.layout import Housing, lengths_in
from geartrain.frames.motor import BELL, MOTOR
from geartrain.joints.bolted import Clamped, Layer, Mounted, mounting
from geartrain.joints.grip.shaft import Collared
from geartrain.joints.members import feet
from geartrain.joints.slewing import Slewing
from geartrain.joints.thrust import Thrust
from geartrain.shapes.place import DOWN, UP, Vector, placement, point_at
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train


def _with_its_shaft(shaft: Shaft, *, below: bool) -> Move:
    """A shaft is fixed in its arbor first, while the set screw is in the open."""
    (low, high), bore = (stop or 0.0 for stop in shaft.stops), bore_span(shaft.arbors[0])
    left, way = (bore[0] - low, UP) if below else (high - bore[1], DOWN)
    return Move((shaft.rod,), shaft.name, way, note=f"Leave {left:.1f} mm of it standing out.")


def _closing(train: Train, housing: Housing) -> Iterator[Move]:
    """The lid, and what then holds the output on its outside."""
    floor = housing.base
    yield from (*_washers(housing, train.output, DOWN), Move((housing.top,), floor))
    for joint in housing.joints:
        if isinstance(joint, Slewing):
            yield Move((joint.retainer.through[0].name,), train.output)
        elif isinstance(joint, Collared):
            yield from (*_washers(housing, joint.shaft, DOWN, 1), Move((joint.name,), floor))


def _washers(housing: Housing, held: str, along: Vector, order: int = -1) -> list[Move]:
    faces = (each for each in housing.joints if isinstance(each, Thrust) and each.held == held and not each.motor)
    return [Move((name,), held, along) for face in faces for name, _ in face.via[::order]]


def _moves(train: Train, housing: Housing) -> Iterator[Move]:
    """After another run the floor is in place, and after a box the first arbor too."""
    floor, entry, stages = housing.base, next(iter(train.arbors)), [*train.mechanisms.values()]
    yield from (move for stage in stages for move in stage.moves if housing.top not in move.add)
    if housing.mount and housing.mount.on_bell:
        yield from (
            Move((MOTOR, BELL), floor, note="Lead its wires out at the side."),
            Move((entry,), BELL),
        )
    elif train.inlet:
        yield from [Move((MOTOR, train.shafts[0].rod), floor, UP)] if housing.mount else _washers(housing, entry, UP)
        yield from [] if entry in stages[0].joined else [Move((entry,), floor)]
    for stage in stages:
        for walls in lengths_in(stage):
            filled = walls[0] in stage.joined
            first = (stage.output,) if walls[0] == housing.top else walls[:1] if filled else walls
            yield Move(first, floor, note="Turn the stage until its input goes in." * filled)
        yield from stage.filling or ([] if stage.output in stage.joined else [Move((stage.output,), floor)])
        yield from [Move((step,), floor)] if (step := housing.steps.get(stage.output)) else []
    yield from _closing(train, housing)


def _mounting(housing: Housing, train: Train, *, mounted: bool) -> Iterator[Joint]:
    (_, top), ears, owner = housing.span, housing.ears, train.output
    if ears and not train.outlet:
        layer = Layer(housing.top, top - ears.thickness, top)
        reach = abs(ears.centers[0]) - housing.plan.drums[-1].radius
        bolts = mounting(layer, ears.centers, ears.screw, owner, way=1, carries=mounted, edge=ears.edge)
        # An ear is the corner of a square, so it is twice as wide as it is long where it leaves the wall.
        member = feet(housing.top, ears.centers, reach, 2 * (reach + ears.edge), ears.thickness, bolts.remedy)
        remedy = Remedy(owner, "frame.screws", "Use larger `frame.screws`, or raise `frame.thickness`.")
        yield replace(bolts, mode="mounting ears", remedy=remedy, members=(member,))
    elif housing.threads:
        yield Mounted.of(housing.top, housing.threads, larger_screws(owner), carries=mounted)
    elif mounted:
        yield Clamped(owner=owner, held=housing.top, point=point_at(0j, top))


def housing_assembly(housing: Housing, train: Train, *, mounted: bool) -> Assembly:
    """Its parts are among the train's. `mounted` is whether the machine hangs on its lid."""
    place, shafts = placement(housing.center, 0.0), (each for each in train.shafts if not each.motor)
    return Assembly(
        joints=tuple(joint.moved(place) for joint in (*housing.joints, *_mounting(housing, train, mounted=mounted))),
        ports={"mount": Face(housing.top, placement(housing.center, housing.span[1]))} if mounted else {},
        moves=(*(_with_its_shaft(each, below=each.name == train.inlet) for each in shafts), *_moves(train, housing)),
    )
