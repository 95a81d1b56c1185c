"""A friction clutch: a wheel that is a ring of its own, whose lip is pinched between a disc and a drum.

Screws pull the two together through springs, which lie in the drum. One of the two is part of the arbor.
"""

import cmath
import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geartrain.assembly.joint import ALL, Contact, Context, Loading
from geartrain.assembly.rating import Element, Limit, Remedy
from geartrain.errors import Refusal
from geartrain.figures import number, rounded_down
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.hardware.springs import SPRINGS, Spring
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.screws import WALL, Screws, sunk_head
from geartrain.keys.fittings import Fastening
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import placement, point_at
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism

SLIPS = "clutch"  # the mode of its element
SCREW = Fastening("M3", "nut")
DISC = 6.0  # mm; a nut, the floor under it, and room for its screw to go further
NUT_FLOOR = 1.5
_LIP, _LAND = 3.0, 3.0  # mm; the least thickness of the lip, and the width over which it is pinched
_WELL = 7.4  # mm across, for a spring and its washer
_WASHER = 7.0, 3.2, 0.5  # ISO 7089
_DRUM_FLOOR = 2.5
_TIP = 1.0  # mm from a screw's end to the disc's far face, by which it can be set harder
_MOST_SQUEEZE = 2.5  # mm, which leaves every spring room to be set harder
_MOST_SCREWS = 8
FIT = 0.2  # mm on a radius, round what the wheel slips on
SHORT = 0.5  # mm by which the boss is lower than the lip, so that the springs press on the lip alone


@frozen
class ClutchSizes:
    """Heights are from the face of the wheel that the disc lies in, toward the drum."""

    torque: float  # N·m
    radius: float  # of the disc and the drum
    count: int
    spring: Spring
    squeeze: float  # of each spring
    wheel: float  # its thickness

    @property
    def boss(self) -> float:
        """The radius on which the wheel turns when it slips."""
        return self.radius - _LAND

    @property
    def circle(self) -> float:
        """The radius on which the screws stand."""
        return _circle_at(self.radius)

    @property
    def length(self) -> float:
        """Of a screw."""
        least = _WASHER[2] + self.spring.free - self.squeeze + _DRUM_FLOOR + self.wheel - _TIP
        return next((each for each in SCREWS[SCREW.size].lengths if each >= least), math.inf)

    @property
    def seat(self) -> float:
        """The height of the screws' heads."""
        return _TIP + self.length

    @property
    def top(self) -> float:
        return round(self.seat + sunk_head(SCREW.size), 6)


def _circle_at(radius: float) -> float:
    return radius - _LAND - SCREWS[SCREW.size].clear_hole / 2 - 1.5


AROUND = WALL + _WELL / 2 - _circle_at(0.0)  # from the radius of a clutch's middle to its own


def size_clutch(torque: float, friction: float, inner: float, widest: float, thickness: float) -> ClutchSizes:
    """The smallest that slips at this torque, round a middle of the radius `inner`. Raises Refusal if none fits."""
    least, most = math.ceil(2 * (inner + AROUND) - 1e-9) / 2, 0.0
    if widest < least:
        cause = f"a clutch needs a wheel with {2 * least:.0f} mm of room inside its rim, and this has {2 * widest:.0f}"
        raise Refusal("arbor.slips_at", cause, "raise `module` or `teeth`, or put it on a larger wheel")
    for radius in np.arange(least, widest + 1e-9, 0.5).tolist():
        fitting = min(int(math.pi / math.asin((_WELL + WALL) / 2 / _circle_at(radius))), _MOST_SCREWS)
        for count, spring in itertools.product(range(3, fitting + 1), SPRINGS):
            per_mm = 2 * friction * count * spring.rate * (radius - _LAND / 2) / 1000  # it rubs on both faces
            most = max(most, per_mm * _MOST_SQUEEZE)
            if torque <= per_mm * _MOST_SQUEEZE:
                own = ClutchSizes(torque, radius, count, spring, round(torque / per_mm, 2), max(thickness, DISC + _LIP))
                if math.isinf(own.length):
                    raise Refusal("thickness", "no screw of a clutch reaches through this wheel", "make it thinner")
                return own
    mend = f"give at most {rounded_down(most):g} N·m, or put it on a larger wheel or a faster one"
    raise Refusal("arbor.slips_at", f"no clutch that fits in this wheel holds {torque:g} N·m", mend)


