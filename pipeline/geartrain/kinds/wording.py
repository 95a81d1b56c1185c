"""The words of a step of assembly."""

from collections.abc import Sequence

from geartrain.figures import so_many
from geartrain.shapes.body import Body, Step


def listed(names: Sequence[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def fitting(lead: str, pieces: Sequence[Body]) -> Step:
    """The step that puts several equal bought pieces into one part. `lead` begins its sentence."""
    joint = pieces[0].joint
    assert joint
    text = f"{lead}: {so_many(len(pieces), pieces[0].description)}."
    return Step(text, tuple(piece.name for piece in pieces), joint.onto, joint.along)


def screwing(lead: str, screws: Sequence[Body]) -> Step:
    """The same step for screws, which a tool must then be able to reach."""
    step = fitting(lead, screws)
    return Step(step.text, step.add, step.onto, step.along, tightens=step.add)
