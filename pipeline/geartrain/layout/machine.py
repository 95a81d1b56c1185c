"""A spec, laid out: all that can be known of it before any tooth is sampled."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import Any, NamedTuple

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Assembly
from geartrain.assembly.bodies import list_bodies
from geartrain.assembly.cogs import Cog
from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Context, Interface
from geartrain.assembly.part import Outlines
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.motors import Motor
from geartrain.keys.values import INPUT, Spec, Toothing
from geartrain.kinds.rack.drawing import loose_rack_view
from geartrain.kinds.rack.lane import Rack
from geartrain.layout.unit import Air
from geartrain.shapes.body import Body
from geartrain.shapes.imported import Imported
from geartrain.teeth.form import Row
from geartrain.train.train import Train
from geartrain.views.gears import Outline, loose_view
from geartrain.views.view import View


class Stroke(NamedTuple):
    """How an output that slides moves."""

    travel: tuple[float, float]  # the lowest turns of the input, and the highest
    length: float
    per_turn: float  # mm for one turn of the input
    lever: float  # the arm in mm, at which its force is a torque and its play an angle

    def force(self, torque: float) -> float:
        """In newtons, from N·m."""
        return 1000 * torque / self.lever


@frozen
class Machine:
    """The train, the loose gears that belong to no train, and all of those with their frames as one assembly."""

    spec: Spec
    train: Train = field(repr=False)
    assembly: Assembly = field(repr=False)
    motor: Motor | None
    notes: tuple[Finding, ...] = field(repr=False)  # on how the stages and the frames came together
    loose: Mapping[str, Arbor] = field(repr=False)
    loose_racks: Mapping[str, Rack] = field(repr=False)
    materials: Mapping[str, Material] = field(repr=False)  # of the printed parts and the bought gears
    airs: tuple[Air, ...] = field(repr=False)
    imported: Mapping[str, tuple[Imported, ...]] = field(default_factory=dict, repr=False)  # by the part's name

    @cached_property
    def context(self) -> Context:
        spec, parts = self.spec, {part.name: part for part in self.assembly.parts}
        load, turns = spec.load, self.train.flow.turns
        at = Context(parts, spec.printer, spec.material.at(load.ambient), turns, load.input_rpm or 0.0)
        at = replace(at, greased=spec.greased, duty=load.duty)
        # A motor warms the gear on its shaft by half as much as its own face: an assumption.
        warmed = {INPUT: at.motor_warming(self.motor) / 2} if self.motor else {}
        own = {name: each.at(load.ambient + warmed.get(name, 0.0)) for name, each in self.materials.items()}
        return replace(at, materials=own)

    def bodies(self, outlines: Outlines) -> tuple[Body, ...]:
        bodies = list_bodies(self.assembly, self.context, outlines)
        return tuple(body.with_imported(own) if (own := self.imported.get(body.name)) else body for body in bodies)

    @cached_property
    def interfaces(self) -> list[Interface]:
        return [own.moved(joint.place) for joint in self.assembly.joints for own in joint.interfaces(self.context)]

    @property
    def arbors(self) -> dict[str, Arbor]:
        """The train's arbors and the loose gears."""
        return {**self.train.arbors, **self.loose}

    @property
    def racks(self) -> dict[str, Rack]:
        """The train's rack and the loose ones."""
        return {**({rack.name: rack} if (rack := self.train.rack) else {}), **self.loose_racks}

    @cached_property
    def stroke(self) -> Stroke | None:
        """None where the output turns."""
        if (rack := self.train.rack) is None:
            return None
        return Stroke(rack.travel, rack.stroke, abs(rack.per_turn), rack.bar.cog.turning.pitch_radius)

    @cached_property
    def stage_of(self) -> dict[str, str]:
        """The stage that brings each arbor or part, by the name of that. The input and the frames have none."""
        stages = dict.fromkeys(rack.names, rack.name) if (rack := self.train.rack) else {}
        for stage, own in self.train.mechanisms.items():
            toothed = (name for cog in own.cogs for name in cog.cut_on if name != own.input)
            stages |= dict.fromkeys((*own.arbors, *toothed, *(part.name for part in own.parts)), stage)
        return stages

    def figures(self, name: str) -> Mapping[str, Any]:
        """What a stage or a loose part adds to its entry in report.json, whatever its load.

        Under `gears` is what it changes in the entry of each of its gears, by role.
        """
        own = self.train.mechanisms[name].figures if name in self.train.mechanisms else {}
        return {**own, **(self.racks[name].figures if name in self.racks else {})}

    def center_of(self, cog: Cog) -> complex:
        """Where a gear stands in its datum: on its axis, or else on its pitch line, opposite its mate."""
        return self.racks[cog.body].origin if cog.in_line else self.train.forms[cog.parts[0]][1].center

    def loose_views(self, outline: Outline) -> dict[str, View]:
        gears = {name: loose_view(arbor, outline) for name, arbor in self.loose.items()}
        return gears | {name: loose_rack_view(rack.bar, outline) for name, rack in self.loose_racks.items()}

    @cached_property
    def cogs(self) -> dict[str, tuple[Cog, ...]]:
        """The gears of each stage, and then of each loose part."""
        of_stages = {name: mechanism.cogs for name, mechanism in self.train.mechanisms.items()}
        of_gears = {name: tuple(tier.cog for tier in arbor.gears) for name, arbor in self.loose.items()}
        return of_stages | of_gears | {name: (rack.bar.cog,) for name, rack in self.loose_racks.items()}

    @cached_property
    def rows(self) -> dict[Toothing, Row]:
        """Each distinct row of gears. Equal stages share one."""
        return {cog.toothing: cog.row for cogs in self.cogs.values() for cog in cogs}
