"""Turn a pair of polygons through a tooth cycle.

Positions are arcs of the pitch circle, in mm. A flank's radius only grows from root to tip, so how far a gear
can turn before it meets one vertex of its mate is a look-up by radius. One pair of teeth is followed from
entry to exit, and every other pair does the same a whole number of pitches later; the rest of the gears is
never touched. Teeth are symmetric, so the back flanks repeat the front flanks' story in reverse.

A ring is a wheel whose count, radii and center distance are negative, so its radii also grow from root to tip. A
pair of teeth is followed for as long as their tip circles overlap, which in a ring may be most of a turn.

The check does not trust the formulas. It turns the two outlines that are really printed, with their short straight
edges, at 12 or more positions a pitch. Play and error are in mm along the pitch circle. The clearance and the window
are in mm along the line of centers.

- The least play is the least free movement, front and back together. If negative, it is interference.
- The transmission error is how much the driven gear's lag varies, from peak to peak.
- The tip clearance is from a tip to the mate's root circle.
- The contact ratio is the formula's, for involutes and for cycloids at their own distance. With `spread`, it is the
  simulated number of pitches for which two teeth face each other flank to flank. For clock teeth it is the pitches for
  which they also touch, which is about 1, as they work one at a time.
- The window's near edge is how far the shafts can close before the play or the tip clearance is gone.
- Its far edge is how far they can part while the pair still runs well: the simulated contact ratio is at least 1, a
  corner drives for no more than 2% of the time, and the transmission error has grown by no more than 1% of a pitch.
  Those two bounds are assumptions. It is found to 1/256 of the teeth's working depth.

A cycloidal pair turns evenly only at the center distance that it was drawn for. As its shafts move apart it turns
unevenly, and then its tips begin to scrape, long before the drive breaks off. With `spread`, that is the
`corner-contact` warning.

In a ring, fouling anywhere is interference. There, *closer* is away from the ring's axis, and *farther* and `spread`
are toward it. The far edge of the window is also where the teeth begin to foul.

Cycloids in a ring gain clearance from `spread` but little play, and a close pair loses play; their contact ratio is
then held to the formula's at most. With no backlash at all, the straight edges that draw their hollow flanks overlap by
1 to 2 µm at module 1 or less, which counts as interference.
"""

import math
from functools import cached_property

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.gear import Gear

_POSITIONS = 160  # along one tooth's engagement
_FEWEST_A_PITCH = 12
_TOUCHING = 1e-3  # of a pitch
_LEVEL = 1e-6  # mm; a fillet often ends exactly where the mate's tips do


@frozen
class Flank:
    """One side of a tooth as a polygon, from root to tip, prepared for look-ups by radius."""

    teeth: int
    pitch_radius: float
    points: Points
    radii: Reals
    corners: tuple[int, ...]
    headings: Reals  # the angle at which each edge runs
    offsets: Reals  # the distance of each edge's line from the axis
    floor: float = 0.0  # the radius inside which a tip passes under a lantern's pins

    @classmethod
    def of(cls, gear: Gear) -> "Flank":
        size, sense = gear.size, gear.size.sense
        points = size.upright(gear.flank_points())
        along = np.diff(points) / np.abs(np.diff(points))
        offsets = (points[:-1] * along.conjugate()).imag
        radii = np.maximum.accumulate(sense * np.abs(points))
        corners = tuple(len(points) - 1 - index for index in gear.corners) if size.internal else gear.corners
        teeth, floor = sense * size.teeth, float(radii[0]) if size.pin_radius else 0.0
        return cls(teeth, sense * size.pitch_radius, points, radii, corners, np.angle(along), offsets, floor)

    def tip_allowance(self) -> float:
        """How far the last vertex but one lies below the true curve's tangent at the tip.

        The tip vertex stands for the end of the flank, not for a corner, until it leads by more than this.
        """
        if len(self.points) < 3 or len(self.points) - 2 in self.corners:
            return 0.0
        last, before = abs(self.points[-1] - self.points[-2]), abs(self.points[-2] - self.points[-3])
        return float(last**2 * abs(math.sin(self.headings[-1] - self.headings[-2])) / (last + before))

    def standing_proud(self, lowest: float) -> float:
        """The most that an edge of a hollow stretch stands out of its true curve, anywhere above a radius."""
        lengths, bends = np.abs(np.diff(self.points)), np.sin(np.diff(self.headings))
        # An edge is as curved as the lesser of the bends at its two ends. So a straight one beside a fillet is not.
        sags = lengths[1:-1] * np.minimum(bends[:-1], bends[1:]) / 8
        return float(sags[self.radii[2:-1] > lowest + _LEVEL].max(initial=0.0))

    def half_angle(self, radius: Reals) -> Reals:
        """The angle from the tooth's center line at which the flank crosses each radius."""
        edge = np.searchsorted(self.radii[1:-1], radius)
        return self.headings[edge] + np.arcsin(np.clip(self.offsets[edge] / radius, -1, 1))


