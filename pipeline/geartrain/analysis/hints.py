"""What a step must add for the one at the bench: which of two like parts it means, and which way up that goes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from geartrain.figures import listed
from geartrain.frozen import frozen
from geartrain.shapes.body import Body, Step
from geartrain.shapes.place import carried
from geartrain.shapes.prism import Prism

_ALIKE = 1.3  # the most by which a side of one part may exceed another's, for the two to be mistaken
_ALONG = 0.7  # the cosine of about 45°
_BED_FACE = "bed face (the one that lay on the printer's bed)"


def _teeth(body: Body) -> str:
    counts = [prism.contour.repeat for prism in (*body.shape.joined, *body.shape.cut) if prism.outline]
    counts = [count for count in (*counts, *(loft.teeth for loft in body.shape.lofts)) if count > 1]
    return f"has {listed([*map(str, dict.fromkeys(sorted(counts)))])} teeth" if counts else "has no teeth"


def _hole(body: Body) -> str:
    central = (hole for hole in body.shape.cut if not (hole.sideways or any(hole.center) or hole.outline))
    radius = min((hole.contour.reach() for hole in central), default=0.0)
    return f"has a hole of {2 * radius:.1f} mm in its middle" if radius else "has no hole in its middle"


def _hand(body: Body) -> str:
    twists = (prism.levels[1][1] - prism.levels[0][1] for prism in (*body.shape.joined, *body.shape.cut))
    twist = next(filter(None, twists), 0.0)
    return f"has teeth that leave the bed as a {'right' if twist > 0 else 'left'}-hand screw's thread would"


@frozen
class _Look:
    """What the eye and a caliper can tell of a printed part."""

    body: Body

    @cached_property
    def sides(self) -> tuple[float, ...]:
        *plan, height = self.body.shape.size()
        return *sorted(plan), height

    @cached_property
    def features(self) -> tuple[str, ...]:
        """From the easiest to see to the hardest."""
        body, holes = self.body, {hole.center for hole in self.body.shape.cut if not hole.sideways}
        dots = f"has {body.dots or 'no'} dot{'s' * (body.dots != 1)}"
        sizes = f"is {self.sides[2]:.1f} mm tall", f"is {self.sides[1]:.1f} mm across"
        return dots, _teeth(body), *sizes, _hole(body), _hand(body), f"has {len(holes)} holes"

    def is_like(self, other: "_Look") -> bool:
        """Whether the two could be mistaken. Any two spacers could, as they are small and plain."""
        if other is self or other.body.kind != self.body.kind:
            return False
        sides = zip(self.sides, other.sides, strict=True)
        return self.body.kind == "spacer" or all(max(a, b) < _ALIKE * min(a, b) for a, b in sides)


def _told_apart(name: str, look: _Look, twins: Sequence[_Look]) -> str:
    """A sentence with the first few features by which a part differs from all its twins."""
    told: list[str] = []
    for index, own in enumerate(look.features if twins else ()):
        if len(left := [twin for twin in twins if twin.features[index] == own]) < len(twins):
            told, twins = [*told, own], left
    found = f"{name} is the one that {listed(told)}." if told else ""
    return f"{found} It looks just like {twins[0].body.name}, so label each as it is printed." if twins else found


def _is_reversible(body: Body) -> bool:
    """Whether a part is the same with its other face up."""
    shape, height = body.shape, body.shape.size()[2]

    def is_even(prism: Prism) -> bool:
        through = prism.low < 1e-6 and prism.high > height - 1e-6
        plain = not (prism.sideways or prism.twisted or any(prism.center))
        return plain and (through or math.isclose(prism.low, height - prism.high, abs_tol=1e-6))

    return not shape.lofts and all(map(is_even, (*shape.joined, *shape.cut)))


def _way_up(body: Body, step: Step) -> str:
    """Where a part's bed face points, as the end of a sentence; empty where that needs no word."""
    face = carried(body.placement, (0.0, 0.0, -1.0))
    if _is_reversible(body):
        return ""
    if abs(face[2]) > _ALONG:
        return "up" if face[2] > 0 else "down"
    ahead = sum(a * b for a, b in zip(face, step.along, strict=True)) * (body.name in step.add)
    return "" if abs(ahead) < _ALONG else "away from you" if ahead > 0 else "toward you"


def with_hints(steps: Sequence[Step], bodies: Sequence[Body]) -> Iterator[Step]:
    """The steps, each with its hints for the printed parts that no step has named before."""
    waiting, face = {body.name: body for body in bodies if body.printed}, _BED_FACE
    shapes = {body.name: body.shape.fingerprint() for body in waiting.values()}
    looks = {shapes[body.name]: _Look(body) for body in reversed(waiting.values())}
    for step in steps:
        fresh, hints = [waiting.pop(name) for name in (*step.add, step.onto) if name in waiting], []
        ways: dict[str, list[str]] = {}
        for body in fresh:
            look = looks[shapes[body.name]]
            hints.append(_told_apart(body.name, look, [*filter(look.is_like, looks.values())]).strip())
            ways.setdefault(_way_up(body, step), []).append(body.name)
        for way, names in ways.items():
            if way:
                hints.append(f"Hold {listed(names)} with the {face} {way}.")
                face = "bed face"
        yield replace(step, text=" ".join(filter(None, (step.text, *hints))))
