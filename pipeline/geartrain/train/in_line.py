"""A run of coaxial stages: the arbors between them, and those at its two ends."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate, pairwise

from geartrain.assembly.bores import bore_span
from geartrain.assembly.port import End
from geartrain.keys.fittings import Fittings
from geartrain.train.ends import between_ends, end_of, from_ends, outer_arbor, placed_parts
from geartrain.train.layout import Pose
from geartrain.train.planes import stack_planes
from geartrain.train.runs import Run
from geartrain.train.shafts import Shaft, shaft_of
from geartrain.train.solver import Flow
from geartrain.train.train import Train

STUB = 15.0  # mm that the shafts of the input and the ends stand out
SHORT_OF_END = 0.25  # mm that a shaft stops inside its bore, or short of the floor of its hole


def _own_end(train: Train, stage: str, arbor: str) -> End:
    end = end_of(train.mechanisms[stage], arbor, train.planes[stage], train.poses)
    assert end
    return end


def first_end(train: Train) -> End:
    name, mechanism = next(iter(train.mechanisms.items()))
    return _own_end(train, name, mechanism.input)


def last_end(train: Train) -> End:
    return _own_end(train, train.output, train.output)


def outer_shaft(train: Train, name: str, face: float) -> Shaft | None:
    """The shaft of an arbor at one end of the run. It stands out beyond `face`, and is a whole number of mm long."""
    arbor, (low, high) = train.arbors[name], bore_span(train.arbors[name])
    if (shaft := shaft_of(train.poses[name].center, [arbor])) is None:
        return None
    inner = high - SHORT_OF_END if name == train.inlet else low + SHORT_OF_END
    length = round(abs(face - inner) + STUB)
    return replace(shaft, stops=(inner - length, inner) if name == train.inlet else (inner, inner + length))


def stack_in_line(
    run: Run,
    fitted: Mapping[str, Fittings],
    poses: Mapping[str, Pose],
    flow: Flow,
    lift: float,
    steps: Mapping[str, float],
) -> Train:
    """Lays out a coaxial run as a train, raised by `lift`. An arbor that it shares with a box has only its end here.

    `steps` are the heights that the housing needs under some of the stages.
    """
    planes = stack_planes(run.stages, run.mechanisms)
    lifts = zip(planes.items(), accumulate(steps.get(name, 0.0) for name in planes), strict=True)
    planes = {name: replace(plane, low=round(plane.low + lift + more, 9)) for (name, plane), more in lifts}
    parts = placed_parts(run.mechanisms, planes, poses)
    train = Train(run.mechanisms, {}, poses, (), flow, planes, parts, (), run.inlet, run.outlet)
    first, last = first_end(train), last_end(train)
    entry = run.entry
    arbors = [outer_arbor(entry, fitted[entry], first, -1) if run.inlet else from_ends(entry, Fittings(), first)]
    for name, following in pairwise(run.mechanisms):
        arbors.append(between_ends(name, fitted[name], _own_end(train, name, name), _own_end(train, following, name)))
    output, boxed = train.output, run.exit and not run.outlet
    arbors.append(from_ends(output, Fittings(), last) if boxed else outer_arbor(output, fitted[output], last, 1))
    train = replace(train, arbors={arbor.name: arbor for arbor in arbors})
    shafts = outer_shaft(train, entry, arbors[0].low), outer_shaft(train, output, arbors[-1].high)
    return replace(train, shafts=tuple(filter(None, shafts)))
