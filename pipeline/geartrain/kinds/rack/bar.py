"""A rack as one bar, before it is cut into pieces.

It is drawn as it is printed: along x with the middle of its teeth at 0, and with its teeth pointing up y from a pitch
line at 0. Slanted teeth make all of it lean along x, ends included, and it is then drawn at its mean place.
"""

import math
from dataclasses import replace

from geartrain import limits
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.port import Sliding
from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS, Screw
from geartrain.keys.values import Stock

SLIDING_FIT = 0.2  # mm that a rack can move toward its pinion in a guide, beyond the printer's allowance
FREE_SIDE = 0.4  # mm of groove beside the face of a tongue that holds nothing

_THINNEST_GROOVED, _THINNEST_LIP = 2.0, 1.0  # mm
_USUAL_BACKING = 12.0  # mm; a joint's three fingers then take a screw of 10 mm
_BACKING_MODULES = 4.0
_HOLE_WALL = 1.2  # mm
_ROUND_HEAD = 2.0  # mm of bar on each side of a screw's head
_USUAL_CONTACT = 2.0  # where no formula gives the contact ratio
_PLAIN_END = 5.0  # mm, where there is no hole


@frozen
class Groove:
    """The groove that the tongue of a guide runs in. It lies in the upper face, along the middle of the backing."""

    start: float
    stop: float
    width: float
    depth: float


