"""Whether the machine fits the room that the spec gives it, and what the user's own cuts leave unrated."""

from collections.abc import Iterator, Sequence

import numpy as np

from geartrain.analysis.load_path import LoadPath
from geartrain.assembly.findings import Finding, finding
from geartrain.figures import listed
from geartrain.keys.values import Spec
from geartrain.shapes.body import Body, Slide, without_loose_gears
from geartrain.shapes.extent import bounds_of
from geartrain.teeth.curves import Reals

_HAIR = 0.005  # mm
_MOST_NAMED = 4


def _travelled(body: Body) -> Reals:
    """A rack takes up all of its stroke."""
    slides = (move for move in body.motion if isinstance(move, Slide))
    shifts = np.array([(0, 0, 0), *(np.multiply(s.per_turn, turns) for s in slides for turns in (s.lowest, s.highest))])
    return np.asarray(bounds_of(body) + np.array([shifts.min(axis=0), shifts.max(axis=0)]))


def check_fit(spec: Spec, bodies: Sequence[Body]) -> Iterator[Finding]:
    """The box is pushed against whichever end leaves fewer bodies outside it."""
    if not (spec.fits_in and (own := without_loose_gears(bodies))):
        return
    bounds = np.array([*map(_travelled, own)])
    low, high = bounds[:, 0].min(axis=0), bounds[:, 1].max(axis=0)
    for axis, room in zip(np.argsort(high - low, kind="stable").tolist(), sorted(spec.fits_in), strict=True):
        if (size := high[axis] - low[axis]) > room + _HAIR:
            ends = bounds[:, 1, axis] - (low[axis] + room), high[axis] - room - bounds[:, 0, axis]
            over = min(ends, key=lambda each: (each > _HAIR).sum())
            out = [index for index in np.argsort(-over, kind="stable").tolist() if over[index] > _HAIR]
            told = [f"{own[index].name} by {over[index]:.3g} mm" for index in out[:_MOST_NAMED]]
            told += [f"{len(out) - _MOST_NAMED} more"] * (len(out) > _MOST_NAMED)
            message = (
                f"Along {'xyz'[axis]} the machine takes {size:.4g} mm, of {room:g}. What sticks out: {listed(told)}."
            )
            compact = "Try `layout: compact`, or use" if spec.layout == "line" and len(spec.stages) > 1 else "Use"
            mend = f"{compact} smaller gears or a shorter motor; `feet: false` in `frame` also saves room."
            worst = own[out[0]]
            yield finding(
                "does-not-fit", worst.owner or worst.name, "fits_in", message, mend, [own[n].name for n in out]
            )


def check_cuts(spec: Spec, loads: LoadPath) -> Iterator[Finding]:
    loaded = {each.part for each in loads.elements}
    for edit in (edit for edit in spec.edits if edit.cut and edit.part in loaded):
        message = f"{edit.part} carries load, and its rating does not know of the cut that {edit.file} makes."
        yield finding("unrated-cut", edit.part, "edits", message, "Keep the cut clear of its teeth, seats and screws.")
