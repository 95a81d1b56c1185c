"""The coupon as one STL, laid out on the bed, and the note that goes with it."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from geartrain.calibration.coupon import ALLOWANCES, Coupon, design_coupon
from geartrain.errors import UsageError
from geartrain.report.markdown import escape
from geartrain.runner.publish import Output, blaming_the_disk, publish
from geartrain.solids.mesh import triangles
from geartrain.solids.stl import stl_of
from geartrain.spec.values import Spec
from geartrain.train.purchases import describe_shaft

STL, NOTE = "parts/coupon.stl", "coupon.md"
_APART = 3.0


def _laid_out(coupon: Coupon) -> tuple[bytes, list[float]]:
    """In columns, of whichever depth makes the longer side shortest."""
    meshes = [triangles(piece) for piece in coupon.pieces]
    sizes = np.array([np.ptp(vertices, axis=0) for vertices, _ in meshes])

    def corners(depth: float) -> NDArray[np.float32]:
        x = y = width = 0.0
        placed = []
        for size in sizes:
            if y and y + size[1] > depth:
                x, y, width = x + width + _APART, 0.0, 0.0
            placed.append((x, y, 0.0))
            y, width = y + size[1] + _APART, max(width, size[0])
        return np.array(placed, np.float32)

    layouts = map(corners, np.linspace(sizes[:, 1].max(), sizes[:, 1].sum(), 40))
    best = min(layouts, key=lambda layout: sorted((layout + sizes).max(axis=0), reverse=True))
    placed = [(vertices - vertices.min(axis=0) + at)[faces] for (vertices, faces), at in zip(meshes, best, strict=True)]
    return stl_of(np.concatenate(placed)), (best + sizes).max(axis=0).tolist()


def _note(spec: Spec, coupon: Coupon, size: list[float]) -> str:
    toothing = coupon.stage.toothing
    lines = [f"# Calibration coupon for {escape(spec.name)}", ""]
    lines += [f"Print {STL} ({size[0]:.0f} × {size[1]:.0f} mm) with the filament and settings that the train will use."]
    if (bed := spec.printer.bed) and (size[0] > bed[0] or size[1] > bed[1]):
        lines += ["It is larger than your bed: split it into objects in the slicer, and print them in turns."]
    if coupon.bores:
        lines += ["", "## Holes", "", "The rows, from the numbered edge:", ""]
        lines += [
            f"{n}. {f'{b.bearing} bearing' if b.bearing else describe_shaft(b)}" for n, b in enumerate(coupon.bores, 1)
        ]
        lines += [
            "",
            f"Each column is marked with its allowance in mm: {', '.join(f'{a:.1f}' for a in ALLOWANCES)}.",
            "Try the real shaft or bearing along its row. Put the smallest number that slides in and turns freely in",
            "`printer.hole_allowance`. Where a bore should grip, or a row needs another number, put that number in the",
            "bore's own `allowance`.",
        ]
    lines += [
        "",
        "## Gears",
        "",
        f"The gears are those of {escape(coupon.stage.name)}: "
        f"{toothing.pinion} and {toothing.wheel} teeth, module {toothing.module:g}.",
    ]
    if not coupon.backlashes:
        return "\n".join([*lines, "Their play is fixed. If they do not turn freely on the pegs, raise `module`.", ""])
    lines += ["", "| Dots | Backlash, mm |", "|---|---|"]
    lines += [f"| {dots} | {backlash:.1f} |" for dots, backlash in enumerate(coupon.backlashes, 1)]
    lines += [
        "",
        "Set each pair with the same dots on the pegs. Put the smallest backlash that turns all the way round",
    ]
    return "\n".join([*lines, "with no tight spot in `defaults.backlash`.", ""])


def write_coupon(spec: Spec, out: Path) -> tuple[Path, str]:
    """Returns the folder and the note."""
    folder = out / f"{spec.name}-coupon"
    if (folder / "report.json").exists():
        raise UsageError(f"{folder} holds the build of another train; choose another --out")
    coupon = design_coupon(spec)
    stl, size = _laid_out(coupon)
    note = _note(spec, coupon, size)
    with blaming_the_disk():
        publish(folder, {STL: Output.of(stl), NOTE: Output.of(note.encode())}, ())
    return folder, note