@frozen
class Motion:
    """How a pair of gears runs. Lengths are in mm along the pitch circle."""

    least_play: float  # negative where the teeth overlap
    transmission_error: float  # from peak to peak
    engagement: float  # pitches for which a pair of teeth face each other flank to flank
    carried: float  # pitches of that for which they also touch; under 1, a corner drives for the rest
    tightest: float  # the position with the least play
    loosest: float  # the position at which the driven gear lags most
    lag: float  # how far it lags there


def _room(own: Flank, mate: Flank, distance: float, positions: Reals, far: float) -> tuple[Reals, Reals]:
    """The play that is left at each position before `own` touches its mate: at its flank, and at its corners.

    At position 0 the tooth points at the mate's axis, and the mate's gap at the tooth. No play is greater than `far`.
    """
    first = max(int(np.searchsorted(own.radii, distance - mate.radii[-1])) - 1, 0)
    turned = own.points[first:] * np.exp(1j * positions / own.pitch_radius)[:, None]
    squared = distance**2 + own.radii[first:] ** 2 - 2 * distance * turned.real  # from the mate's axis
    in_ring = mate.teeth < 0
    inside = squared >= mate.radii[-1] ** 2 if in_ring else squared <= mate.radii[-1] ** 2
    if mate.floor:
        inside &= squared >= mate.floor**2
    radius = np.sqrt(np.maximum(squared[inside], 1e-12))
    across, along = turned.imag[inside], distance - turned.real[inside]
    bearing = np.arctan2(-across, -along) if in_ring else np.arctan2(across, along)
    if distance < 0:  # teeth may still overlap half a turn on, where the bearing would jump
        expected = np.broadcast_to(positions[:, None] / mate.pitch_radius, inside.shape)[inside]
        bearing += math.tau * np.round((expected - bearing) / math.tau)
    tooth_center = bearing + mate.half_angle(-radius if in_ring else radius)
    room = np.full(squared.shape, np.inf)
    room[inside] = (math.pi / mate.teeth - tooth_center) * mate.pitch_radius
    corners = [index - first for index in own.corners if index >= first]
    at_corner = room[:, corners].min(axis=1)
    room[:, corners] = np.inf
    return np.minimum(room.min(axis=1) + positions, far), np.minimum(at_corner + positions, far)


def _reach(own: Flank, mate: Flank, distance: float) -> float:
    """How far from the line of centers the tip circles cross, along `own`'s pitch circle."""
    cosine = (distance**2 + own.radii[-1] ** 2 - mate.radii[-1] ** 2) / (2 * distance * own.radii[-1])
    return math.acos(min(max(cosine, -1.0), 1.0)) * abs(own.pitch_radius)


def _share_not_above(values: Reals) -> float:
    """How many steps of a sampled function lie at or below zero, with its crossings interpolated."""
    a, b = values[:-1], values[1:]
    low, high = np.minimum(a, b), np.maximum(a, b)
    return float(np.clip(-low / np.maximum(high - low, 1e-300), 0, 1)[high > 0].sum() + (high <= 0).sum())


def _seen_from_pinion(room: Reals, positions: Reals, pitch: float) -> Reals:
    """Re-index the room that the wheel's vertices leave by where the pinion stands when they touch."""
    instants = room - positions - pitch / 2
    # Keep the run, about the closest approach, over which one gear pushes the other the usual way.
    pushing = (np.diff(instants) < 0) & (room[:-1] < pitch) & (room[1:] < pitch)
    breaks = np.concatenate([[-1], np.flatnonzero(~pushing), [len(pushing)]])
    run = int(np.searchsorted(breaks, room.argmin()))
    kept = slice(breaks[run - 1] + 1, breaks[run] + 1)
    return np.interp(positions, instants[kept][::-1], room[kept][::-1], pitch, pitch)


