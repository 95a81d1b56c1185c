"""A body: one rigid thing, printed or bought, with a shape, a place and a motion."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from geartrain.shapes.shape import Shape

Matrix = tuple[tuple[float, float, float, float], ...]
Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Spin:
    """A rotation of `turns` turns for each turn of the input. It is anticlockwise, seen from where `axis` points."""

    axis: Vector
    point: Vector
    turns: float

    @classmethod
    def upright(cls, center: complex, turns: float) -> "Spin":
        return cls((0.0, 0.0, 1.0), (round(center.real, 12) + 0.0, round(center.imag, 12) + 0.0, 0.0), turns)


@dataclass(frozen=True)
class Slide:
    """A movement of `per_turn` mm for each turn of the input, between the input's `lowest` and `highest` turns."""

    per_turn: Vector
    lowest: float
    highest: float


Motion = tuple[Spin | Slide, ...]  # applied in order


@dataclass(frozen=True)
class Joint:
    """How a bought piece is fitted: into which body, and travelling which way."""

    onto: str
    along: Vector


@dataclass(frozen=True)
class Tool:
    """The cylinder that a hex key fills while it turns a screw. It begins at `point`, and runs along `away`."""

    point: Vector
    away: Vector
    radius: float
    length: float


@dataclass(frozen=True)
class Step:
    """One step of assembly: the bodies in `add` travel `along` a direction, onto the body `onto`.

    A body brings with it all that earlier steps have joined to it.
    """

    text: str
    add: tuple[str, ...]
    onto: str
    along: Vector
    spin: float = 0.0  # degrees for each mm, about the first body's own axis
    tightens: tuple[str, ...] = ()  # the screws that a tool must then reach


@dataclass(frozen=True)
class Body:
    name: str
    kind: str  # as report.json has it for a printed part; bought: shaft, pin, motor, bearing, screw, nut, key and so on
    shape: Shape
    placement: Matrix  # from the coordinates of its shape to those of the machine
    color: str
    motion: Motion = ()
    cover: bool = False  # it would hide the train, so pictures show it see-through
    dots: int = 0  # that are sunk into it, to tell it from its twins
    # The rest belong to bought pieces.
    item: str = ""  # what to buy; empty for a printed part
    length: float | None = None  # the length to buy
    comes_with: str = ""  # the body that it is bought as a part of
    fastens: tuple[str, ...] = ()  # the bodies that it holds fast, by a thread or a press fit
    joint: Joint | None = None
    last: bool = False  # it is fitted once the box is closed
    tool: Tool | None = None

    @property
    def printed(self) -> bool:
        return not self.item

    @property
    def spins(self) -> tuple[Spin, ...]:
        return tuple(move for move in self.motion if isinstance(move, Spin))

    @property
    def description(self) -> str:
        return self.item + (f", {self.length:g} mm long" if self.length else "")

    @property
    def stem(self) -> str:
        """The path of the body's files, less their suffix. Equal bought pieces share one."""
        return f"parts/{self.name}" if self.printed else f"hardware/{self.kind}-{self.shape.fingerprint()[:10]}"


def without_loose_gears(bodies: Sequence[Body]) -> list[Body]:
    """The bodies of the machine itself. Loose gears, and what is fitted into them, lie beside it."""
    loose = {body.name for body in bodies if body.kind == "gear"}
    return [body for body in bodies if body.name.partition(":")[0] not in loose]


def placement(center: complex, z: float, angle: float = 0.0, *, flipped: bool = False) -> Matrix:
    """The matrix from a part's own coordinates to the train's. A flipped part is first turned over about x."""
    cos, sin, up = np.cos(angle), np.sin(angle), -1 if flipped else 1
    rows = (cos, -sin * up, 0, center.real), (sin, cos * up, 0, center.imag), (0, 0, up, z), (0, 0, 0, 1)
    return matrix_of(np.array(rows))


def matrix_of(array: NDArray[np.float64]) -> Matrix:
    return tuple((a, b, c, d) for a, b, c, d in (array.round(12) + 0.0).tolist())


def inverse(matrix: Matrix) -> Matrix:
    return matrix_of(np.linalg.inv(matrix).astype(float))


def product(*matrices: Matrix) -> Matrix:
    return matrix_of(reduce(np.matmul, map(np.array, matrices)))


def carried(by: Matrix, vector: Vector, weight: float = 0.0) -> Vector:
    """Applies a matrix to a direction, or to a point if `weight` is 1."""
    x, y, z, _ = ((np.array(by) @ (*vector, weight)).round(12) + 0.0).tolist()
    return x, y, z


FIRST_LEG = placement(0j, 0.0)