@frozen(kw_only=True)
class Clutch(Bolted):
    kind = "grip"
    key: str = "arbor.slips_at"
    stem: str = "clutch-"
    mode: str = SLIPS
    sizes: ClutchSizes
    wheel: str
    lip: float  # the height of its middle

    @classmethod
    def of(cls, name: str, sizes: ClutchSizes, wheel: str, face: float, way: int, *, drum_is_loose: bool) -> "Clutch":
        """The clutch of an arbor, whose other part is NAME-clutch. `way` is from the disc, at `face`, to the drum.

        Screws that go on into the boss cut their own threads. The disc alone is too thin for that, and has nuts.
        """
        drum, disc = (f"{name}-clutch", name) if drum_is_loose else (name, f"{name}-clutch")
        depth, fastening = (sizes.wheel - SHORT, replace(SCREW, mount="plain")) if drum_is_loose else (DISC, SCREW)
        centers = tuple(cmath.rect(sizes.circle, math.tau * (n + 0.5) / sizes.count) for n in range(sizes.count))
        under = sizes.wheel if drum_is_loose else DISC
        top, spans = face + way * sizes.top, (sizes.top - depth, sizes.top - sizes.seat)
        return cls(
            owner=name,
            screws=Screws(fastening, centers, top, -way, *spans, sizes.length, nut_at=NUT_FLOOR),
            through=(Layer(drum, *sorted(round(each, 6) for each in (face + way * under, top))),),
            holder=disc,
            depth=depth,
            bought_for=name,
            remedy=Remedy.of_arbor(name, "slips_at", "Raise `slips_at`."),
            sizes=sizes,
            wheel=wheel,
            lip=face + way * (DISC + sizes.wheel) / 2,
        )

    @property
    def _floor(self) -> float:
        """How deep in the drum the springs stand."""
        return self.screws.sunk + _WASHER[2] + self.sizes.spring.free - self.sizes.squeeze

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        screws, drum = self.screws, self.through[0].name
        ends, well = (screws.at(-OVERSHOOT), screws.at(self._floor)), _WELL + max(at.allowance, 0)
        yield from ((drum, round_hole(well, *ends, center)) for center in screws.centers)
        yield from super().cuts(at)

    def _fit(self, at: Context) -> Fit:
        turns = self.sizes.squeeze / self.screws.screw.pitch
        words = (
            f"Keep grease off this clutch. It should slip at {self.sizes.torque:g} N·m about {number(turns, 2)} turns "
            "after the screws meet their springs, so try it with a lever and a scale. Into {}, screw evenly"
        )
        return replace(super()._fit(at), words=words)

    def hardware(self, at: Context) -> Iterator[Body]:
        screws, spring, (outside, bore, thickness) = self.screws, self.sizes.spring, _WASHER
        fit = Fit(self.through[0].name, screws.along, "Drop into the wells of {}", self._fit(at).after)
        length = spring.free - self.sizes.squeeze
        coil = stand_ins.tube(spring.outside / 2, spring.outside / 2 - spring.wire, length)
        pieces = (
            ("spring", spring.item, coil, self._floor - length),
            ("washer", f"{SCREW.size} washer, ISO 7089", stand_ins.tube(outside / 2, bore / 2, thickness), screws.sunk),
        )
        for (kind, item, shape, depth), (index, center) in itertools.product(pieces, enumerate(screws.centers, 1)):
            place = placement(center, screws.at(depth), flipped=screws.way < 0)
            yield bought(self.owner, f"{self.stem}{kind}-{index}", kind, item, shape, place, fit)
        yield from super().hardware(at)

    def contacts(self, at: Context) -> list[Contact]:
        own = Contact(self.owner, self.wheel, point_at(0j, self.lip), ALL, "its clutch", lever=self.sizes.boss)
        return [own, *super().contacts(at)]

    def rate(self, load: Loading) -> Iterator[Element]:
        torque = 1000 * self.sizes.torque
        basis = f"The clutch of {self.owner} slips, at the {self.sizes.torque:g} N·m that it is set to."
        yield Element(
            self.owner, SLIPS, load.margin(torque, load.on(0)["w"]), basis, self.remedy, Limit.torque(torque, 1)
        )

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Slide", "onto", there
