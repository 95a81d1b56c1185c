"""Faces that slide on each other: their pressure, their heat and their wear.

A plain bore is one with no ball bearing, in which the plastic bears on the shaft. It is taken as two halves. The
nearer a half is to a gear, the more of that gear's force it takes, as with two people who carry a plank. So a gear at
one end of a long bore loads that end. The pressure is the load divided by diameter × length.

A seat in the frame counts for two diameters of its depth at most, which is an assumption. A seat that holds a shaft
or a journal by itself is also taken as two halves, or as its two bearings.

A bore that slides gets warm. If `input_rpm` is given, it must not soften, and this mode is `bore heating`. A bore
that slides faster than the material allows gets the warning `fast-bore` under any load: in PLA, a 3 mm shaft at 1,500
rpm does. For a planet, the speed is that at which it turns on its pin.

A ball bearing is limited to its static rating, with no further margin. A single one, in an arbor or a planet, is
rated for the force alone, and not for the tilt; a flange's is rated for both. The thrust faces of a housing are
assumed to keep its carriers upright. A printed journal inside a ball bearing may take the pressure of a plain bore,
and that mode is `journal pressure`.

A plain bore, a thrust face, a guide or a worm's thread warms in step with its pressure × speed. It is assumed to go
from 23 °C to its softening point at the catalogue's PV, or in grease at as many times that as grease lowers its
friction.

Drag, which analysis/stiffness.py adds up, is the torque that turns the input with no load. It assumes 0.5 N on each
place that rubs, or 3 N in grease for its tack, and 0.1 N at the bore of each ball bearing. A belt's preload adds its
own. Drag is counted against the motor, but not in the efficiency.
"""

from collections.abc import Iterator

from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.joint import Loading
from geartrain.assembly.rating import Ageing, Demand, Element, Limit, Remedy
from geartrain.figures import apart
from geartrain.hardware.materials import GREASED_WEAR, ROOM, Material

WORN_FACE = 0.25  # mm, by which a bore, a seat or a thrust face may wear: an assumption


def wear(load: Loading, what: str, material: Material, work: Demand, area: float, depth: float) -> Ageing:
    """By Archard's law. `work` is the force times the sliding speed, in watts, and wears this area evenly."""
    fastest, slowest = material.wear
    rate = work * (fastest * 1e-6 * 3600 / area * (GREASED_WEAR if load.at.greased else 1.0))
    return Ageing(
        "wear", f"{what} has worn by {depth:.2g} mm", depth, rate, (1.0, fastest / slowest), play=load.play_from(depth)
    )


def rate_pressure(
    load: Loading, part: str, mode: str, what: str, area: float, force: Demand, remedy: Remedy
) -> Element:
    most = load.at.material.bore_pressure
    basis, limit = f"The pressure {what} reaches {most:.2g} MPa.", Limit.pressure(most, load.at.material)
    return Element(part, mode, load.margin(most * area, force), basis, remedy, limit)


def rate_sliding(
    load: Loading,
    part: str,
    mode: str,
    what: str,
    area: float,
    force: Demand,
    speed: float,
    remedy: Remedy,
    spread: float = 1.0,
) -> Iterator[Element]:
    """Rates a face that slides at a `speed` in m/s. Its wear is `spread` over so many times the area that bears."""
    if not (speed and force):
        return
    at, material, work = load.at, load.at.material, force.even.most * speed
    softening = material.bore_pv * at.easing(material)
    rise = work * ((material.softens - ROOM) / (softening * area) * at.warming) + load.air
    basis = (
        f"Sliding at {speed:.2g} m/s, the {material.name} {what} warms to {material.softens:g} °C, and softens. From a "
        f"cool room, that takes a pressure × speed of {softening:.2g} MPa·m/s."
    )
    margin = load.margin(material.softens - material.temperature, rise)
    worn = wear(load, f"the face {what}", material, work, area * spread, WORN_FACE)
    yield Element(part, mode, margin, basis, remedy, Limit.heating(material), cause="heat", ageing=(worn,))


def too_fast(
    load: Loading, code: str, part: str, title: str, rpm: float, speed: float, mend: Remedy
) -> Iterator[Finding]:
    material = load.at.material
    if speed > (allowed := material.bore_speed * load.at.easing(material)):
        (slides, most), how = apart(speed, allowed, 2), "greased" if load.at.greased else "dry"
        message = (
            f"At {rpm:,.0f} rpm {title} slides at {slides} m/s. "
            f"Above {most} m/s, {how} {material.name} is likely to heat up and wear under any load."
        )
        yield finding(code, mend.where, mend.key, message, mend.mend, [part])
