"""The bearing of a flange, which alone holds it every way: across its axis, along it, and against a moment.

A rib of the lid stands between two rows. The flange's shoulder presses on the lower, and its retainer on the upper.

Side loads pass through the same joints as the torque does, as far as the mounting screws. They add these elements:

- `ball bearing`: A moment M presses the worst ball as hard as a thrust of 4.37 M / d would, where d is the row's
  diameter. That is Stribeck's factor. A thrust may be a quarter of the static rating.
- `printed race`: A loose ball may bed into the plastic by 1/200 of its diameter, which is an assumption.
- `shoulder pressure`, `retainer pressure`, `rib pressure`: The plastic that clamps a bearing may take the pressure of
  a plain bore.
- `rib`: The rib between the rows is sheared and bent.
- `retainer screws`: Each is pulled until its thread strips.
- `plate`: The lid is a round plate that is built in at its rim, with a rigid boss in its middle, as in Roark's
  formulas.
- `sliding shaft`: Where the output is a shaft, a set screw holds as well along it as it does round it.

The tilt is the play of the bearings, and the give of all those parts. A row of balls is assumed to give by 0.05 mm
under its rating.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geartrain.assembly.joint import Contact, Context, Joint, Loading, spin_drag
from geartrain.assembly.part import CLEARANCE
from geartrain.assembly.rating import SHEAR, Demand, Element, Limit, Remedy, worst
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import MARGIN, Material
from geartrain.joints.bearing import (
    BALL_DRAG,
    BALL_FRICTION,
    BEDDING,
    RUNNING_FIT,
    SEALS,
    ball_bearing,
    rolling_life,
    spin_of,
)
from geartrain.joints.bolted import Bolted
from geartrain.joints.rubbing import rate_pressure, rate_sliding
from geartrain.joints.spacers import inner_ring
from geartrain.joints.thrust import AXIAL_RATING
from geartrain.keys.values import SideLoads
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, UP, placement, point_at
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism

_WORST_BALL = 4.37  # by Stribeck, times the moment over the diameter: the thrust that would load a ball as much
_PLAIN_HOLD = 6.0  # mm
_BALL_ROOM = 0.2  # mm round a loose ball
_BALL_PITCH = 1.04  # diameters
_ROLLING = 0.02  # the friction of steel balls on plastic: an assumption
# A loose ball may bed in by 1/200 of its diameter, at a mean pressure of the plastic's strength: an assumption.
_BALL_LOAD = MARGIN * math.pi / 200
_SETTLES = 0.05  # mm that a row of balls gives along the axis, under its rating: an assumption
_RIGID = 100.0  # times its radius, as a lever: the faces under it have play, and so take none of its moment
PLAIN_FACE = 2.5  # mm


@frozen
class Track:
    """What a printed journal runs on: a ball bearing or a pair, two rows of loose balls, or else the plastic."""

    radius: float  # of the journal
    bearing: str | None = None
    paired: bool = False
    ball: float = 0.0  # the diameter of each

    @property
    def width(self) -> float:
        """Of one row."""
        if self.bearing:
            return BEARINGS[self.bearing].width
        return self.ball + _BALL_ROOM if self.ball else max(self.radius / 2, _PLAIN_HOLD)

    @property
    def outside(self) -> float:
        """The radius of a row's pocket."""
        return BEARINGS[self.bearing].outside / 2 if self.bearing else self.radius + self.width * bool(self.ball)

    @property
    def middle(self) -> float:
        return (self.radius + self.outside) / 2

    @property
    def shoulder(self) -> float:
        if self.bearing:
            return inner_ring(self.bearing)
        return self.outside - CLEARANCE if self.ball else self.radius + PLAIN_FACE

    @property
    def balls(self) -> int:
        """In each row."""
        return math.floor(math.tau * self.middle / (_BALL_PITCH * self.ball))

    def rating(self, material: Material) -> tuple[float, float]:
        """The force that its balls take across the axis, and along it."""
        if self.bearing:
            rating = BEARINGS[self.bearing].static_rating
            return rating * (1 + self.paired), AXIAL_RATING * rating
        along = _BALL_LOAD * material.allowable_stress * self.ball**2 * self.balls
        return along / _WORST_BALL, along

    def used_by(self, side: SideLoads, material: Material) -> float:
        """The share of that which these loads take, at a face that stands just over it."""
        across, along = self.rating(material)
        return (
            side.radial / across + (side.axial + _WORST_BALL * side.tilting(2 * self.width) / 2 / self.middle) / along
        )


