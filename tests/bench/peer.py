"""The benchmark's thirty gears, made by py-gearworks. Runs in the peer's own environment."""

import sys
from pathlib import Path

from build123d import Cylinder, export_step, export_stl
from py_gearworks import CycloidGear

out = Path(sys.argv[1])
for teeth in range(8, 23):
    pinion, wheel = (CycloidGear(count, height=8, module=2) for count in (teeth, 2 * teeth + 1))
    pinion.adapt_cycloid_radii(wheel)
    for role, gear in (("pinion", pinion), ("wheel", wheel)):
        part = gear.build_part() - Cylinder(2.5, 40)
        export_step(part, out / f"{role}-{teeth}.step")
        export_stl(part, out / f"{role}-{teeth}.stl", tolerance=0.01)
