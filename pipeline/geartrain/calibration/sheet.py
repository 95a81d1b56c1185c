"""The coupon as one STL, laid out on the bed, and the note that goes with it."""

from pathlib import Path

import numpy as np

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


def _laid_out(coupon: Coupon, widest: float) -> tuple[bytes, list[float]]:
    """Rows of pieces, about as wide as they are deep."""
    meshes = [triangles(piece) for piece in coupon.pieces]
    area = sum(float(np.prod(np.ptp(vertices[:, :2], axis=0) + _APART)) for vertices, _ in meshes)
    width = min(widest, 1.25 * area**0.5)
    x = y = depth = 0.0
    placed = []
    for vertices, faces in meshes:
        size = np.ptp(vertices, axis=0)
        if x and x + size[0] > width:
            x, y, depth = 0.0, y + depth + _APART, 0.0
        placed.append((vertices - vertices.min(axis=0) + np.array([x, y, 0], np.float32))[faces])
        x, depth = x + size[0] + _APART, max(depth, size[1])
    corners = np.concatenate(placed)
    return stl_of(corners), corners.max(axis=(0, 1)).tolist()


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
    stl, size = _laid_out(coupon, spec.printer.bed[0] if spec.printer.bed else 200.0)
    note = _note(spec, coupon, size)
    with blaming_the_disk():
        publish(folder, {STL: Output.of(stl), NOTE: Output.of(note.encode())}, ())
    return folder, note