def _positions(pinion: Flank, wheel: Flank, distance: float, pitch: float) -> tuple[Reals, int]:
    """The positions through which one pinion tooth is followed, and how many of them make a pitch.

    They cover a whole number of pitches, from before the tooth enters the mesh until after it has left.
    """
    reach = max(_reach(pinion, wheel, distance), _reach(wheel, pinion, distance)) + pitch / 2
    pitches = math.ceil(reach / pitch)
    per_pitch = max(_FEWEST_A_PITCH, _POSITIONS // (2 * pitches))
    return np.arange(-pitches * per_pitch, pitches * per_pitch, dtype=np.float64) * (pitch / per_pitch), per_pitch


@frozen
class _Passage:
    """One pair of teeth on its way through the mesh, with the play that it leaves at each position."""

    flank_play: Reals  # the play before the two flanks touch
    corner_play: Reals  # the play before a corner of either tooth touches the other
    pitch: float
    per_pitch: int  # how many positions make a pitch
    allowance: float  # by how much a corner may lead and still count as the end of its flank
    proud: float  # how much sooner a corner may meet its mate's polygon than it would meet the true curve

    @classmethod
    def of(cls, pinion: Flank, wheel: Flank, distance: float) -> "_Passage":
        """Tries the vertices of each gear against the flank of the other, and keeps the lesser play."""
        pitch = math.tau * pinion.pitch_radius / pinion.teeth
        positions, per_pitch = _positions(pinion, wheel, distance, pitch)
        pinion_flank, pinion_corner = _room(pinion, wheel, distance, positions, pitch)
        wheel_flank, wheel_corner = _room(wheel, pinion, distance, positions, pitch)
        return cls(
            flank_play=np.minimum(pinion_flank, _seen_from_pinion(wheel_flank, positions, pitch)),
            corner_play=np.minimum(pinion_corner, _seen_from_pinion(wheel_corner, positions, pitch)),
            pitch=pitch,
            per_pitch=per_pitch,
            allowance=max(pinion.tip_allowance(), wheel.tip_allowance()),
            proud=max(
                pinion.standing_proud(distance - wheel.radii[-1]), wheel.standing_proud(distance - pinion.radii[-1])
            ),
        )

    def _of_all_teeth(self, play: Reals) -> Reals:
        """The least play of any pair of teeth, at each position of one pitch. The pairs follow a pitch apart."""
        least: Reals = play.reshape(-1, self.per_pitch).min(axis=0)
        return least

    @cached_property
    def front_play(self) -> Reals:
        """The play of the whole mesh on its driving side, at each position of one pitch."""
        return self._of_all_teeth(np.minimum(self.flank_play, self.corner_play))

    @cached_property
    def _off_flanks(self) -> Reals:
        """A value for each position: positive where this pair would meet at a corner first, or is out of mesh."""
        return np.maximum(self.flank_play - self.corner_play - self.allowance, self.flank_play - self.pitch / 2)

    def pitches_engaged(self) -> float:
        """For how many pitches this pair faces flank to flank, whether it touches or not."""
        return _share_not_above(self._off_flanks) / self.per_pitch

    def _share_on_flanks(self) -> float:
        """The share of the time for which some pair drives with its flanks, and no corner does."""
        flanks = self._of_all_teeth(self.flank_play)
        lead = flanks - self.front_play - self.allowance - self.proud
        corner_drives = np.maximum(lead - 1e-9, flanks - self.pitch / 2)
        return _share_not_above(np.append(corner_drives, corner_drives[0])) / self.per_pitch

    def pitches_carried(self) -> float:
        """For how many pitches the flanks of this pair touch. Under 1, a corner drives for the rest of the time."""
        if (on_flanks := self._share_on_flanks()) < 1:
            return on_flanks
        tightest_pair = np.tile(self.front_play, len(self.flank_play) // self.per_pitch)
        apart = self.flank_play - tightest_pair - _TOUCHING * self.pitch
        return max(1.0, _share_not_above(np.maximum(self._off_flanks, apart)) / self.per_pitch)


def turn(pinion: Flank, wheel: Flank, distance: float) -> Motion:
    """Turns two gears through one tooth, and measures how they run. `distance` is negative if the wheel is a ring."""
    passage = _Passage.of(pinion, wheel, distance)
    front = passage.front_play
    back = np.roll(front[::-1], 1)  # teeth are symmetric, so this is the front's mirror image
    play = front + back
    return Motion(
        least_play=float(play.min()),
        transmission_error=float(np.ptp(front)),
        engagement=passage.pitches_engaged(),
        carried=passage.pitches_carried(),
        tightest=float(play.argmin() * passage.pitch / passage.per_pitch),
        loosest=float(front.argmax() * passage.pitch / passage.per_pitch),
        lag=float(front.max()),
    )
