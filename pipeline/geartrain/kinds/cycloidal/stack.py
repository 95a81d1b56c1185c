"""The heights of a drive's parts. The cage is at the bottom, then come the discs on their cams, and then the cover."""

import cmath
import math
from dataclasses import replace
from functools import cached_property

from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import THRUST_RING, Shop
from geartrain.assembly.part import CLEARANCE, Split
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import BEHIND_BEARING, LONGEST_SEAT
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.pin import pin_depth
from geartrain.joints.rollers import Roller
from geartrain.joints.screws import LEAST_GRIP, WALL, Screws, head_hole, sunk_head
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Stage
from geartrain.kinds.cycloidal.lobes import screw_of
from geartrain.kinds.cycloidal.middle import Middle
from geartrain.kinds.cycloidal.values import Drive
from geartrain.kinds.rings import on_circle
from geartrain.kinds.sharing import split_between
from geartrain.shapes.prism import roof_radii

Span = tuple[float, float]

CAM_FLANGE = 0.8  # mm under each disc, on which its bearing's inner race rests
_OVER_DISC = 0.3  # mm
_SHOULDER = 1.0  # mm of a disc behind its bearing
_THIN_COVER = 1.5  # mm
_IN_THE_CAGE = 0.8  # diameters of a pin


@frozen
class StackUp:
    stage: Stage
    drive: Drive
    middle: Middle
    disc: Cog
    ring: Cog
    shop: Shop
    ring_roller: Roller | None

    @property
    def ring_pin(self) -> float:
        """The diameter of what the ring holds: a pin, inside any roller."""
        return self.ring_roller.bore if self.ring_roller else self.ring.toothing.pin_diameter or 0.0

    @property
    def middles(self) -> tuple[float, ...]:
        """The height of the middle of each disc."""
        return tuple(sum(face) / 2 for face in self.faces)

    def part(self, suffix: str) -> str:
        return f"{self.stage.name}-{suffix}"

    @property
    def eccentricity(self) -> float:
        return self.disc.row.distance(0)

    @property
    def headings(self) -> list[float]:
        """The direction in which each disc's axis lies from the drive's, in radians."""
        return [math.tau * number / self.drive.discs for number in range(self.drive.discs)]

    @property
    def boss(self) -> float:
        """The height of the raised ring that a thin disc needs under its face to hold its bearing, or 0."""
        return max(BEARINGS[self.middle.bearing].width + _SHOULDER - self.drive.thickness, 0.0)

    @property
    def pitch(self) -> float:
        """The distance along the axis from one disc to the next."""
        return CAM_FLANGE + self.boss + self.drive.thickness + _OVER_DISC

    @property
    def faces(self) -> list[Span]:
        return [(n * self.pitch, n * self.pitch + self.drive.thickness) for n in range(self.drive.discs)]

    @property
    def heights(self) -> Heights:
        return Heights(round(self.faces[-1][1], 9), False)

    @property
    def between(self) -> Span:
        """The heights of the inner faces of the cage and of the cover."""
        return -self.boss - CAM_FLANGE - self.shop.play / 2, self.heights.teeth + _OVER_DISC + self.shop.play / 2

    @property
    def places(self) -> tuple[complex, ...]:
        """Where the output's pins stand."""
        return on_circle(self.middle.circle, self.drive.output_pins.count)

    @property
    def pin_depth(self) -> float:
        """In the cover. A dowel pries at that seat, which is therefore as deep as helps."""
        deepest = math.ceil(LONGEST_SEAT * self.middle.pin) * (self.drive.output_pins.type == "dowels")
        return max(pin_depth(self.middle.pin), deepest)

    @property
    def cage_depth(self) -> float:
        """Of a dowel in the cage, which only ties the pins' ends together and so pries at none."""
        return max(pin_depth(0.0), math.ceil(_IN_THE_CAGE * self.middle.pin))

    @property
    def _screw(self) -> str | None:
        return screw_of(self.middle.pin, "output_pins.diameter") if self.drive.output_pins.type == "screws" else None

    @property
    def lip(self) -> Span:
        """The heights of the ledge of the ring that holds the feet of bought pins, under the discs.

        Printed pins need none.
        """
        size, top = self.ring_pin, -CLEARANCE - self.boss
        if self.drive.ring_pins == "screws":
            return top - sunk_head(screw_of(size, "pin_diameter")) - max(LEAST_GRIP, size), top
        return top - (pin_depth(size) + 1) * (self.drive.ring_pins == "dowels"), top

    @property
    def cage(self) -> Span:
        """The heights of the cage's two faces.

        It reaches as low as the ring's lip, to rest on what the ring stands on.
        """
        foot, top = self.middle.foot_bearing, self.between[0]
        holding = sunk_head(self._screw) + max(LEAST_GRIP, self.middle.pin) if self._screw else self.cage_depth + 1
        return min(top - max(holding, BEARINGS[foot].width + BEHIND_BEARING), self.lip[0] + self.seam), top

    @cached_property
    def screws(self) -> Screws | None:
        """The screws that serve as the output's pins, or None if those are dowels or printed."""
        if self._screw is None:
            return None
        (under, top), fastening = self.cage, Fastening(self._screw, "plain")
        sunk = sunk_head(self._screw), top - under - LEAST_GRIP
        if screws := Screws.fitted(fastening, self.places, under, self.between[1], sunk):
            return replace(screws, as_pins=True)
        cause = f"no {self._screw} screw is sold long enough to pass through the discs"
        raise Refusal("output_pins", cause, "use `type: dowels`, or a larger `diameter`")

    @property
    def held_within(self) -> float:
        """The radius of the cover that its seats need."""
        return self.middle.circle + (self.middle.pin + self.shop.allowance) / 2 + WALL

    @cached_property
    def sinks(self) -> bool:
        """Whether the seats run on into a flange's journal, which saves the cover's thickness.

        Side loads need a wide bearing in any case. It must be able to pass the ring.
        """
        arbor, frame, room = self.stage.arbor, self.shop.frame, self.ring.size.tip_radius - CLEARANCE / 2
        flanged = frame and frame.bearings not in BEARINGS and any(self.shop.side) and (arbor.flange or not arbor.bore)
        fits = (2 * self.held_within <= each.bore and each.outside <= 2 * room for each in BEARINGS.values())
        return bool(flanged) and any(fits)

    @property
    def cover(self) -> Span:
        under, top = self.seats
        return under, under + _THIN_COVER if self.sinks else top

    @property
    def seats(self) -> Span:
        """The heights between which the output holds its pins and the quill's tip."""
        tip, allowance, under = BEARINGS[self.middle.tip_bearing], self.shop.allowance, self.between[1]
        pins = (
            self.screws.holder
            if self.screws
            else self.pin_depth + 1 + len(roof_radii((self.middle.pin + allowance) / 2))
        )
        return under, under + max(
            pins, tip.width + max(1.5 + len(roof_radii((tip.outside + allowance) / 2)), BEHIND_BEARING)
        )

    @property
    def plate_radius(self) -> float:
        """The radius of the cage and of the cover. It is small enough to leave a wall inside the ring's pins."""
        pin = head_hole(self._screw, self.shop.allowance) if self._screw else self.middle.pin + self.shop.allowance
        wanted = self.middle.circle + max(pin / 2 + 2 * WALL, self.middle.roller / 2)
        return math.floor(10 * min(wanted, self.ring.size.envelope - 1.4)) / 10

    @property
    def seam(self) -> float:
        return THRUST_RING + self.shop.play

    def center_of(self, heading: float) -> complex:
        return cmath.rect(self.eccentricity, heading)

    @cached_property
    def split(self) -> Split | None:
        return split_between(on_circle(1.0, self.drive.discs), "discs") if self.drive.discs > 1 else None

    def pins_bolted(self, screws: Screws, through: Layer, holder: str, remedy: Remedy, how: str) -> Bolted:
        """Screws that serve as pins, and are rated as those."""
        own = Bolted(
            owner=self.stage.name, screws=screws, through=(through,), holder=holder, remedy=remedy, mode="pins"
        )
        return replace(own, carries=False, words=f"Screw {{}} to {{holder}}, {how}, with")
