"""The whole train, laid out."""

from dataclasses import dataclass

from geartrain.spec.values import Spec
from geartrain.train.arbors import Arbor, stack_arbors
from geartrain.train.frame import FrameLayout, lay_out_frame
from geartrain.train.layout import Pose, place
from geartrain.train.shafts import Shaft, gather_shafts


@dataclass(frozen=True)
class Train:
    """Stage i runs from arbor i to arbor i + 1, and `poses` goes with `arbors`."""

    spec: Spec
    arbors: tuple[Arbor, ...]
    poses: tuple[Pose, ...]
    shafts: tuple[Shaft, ...]
    frame: FrameLayout | None
    low: float  # of the whole assembly
    high: float


def lay_out(spec: Spec) -> Train:
    arbors, poses = stack_arbors(spec), place(spec)
    shafts = gather_shafts(arbors, poses)
    if spec.frame is None:
        low, high = min(arbor.low for arbor in arbors), max(arbor.high for arbor in arbors)
        return Train(spec, arbors, poses, shafts, None, low, high)
    frame = lay_out_frame(spec.frame, arbors, poses, shafts, spec.printer.hole_allowance)
    plate = spec.frame.thickness
    return Train(spec, arbors, poses, shafts, frame, frame.floor - plate, frame.ceiling + plate)
