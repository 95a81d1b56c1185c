"""Machines to spoil, and to carry about."""

from dataclasses import replace

import numpy as np
from trimesh.transformations import random_rotation_matrix, translation_matrix

from geartrain.analysis.checks.overlap import find_overlaps
from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.whole import check_held, check_whole
from geartrain.analysis.steps import assembly_steps
from geartrain.runner.rows import sample_rows
from geartrain.shapes import bought, place
from geartrain.shapes.body import Body
from tests.tools import stage, train


def prove(bodies, steps, meshes):
    """The findings of the proof of the whole machine."""
    scene = Scene.of(bodies, meshes)
    return [*check_whole(scene, steps, [*find_overlaps(scene, {})]), *(check_held(scene) if steps else ())]


class Kit:
    def __init__(self, project, *stages, **keys):
        keys = {"input": {"bore": 5}, "frame": {}} | keys
        machine = project.load(train(*stages or [stage(14, 30, name="out", arbor={"bore": 5})], **keys)).machine
        rows = sample_rows(machine, None)
        bodies = machine.bodies(rows.outlines)
        self.bodies, self.meshes = {each.name: each for each in bodies}, machine.train.meshes
        self.steps = list(assembly_steps(machine.assembly, machine.context.with_teeth(rows.prove()), bodies))
        assert not prove(bodies, self.steps, self.meshes)

    def said(self, code):
        found = prove(self.bodies.values(), self.steps, self.meshes)
        return " ".join(each["message"] for each in found if each["code"] == code)

    def remove(self, name):
        del self.bodies[name]
        steps = (replace(step, add=tuple(each for each in step.add if each != name)) for step in self.steps)
        steps = (replace(step, onto="input:shaft") if step.onto == name else step for step in steps)
        self.steps = [replace(step, tightens=tuple(set(step.tightens) - {name})) for step in steps if step.add]

    def add(self, shape, placement):
        self.bodies["wall"] = Body("wall", "spacer", shape, placement, "#000")


def anywhere(seed):
    random = np.random.default_rng(seed)
    return translation_matrix(random.uniform(-90, 90, 3)) @ random_rotation_matrix(random.random(3))


def carried(matrix, bodies, steps=()):
    """Bodies and steps, after a rigid move."""
    by = place.matrix_of(matrix)
    return [bought.moved(each, by) for each in bodies], [replace(s, along=place.carried(by, s.along)) for s in steps]