@frozen
class Bar:
    cog: Cog
    backing: float
    size: str | None  # of the screws that its mounting holes take
    spacing: float
    # In a guide:
    tails: tuple[float, float] = (0.0, 0.0)  # the plain lengths that run on past its teeth, toward -x and toward +x
    groove: Groove | None = None

    @property
    def name(self) -> str:
        return self.cog.body

    @property
    def thickness(self) -> float:
        return self.cog.thickness

    @property
    def pitch(self) -> float:
        return math.pi * self.cog.toothing.module

    @property
    def toothed(self) -> float:
        """The length that has teeth, which begins and ends in the middle of a gap."""
        return self.cog.teeth * self.pitch

    @property
    def ends(self) -> tuple[float, float]:
        return -self.toothed / 2 - self.tails[0], self.toothed / 2 + self.tails[1]

    @property
    def length(self) -> float:
        return self.toothed + sum(self.tails)

    @property
    def tip(self) -> float:
        """The y of the tips as they would be with no backlash, so that tuning the play moves nothing."""
        return round(self.cog.size.envelope - self.cog.size.pitch_radius, 6)

    @property
    def root(self) -> float:
        return round(self.cog.size.root_radius - self.cog.size.pitch_radius, 6)

    @property
    def middle(self) -> float:
        """The y of the middle of the backing, which is the plain bar behind the teeth."""
        return self.root - self.backing / 2

    @property
    def back(self) -> float:
        return self.root - self.backing

    @property
    def web(self) -> float:
        """The thickness under its groove."""
        return self.thickness - (self.groove.depth if self.groove else 0.0)

    @property
    def rise(self) -> float:
        """The height over which its teeth slant one way."""
        return self.thickness / (1 + self.cog.helix.herringbone)

    @property
    def lead(self) -> float:
        """How far along x its slanted teeth lean over that height."""
        return self.rise * abs(self.cog.helix.slope)

    def drift_at(self, z: float) -> float:
        """How far along x it is shifted at a height. Right-handed teeth that point up y lean toward -x."""
        return round(-self.cog.helix.slope * (self.rise / 2 - abs(z - self.rise)), 9) + 0.0

    @property
    def screw(self) -> Screw | None:
        return SCREWS[self.size] if self.size else None

    @property
    def _station(self) -> float:
        """The length of bar that one screw takes."""
        return math.ceil(self.screw.head_diameter + 2 * _ROUND_HEAD) if self.screw else 0.0

    @property
    def lug(self) -> float:
        """The length at each end that must stay outside a box, for a load to be bolted to."""
        return (2 * self._station or _PLAIN_END) + self.lead / 2

    @property
    def holes(self) -> tuple[float, ...]:
        """The x of each mounting hole.

        In a guide there are two in each lug. Otherwise there are as many as fit at their spacing, or one at each end.
        """
        if not self.screw:
            return ()
        inset = (self._station + self.lead) / 2
        if self.groove:
            first, last = self.ends[0] + inset, self.ends[1] - inset
            return first, first + self._station, last - self._station, last
        room = math.floor(self.toothed - 2 * inset)
        if room < self._station:
            return (0.0,) if room >= 0 else ()
        step = min(self.spacing, room)
        return tuple(step * (index - room // step / 2) for index in range(int(room // step) + 1))


def bar_of(cog: Cog, stock: Stock, allowance: float) -> Bar:
    """A rack's bar, with its backing and its holes. Raises Refusal if they do not fit."""
    screw, module = SCREWS[stock.screw] if stock.screw else None, cog.toothing.module
    wanted = _USUAL_BACKING, _BACKING_MODULES * module, screw.head_diameter + 2 * _ROUND_HEAD if screw else 0.0
    bar = Bar(cog, stock.backing or math.ceil(max(wanted)), stock.screw, stock.spacing)
    if bar.toothed > limits.LENGTH_MM:
        cause = f"the rack is {math.ceil(bar.toothed)} mm long, over the limit of {limits.LENGTH_MM} mm"
        raise Refusal("teeth", cause, f"give it at most {int(limits.LENGTH_MM / bar.pitch)} teeth")
    if screw and bar.backing < (least := screw.clear_hole + allowance + 2 * _HOLE_WALL) - 1e-9:
        cause = f"a backing of {bar.backing:g} mm leaves no wall round holes for {stock.screw} screws"
        raise Refusal("backing", cause, Range(least, step=1, otherwise="use smaller `holes`, or `holes: null`"))
    if screw and bar.spacing < (least := math.ceil(max(screw.head_diameter, screw.clear_hole + allowance) + 1)):
        cause = f"{stock.screw} screws do not fit {bar.spacing:g} mm apart"
        raise Refusal("holes.spacing", cause, Range(least, step=1))
    return bar


def sliding_allowance(hole_allowance: float) -> float:
    """The hole allowance, kept between 0 and 1 mm: a guide or a joint must neither be a press fit nor rattle."""
    return min(max(hole_allowance, 0.0), 1.0)


def grooved(bar: Bar, allowance: float) -> Bar:
    """The bar with a groove, whose length its guide will set. Raises Refusal if there is no room for one."""
    if bar.thickness < _THINNEST_GROOVED:
        cause = f"a rack {bar.thickness:g} mm thick has no room for the groove that guides it in the frame"
        raise Refusal("thickness", cause, Range(_THINNEST_GROOVED, step=0.1))
    gaps = sliding_allowance(allowance) + SLIDING_FIT + FREE_SIDE
    if bar.backing < (least := math.ceil(1.5 * (gaps + 2 * _THINNEST_LIP))):
        cause = f"a backing of {bar.backing:g} mm has no room for the groove that the frame guides the rack by"
        raise Refusal("backing", cause, Range(least, step=1))
    return replace(bar, groove=Groove(0.0, 0.0, bar.backing / 3 + gaps, min(max(bar.thickness / 4, 1.0), 2.5)))


@frozen
class Track(Sliding):
    """The output of a rack's stage."""

    bar: Bar


def bar_in(mechanism: Mechanism) -> Bar | None:
    return port.bar if isinstance(port := mechanism.ports[mechanism.output], Track) else None


def idle_length(bar: Bar) -> float:
    """The length of teeth that is no stroke: at each end, every tooth that could touch the pinion must be there."""
    return math.ceil((bar.cog.row.meshes[0].contact_ratio or _USUAL_CONTACT) + 1) * bar.pitch + bar.lead
