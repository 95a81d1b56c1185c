"""The coupon as one STL, laid out on the bed, and the note and the page that go with it."""

import math
from itertools import product
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from geartrain.errors import UsageError
from geartrain.layout.machine import Machine
from geartrain.output.coupon.coupon import Coupon, design_coupon
from geartrain.output.coupon.pages import write_note, write_page
from geartrain.output.solids.mesh import triangles
from geartrain.output.solids.stl import stl_of
from geartrain.runner.publish import Output, blaming_the_disk, publish
from geartrain.runner.rows import sample_rows

STL, NOTE, PAGE = "parts/coupon.stl", "coupon.md", "coupon.html"
_APART = 3.0


def _pack(sizes: NDArray[np.float32]) -> NDArray[np.float32]:
    """The low corner of each box on the bed.

    Each, the largest first, goes beside or behind an earlier one, wherever the whole stays most square.
    """
    corners = np.zeros_like(sizes)
    done: list[int] = []
    for box in np.argsort(-sizes[:, 0] * sizes[:, 1], kind="stable").tolist():
        lows, highs = corners[done, :2], (corners + sizes)[done, :2] + _APART
        spots = (np.array(spot) for spot in product({0, *highs[:, 0]}, {0, *highs[:, 1]}))
        free = (at for at in spots if ((at >= highs) | (at + sizes[box, :2] + _APART <= lows + 1e-3)).any(axis=1).all())
        corners[box, :2] = min(free, key=lambda at: (max(at + sizes[box, :2]), *at))
        done.append(box)
    return corners


def _laid_out(coupon: Coupon) -> tuple[bytes, list[float]]:
    meshes = [triangles(*piece) for piece in coupon.pieces()]
    sizes = np.array([np.ptp(vertices, axis=0) for vertices, _ in meshes])
    best = _pack(sizes)
    placed = [(vertices - vertices.min(axis=0) + at)[faces] for (vertices, faces), at in zip(meshes, best, strict=True)]
    return stl_of(np.concatenate(placed)), (best + sizes).max(axis=0).tolist()


def _printing(coupon: Coupon, size: list[float]) -> str:
    minutes = 5 * math.ceil(coupon.minutes / 5)
    words = (
        f"Print {STL} with the filament and the settings that the machine will have. "
        f"It is {size[0]:.0f} × {size[1]:.0f} mm, and takes a slow printer about {minutes} minutes."
    )
    if (bed := coupon.printer.bed) and (size[0] > bed[0] or size[1] > bed[1]):
        return f"{words} That is larger than your bed: split it into objects in the slicer, and print them in turns."
    return words


def write_coupon(machine: Machine, out: Path) -> tuple[Path, str]:
    """Writes the coupon's STL, its note and its page, and returns their folder and the note's text."""
    spec = machine.spec
    folder = out / f"{spec.name}-coupon"
    if (folder / "report.json").exists():
        raise UsageError(f"{folder} holds the build of another train; choose another --out")
    coupon = design_coupon(machine, machine.bodies(sample_rows(machine, None).outlines))
    stl, size = _laid_out(coupon)
    note, page = (write(spec.name, coupon, _printing(coupon, size)) for write in (write_note, write_page))
    with blaming_the_disk():
        publish(folder, {STL: Output.of(stl), NOTE: Output.of(note.encode()), PAGE: Output.of(page.encode())}, ())
    return folder, note
