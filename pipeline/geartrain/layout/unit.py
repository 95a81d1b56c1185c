"""One run of stages in its frame."""

import math
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geartrain.frames.angle_box.enclosure import PLATE_RIM
from geartrain.frames.angle_box.placed import AngleBox
from geartrain.frames.box.layout import Box
from geartrain.frames.housing.layout import Housing
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar
from geartrain.joints.grip.shaft import Collared
from geartrain.keys.values import Frame
from geartrain.shapes.place import IDENTITY, Matrix
from geartrain.train.train import Train

_PARTLY_OPEN, _CLOSED = 0.015, 0.06  # K·m²/W from the air in a frame to that outside, after VDI 2736


@frozen
class Unit:
    """One run of stages, laid out in its frame if the spec has one. Each unit stands on the one before.

    A datum is a series of units whose axes are parallel. Each datum has coordinates of its own, in which those axes are
    upright. A stage that turns a corner ends one datum and begins the next.
    """

    train: Train = field(repr=False)
    coaxial: bool
    frame: Box | Housing | None = field(repr=False)
    mount: Mount | None = field(repr=False)  # of the motor, with a frame or without
    angle_box: AngleBox | None = field(default=None, repr=False)  # of a stage that turns a corner, framed or not
    datum: Matrix = field(default=IDENTITY, repr=False)  # from the coordinates of its datum to the machine's

    @property
    def box(self) -> Box | None:
        return self.frame if isinstance(self.frame, Box) else None

    @property
    def housing(self) -> Housing | None:
        return self.frame if isinstance(self.frame, Housing) else None

    @cached_property
    def span(self) -> tuple[float, float]:
        """Its lowest and its highest height, with all that stands out of its frame."""
        if self.angle_box:
            return self.angle_box.span
        heights = [z for form, _ in self.train.forms.values() for z in (form.low, form.high)]
        heights += (*self.train.rack_heights, *(self.frame.span if self.frame else ()))
        return min(heights), max(heights)

    @property
    def faces(self) -> tuple[float, float]:
        """The heights at which the unit before it ends and the next one begins."""
        return self.frame.span if self.frame else self.span

    @property
    def plates(self) -> tuple[str | None, str | None]:
        """The names of the parts that the unit before it and the next one are bolted to."""
        if self.angle_box and self.angle_box.enclosure.sizes:
            return self.angle_box.case, self.angle_box.case
        return (self.frame.base, self.frame.top) if self.frame else (None, None)

    @property
    def collars(self) -> dict[str, Collar]:
        """By the name of their shaft."""
        if self.housing:
            return {each.owner: each.collar for each in self.housing.joints if isinstance(each, Collared)}
        if self.angle_box and (own := self.angle_box.collar(1)):
            return {self.train.output: own[0]}
        return {each.shaft.name: each.collar[0] for each in (self.box.columns if self.box else ()) if each.collar}

    def footprint(self) -> list[tuple[complex, float]]:
        """Circles that cover all of it, seen from above in its datum."""
        if self.angle_box:
            discs = [(self.angle_box.sites[0].in_datum(corner), 0.0) for corner in self.angle_box.enclosure.shadow(0)]
            discs += [
                (self.angle_box.sites[0].in_datum(screw), PLATE_RIM) for screw in self.angle_box.enclosure.ear_screws
            ]
        else:
            discs = [(pose.center, form.radius) for form, pose in self.train.forms.values()]
        discs += [self.train.rack.disc_at(0.0)] if self.train.rack else []
        if self.box:
            discs += [(post, self.box.outline.corner + abs(self.box.outline.feet)) for post in self.box.outline.posts]
        elif self.mount:
            discs.append((0j, max(self.mount.motor.width, self.mount.motor.depth)))
        return discs

    def air(self, sizes: Frame | None) -> "Air":
        """Its frame is taken as a drum round all that it holds."""
        discs, (low, high) = np.array([(c.real, c.imag, r) for c, r in self.footprint()]), self.faces
        sides = (discs[:, :2] + discs[:, 2:]).max(axis=0) - (discs[:, :2] - discs[:, 2:]).min(axis=0)
        area = math.pi / 2 * float(sides.prod() + sides.sum() * abs(high - low)) / 1e6
        resistance = 0.0 if not sizes else _PARTLY_OPEN if self.box and not sizes.walls else _CLOSED
        return Air(tuple(self.train.mechanisms), resistance / area)


class Air(NamedTuple):
    """The air inside one frame."""

    stages: tuple[str, ...]
    warming: float  # K for each watt that they lose