@frozen(kw_only=True)
class Slewing(Joint):
    """Plastic gives so much more than steel that a moment passes along the axis, round the rows' whole circle."""

    kind = "bearing"
    key: str = "frame.bearings"
    lid: str
    track: Track
    low: float  # the height of the shoulder's face
    rib: tuple[float, float]  # the heights of its faces
    hole: float  # and its inner radius
    top: float  # the height of the lid's outer face
    retainer: Bolted
    play: float  # along the axis
    sealed: bool

    @property
    def _rolls(self) -> tuple[bool, bool]:
        """Whether the lower row does, and the upper."""
        return bool(self.track.bearing or self.track.ball), bool(self.track.paired or self.track.ball)

    @property
    def _title(self) -> str:
        return f"the seat in {self.lid} for the flange of {self.owner}"

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        allowance = at.press_allowance if self.track.bearing else at.allowance
        pocket, start = 2 * self.track.outside + allowance, self.low - 2 * OVERSHOOT
        yield self.lid, round_hole(2 * self.hole, start, self.top + OVERSHOOT)
        yield from [(self.lid, round_hole(pocket, start, self.rib[0]))] * self._rolls[0]
        yield from [(self.lid, round_hole(pocket, self.rib[1], self.top + OVERSHOOT))] * self.track.paired

    def hardware(self, at: Context) -> Iterator[Body]:
        track, retainer = self.track, self.retainer.through[0].name
        if track.bearing:
            for number, (low, along) in enumerate(((self.low, UP), (self.rib[1], DOWN))[: 1 + track.paired], 1):
                fit = Fit(self.lid, along, f"Press into the {'inner' if along == UP else 'outer'} face of {{}}")
                body = ball_bearing(
                    self.lid, f"bearing-{number}", track.bearing, placement(0j, low), fit, at.press_allowance
                )
                yield replace(body, item=body.item + SEALS * self.sealed)
        elif track.ball:
            item = f"set of {track.balls} loose steel balls, {track.ball:g} mm"
            row = stand_ins.tube(track.middle + track.ball / 2, track.middle - track.ball / 2, track.ball)
            for number, (part, low) in enumerate(((self.lid, self.low), (retainer, self.top)), 1):
                fit = Fit(part, UP, "With grease to hold them, lay in the groove of {}")
                yield bought(part, f"balls-{number}", "bearing", item, row, placement(0j, low + _BALL_ROOM / 2), fit)

    def contacts(self, at: Context) -> list[Contact]:
        track, plain = self.track, at.friction(self.lid, self.owner)
        across, along = (plain if not rolls else _ROLLING if track.ball else BALL_FRICTION for rolls in self._rolls)
        drags = ("xy", across * track.middle), ("z", along * track.middle), ("uv", along * 4 / math.pi)
        give = BEDDING * sum(1 / at.material_of(name).modulus for name in (self.lid, self.owner))
        end = give / math.tau / track.middle + (_SETTLES / track.rating(at.material)[1] if self._rolls[0] else 0.0)
        gives = ("xy", give / track.width), ("z", end), ("uv", 2 * end / track.middle**2)
        side = _BALL_ROOM if track.ball else 0.0 if track.bearing else 2 * RUNNING_FIT
        own = Contact(self.lid, self.owner, point_at(0j, (self.low + self.top) / 2), "xyzuv", "its bearing")
        return [
            own._replace(
                drags=tuple((letters, spin_drag(lever)) for letters, lever in drags),
                plays=(("xy", side), ("z", self.play), ("uv", self.play / track.middle)),
                gives=gives,
                idling=BALL_DRAG * track.radius * sum(self._rolls),
                lever=_RIGID * track.middle,
            )
        ]

    def _thrusts(self, load: Loading, factor: float = 4.0) -> tuple[Demand, Demand]:
        """The forces that would press all of the lower row, and all of the upper, as hard as its worst place is."""
        along, tilting = load.on(0)["z"].values, load.on(0)["uv"].size * (factor / 2 / self.track.middle)
        return Demand(np.maximum(-along, 0.0)) + tilting, Demand(np.maximum(along, 0.0)) + tilting

    def _of_balls(self, load: Loading, remedy: Remedy) -> Element:
        track, (across, along) = self.track, self.track.rating(load.at.material)
        thrusts = self._thrusts(load, _WORST_BALL)[: sum(self._rolls)]
        force = worst(load.on(0)["xy"].size + each * (across / along) for each in thrusts)
        margin, rated = load.margin(across, force), f"{across:.0f} N across the axis or {along:.0f} N along it"
        if not track.bearing:
            basis = f"The {track.balls} balls of {track.ball:g} mm in each row bed into {self._title}, at {rated}."
            return Element(self.lid, "printed race", margin, basis, remedy, Limit.force(across))
        basis = f"The {'pair of ' * track.paired}{track.bearing} in {self._title} is rated for {rated}."
        life = rolling_life(load, track.bearing, self._title, force * (1 / (1 + track.paired)))
        return Element(self.lid, "ball bearing", margin, basis, remedy, Limit.force(across, 1), ageing=life)

    def _of_faces(self, load: Loading, remedy: Remedy) -> Iterator[Element]:
        """The journal, the two rings that bear along the axis, and the rib between those."""
        track, speed, thrusts = self.track, spin_of(load) * self.track.middle / 1000, self._thrusts(load)
        ring, retainer = math.tau * track.middle, self.retainer.through[0].name
        shoulder = ring * (track.shoulder - track.radius)
        faces = [
            (self.owner, "journal", 2 * track.radius * track.width, load.on(0)["xy"], self._rolls[0]),
            (self.owner, "shoulder", shoulder, thrusts[0], self._rolls[0]),
            (retainer, "retainer", shoulder if self._rolls[1] else ring * PLAIN_FACE, thrusts[1], self._rolls[1]),
        ]
        if self._rolls[0]:
            faces.append(
                (self.lid, "rib", ring * (track.outside - self.hole), worst(thrusts[: sum(self._rolls)]), True)
            )
        for part, noun, area, force, rolls in faces:
            what = f"on {area:.0f} mm² of the {noun} that holds {self.owner}"
            pressed = rate_pressure(load, part, f"{noun} pressure", what, area, force, remedy)
            yield replace(pressed, strains=(part,) if rolls else (part, self.lid))
            yield from rate_sliding(load, part, f"{noun} heating", what, area, force, speed * (not rolls), remedy)
        depth, allowed = self.rib[1] - self.rib[0], load.at.material.allowable_stress
        stress = math.hypot(1 / SHEAR / depth, 3 * (track.outside - self.hole) * self._rolls[0] / depth**2)
        margin = load.margin(allowed, worst(thrusts) * (stress / math.tau / track.outside))
        basis = (
            f"The rib of {self.lid} round the flange, {depth:.3g} mm thick, is sheared and bent to {allowed:.3g} MPa."
        )
        yield Element(self.lid, "rib", margin, basis, remedy, Limit.stress(allowed), strains=(self.lid,))

    def rate(self, load: Loading) -> Iterator[Element]:
        mend = "Name a larger size in `frame.bearings`." if self.track.bearing else "Fit `frame.bearings`."
        wider = Remedy.of_arbor(self.owner, "flange", "Give the `flange` a wider `circle`.")
        remedy = wider if self.track.ball else Remedy(self.owner, "frame.bearings", mend)
        yield from [self._of_balls(load, remedy)] if self._rolls[0] else []
        yield from self._of_faces(load, remedy)
        screws = self.retainer.screws
        each, count = screws.force_along(load.at.material), len(screws.centers)
        basis = f"The {count} screws in the retainer of {self.owner} each take {each:.0f} N along their axes."
        margin = load.margin(each, self._thrusts(load)[1] * (1 / count))
        yield Element(self.owner, "retainer screws", margin, basis, self.retainer.remedy, Limit.force(each))

    def rubs(self, at: Context) -> str:
        return self._title * (not (self.track.bearing and self.track.paired))

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Slide", "over", there) if coming == self.lid else ("Put", "into", there)
