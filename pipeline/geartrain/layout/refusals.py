"""What is refused before any tooth is sampled: gears that cannot be made, shafts with no seat, names that clash."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from geartrain import limits
from geartrain.assembly.cogs import Cog
from geartrain.errors import Refusal
from geartrain.keys.spelling import same_file_key
from geartrain.layout.machine import Machine
from geartrain.shapes.twist import slices
from geartrain.teeth.loft import sag_for
from geartrain.train.solver import Flow
from geartrain.train.train import Train

_LARGEST_RATIO = 10**100  # either way; beyond it, speeds and torques leave a float's range
_LEAST_GAIN = Fraction(1, 10**270)


def too_many_points(cogs: Iterable[Cog], epsilon: float) -> Iterator[tuple[str, Refusal]]:
    """Refuses gears whose outlines would have too many points. It estimates each edge at about 0.7 ε."""
    total = 0.0
    for cog in cogs:
        gear = cog.row.gears[cog.index]
        flank = sum(2 if curve.kind == "line" else curve.length() / (0.7 * epsilon) for curve in gear.flank)
        # The root is counted as half a pitch, which it never passes.
        outline = cog.teeth * (2 * flank + math.pi * cog.toothing.module / 2 / epsilon)
        whole = outline * slices(cog.thickness * cog.helix.slope / gear.size.pitch_radius, gear.size.tip_radius)
        whole = gear.surface.points(flank, sag_for(epsilon)) if gear.surface else whole
        total += whole
        for what, count, limit in (
            (f"one flank of the {cog.role}", flank, limits.FLANK_POINTS),
            (f"the {cog.role}", whole, limits.GEAR_POINTS),
            ("the train up to here", total, limits.TRAIN_POINTS),
        ):
            if count > limit:
                cause = f"an ε of {epsilon:g} mm gives {what} about {count:,.0f} points, over the limit of {limit:,}"
                yield cog.owner, Refusal("printer.epsilon", cause, "raise `printer.epsilon`, or use smaller gears")
                return


def require_relief_fits(cog: Cog, elephant_foot: float) -> None:
    if elephant_foot and not (cog.pins or cog.blank or cog.cheek):
        gear = cog.row.gears[cog.index]
        inside = (p for curve in gear.flank for p in curve.spaced(17) if abs(p) <= gear.size.pitch_radius)
        neck = 2 * min((p.imag for p in inside), default=math.inf)
        if elephant_foot > 0.45 * min(neck, gear.size.root_radius):
            cause = f"a relief of {elephant_foot:g} mm cuts through teeth that are {neck:.2f} mm wide"
            raise Refusal("printer.elephant_foot", cause, "lower `elephant_foot`, or raise `module`")


def too_steep(flow: Flow, arbors: Iterable[str]) -> Iterator[tuple[str, Refusal]]:
    for name in arbors:
        if not 1 < abs(flow.turns[name]) * _LARGEST_RATIO < _LARGEST_RATIO**2 or flow.gains[name] < _LEAST_GAIN:
            cause = f"the ratio passes the limit of {_LARGEST_RATIO:g} to 1"
            yield name, Refusal("teeth", cause, "use fewer stages")
            return


def unsupported(train: Train) -> Iterator[tuple[str, Refusal]]:
    """In a box, every shaft must reach a plate, and one that is driven or drives from outside must reach its own."""
    for shaft in train.shafts:
        foot, head = shaft.stops
        for arbor in shaft.arbors:
            shut_in = head is not None and (foot is not None or arbor.name in train.ends or arbor.fittings.capped)
            if shut_in or (foot is not None and arbor.name == train.inlet):
                cause = f"the shaft of {arbor.name} cannot reach the plate that must hold it, past a ring or its pinion"
                mend = "put a plain pair beside this stage, or give the ring more teeth"
                yield arbor.name, Refusal("teeth", cause, mend)


def misnamed_pieces(machine: Machine) -> Iterator[tuple[str, Refusal]]:
    taken = {same_file_key(name): name for name in machine.spec.source.owners}
    for rack in machine.racks.values():
        for name in (taken[key] for key in map(same_file_key, rack.names[1:]) if key in taken):
            yield name, Refusal("name", f"that is also the name of a piece of {rack.name}", "choose another")
