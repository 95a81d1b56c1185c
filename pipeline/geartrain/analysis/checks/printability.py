"""Whether a filament printer can make the parts."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from geartrain.analysis.space.ledges import Ledge, thread_reach
from geartrain.assembly.arbors import Arbor, GearTier, HubTier
from geartrain.assembly.bores import reach
from geartrain.assembly.cogs import Cog
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.mesh import Proofs
from geartrain.figures import fixed
from geartrain.joints.grip.flats import flat_width
from geartrain.keys.values import Printer, Spec
from geartrain.shapes.body import Body
from geartrain.shapes.plates import ASSUMED_BED, LEAST_VOLUME
from geartrain.shapes.shape import Shape

THINNEST = 2  # nozzle widths: a perimeter from each side
COARSEST_EPSILON = 0.2  # modules
STEEPEST_LEAN = 50.0  # degrees from the vertical
_SMALL = 500.0  # mm³ of the box round a part; no larger one is hollow enough to be tiny
_MOST_LEDGES = 5  # that are listed for one part


def _lean(cog: Cog) -> float:
    """How far a helical gear's tips lean from the vertical, in degrees."""
    return math.degrees(
        math.atan(abs(cog.helix.slope) * max(cog.size.tip_radius, cog.size.root_radius) / cog.size.pitch_radius)
    )


def check_teeth(cogs: Sequence[Cog], proofs: Proofs, printer: Printer) -> Iterator[Finding]:
    """Checks that the teeth of one stage, or of one loose part, can be printed."""
    if not (printed := [cog for cog in cogs if cog.printed]):
        return
    owner, module = cogs[0].owner, min(cog.toothing.module for cog in cogs)
    thinnest, steepest = (
        min(printed, key=lambda cog: proofs.tooth(cog).neck / proofs.tooth(cog).lines),
        max(cogs, key=_lean),
    )
    if (neck := proofs.tooth(thinnest).neck) < (least := proofs.tooth(thinnest).lines * printer.nozzle):
        message = f"The {thinnest.role}'s teeth narrow to {fixed(neck, least)} mm, and the nozzle needs {least:g} mm."
        key = thinnest.size_key
        yield finding("thin-neck", owner, key, message, f"Raise `{key}`, or use a finer `nozzle`.", [thinnest])
    if printer.epsilon > COARSEST_EPSILON * module:
        message = f"An ε of {printer.epsilon:g} mm is too coarse for teeth that are {math.pi * module:.2g} mm apart."
        mend = f"Set `printer.epsilon` to {COARSEST_EPSILON * module / 2:.2g} or less."
        yield finding("coarse-epsilon", owner, "printer.epsilon", message, mend, cogs)
    if (lean := _lean(steepest)) > STEEPEST_LEAN:
        message = f"The tips of {steepest.title} lean {lean:.0f}° from the vertical, which needs support."
        for part in steepest.parts:
            yield finding("overhang", part, "helix_angle", message, "Lower `helix_angle`.")


def has_outline(shape: Shape) -> bool:
    """Whether a part has a flat outline, for a DXF file."""
    return any(prism.outline for prism in shape.joined)


def check_dxf(cogs: Sequence[Cog], bodies: Mapping[str, Body], formats: Collection[str]) -> Iterator[Finding]:
    """Tells which gears of one stage get no DXF file."""
    if "dxf" in formats and (roles := [cog.role for cog in cogs if cog.blank]):
        message = f"DXF does not apply to its {' and '.join(roles)}, whose sections change along their axes."
        yield finding("no-dxf", cogs[0].owner, "formats", message, "Print them, or machine them from `step`.")
    elif "dxf" in formats and (
        roles := [c.role for c in cogs if c.helix.angle and not has_outline(bodies[c.parts[0]].shape)]
    ):
        message = f"DXF does not apply to its {' and '.join(roles)}, whose teeth slant."
        yield finding("no-dxf", cogs[0].owner, "formats", message, "Print it, or use no `helix_angle`.")


def _title(tier: GearTier | HubTier) -> str:
    return "hub" if isinstance(tier, HubTier) else f"{tier.cog.noun} of {tier.cog.owner}"


def _check_fine_bore(arbor: Arbor, printer: Printer) -> Iterator[Finding]:
    """The nozzle must run into each groove or along each flat, and out again."""
    if (bore := arbor.fittings.bore) is None or bore.horn or bore.takes_bearings:
        return
    what, size = ("teeth", 2 * bore.groove) if bore.kind == "spline" else ("arms", bore.across)
    what, size = ("flats", flat_width(bore)) if bore.sides else (what, size)
    if size < (least := THINNEST * printer.nozzle) - 1e-9:
        message = f"The {what} of the bore are {fixed(size, least)} mm wide, and the nozzle needs {least:g} mm."
        other = "; or add `horn: {}` to the `bore`, for a pocket that takes the servo's own horn" * (what == "teeth")
        mend = f"Use a `nozzle` of {math.floor(20 * size / THINNEST + 1e-9) / 20 or 0.01:g} mm or less{other}."
        yield finding("fine-bore", arbor.name, "arbor.bore", message, mend)


def check_arbor(arbor: Arbor, printer: Printer) -> Iterator[Finding]:
    yield from _check_fine_bore(arbor, printer)
    (low, high), least = arbor.bored or (arbor.low, arbor.high), THINNEST * printer.nozzle
    bored = (tier for tier in arbor.tiers if tier.low < high and low < tier.high)
    thinnest = min(bored, key=lambda tier: tier.solid_radius, default=arbor.tiers[0])
    if arbor.fittings.bore and (wall := thinnest.solid_radius - reach(arbor.fittings.bore)) < least:
        told = f"{fixed(wall, least)} mm in the {_title(thinnest)}"
        message = f"The wall round the bore is {told}, and the nozzle needs {least:g} mm."
        key = (
            "hub"
            if thinnest is arbor.hub
            else thinnest.cog.diameter_key
            if isinstance(thinnest, GearTier)
            else "module"
        )
        mend = f"Use a smaller `bore`, or a larger `{key}`."
        yield finding("thin-wall", arbor.name, "arbor.bore", message, mend)


def _report_ledge(body: Body, arbor: Arbor | None, ledge: Ledge) -> Finding:
    """Where two tiers of an arbor meet, the message can name them."""
    for lower, upper in pairwise(arbor.tiers if arbor else ()):
        if arbor and not arbor.rounds and abs(arbor.printed_span(upper)[0] - ledge.height) < 1e-3:
            message = (
                f"As printed, the {_title(upper)} overhangs the {_title(lower)} by {ledge.reach:.1f} mm "
                "and needs support."
            )
            if upper is arbor.hub:
                return finding("overhang", body.name, "arbor.hub.diameter", message, "Make the `hub` narrower.")
            mend = (
                "Give the smaller gear fewer `teeth` or a lower `module`, until it fits inside the other's root circle."
            )
            return finding("overhang", body.name, "teeth", message, mend)
    message = (
        f"As printed, {ledge.area:.0f} mm² of {body.name} hangs {ledge.height:.1f} mm above the bed, "
        f"up to {ledge.reach:.1f} mm from what is under it, and needs support."
    )
    if arbor and arbor.rounds:
        mend = "Print it with support, or give the gear that overhangs fewer `teeth` or a lower `module`."
        return finding("overhang", body.name, "teeth", message, mend)
    if arbor:
        return finding("overhang", body.name, "arbor.bore", message, "Use a smaller `bore`, or smaller screws.")
    return finding("overhang", body.name, "frame", message, "In `frame`, use smaller `screws` or raise `thickness`.")


def check_ledges(body: Body, arbor: Arbor | None, ledges: Sequence[Ledge]) -> Iterator[Finding]:
    """Warns of each overhang of a part. A worm's thread hangs all the way up, so it gets just one warning."""
    for loft in body.shape.lofts:
        if reach := thread_reach(loft):
            ledges = [ledge for ledge in ledges if not loft.blank.low + 1 < ledge.height < loft.blank.high]
            message = f"As printed, the worm's thread stands {reach:.1f} mm out over nothing, and needs support."
            mend = "Print it with support, or raise `pressure_angle` to 45."
            yield finding("overhang", body.name, "pressure_angle", message, mend)
    yield from (_report_ledge(body, arbor, ledge) for ledge in ledges[:_MOST_LEDGES])


def check_plates(bodies: Sequence[Body], formats: Collection[str], printer: Printer) -> Iterator[Finding]:
    if "plates" in formats and bodies and not printer.bed:
        width, depth = ASSUMED_BED[:2]
        message = f"The spec names no bed, so the plates are laid out for one of {width:g} × {depth:g} mm."
        if large := [body.name for body in bodies if body.printed and max(body.shape.size()[:2]) > min(width, depth)]:
            message += f" Too large for that, and so each on a plate of its own: {', '.join(large)}."
        mend = "Set `printer.bed` to your printer's size, as in `[250, 210, 210]`."
        yield finding("no-bed", bodies[0].name, "printer.bed", message, mend)


def _to_fit_the_bed(body: Body, spec: Spec) -> str:
    if body.kind == "plate" and spec.layout == "line" and len(spec.stages) > 1:
        return "Set `layout: compact`, or use a smaller `module` or fewer `teeth`."
    return "Use a smaller `module`, fewer `teeth` or a lower `thickness`, or a printer with a larger `bed`."


def check_size(body: Body, spec: Spec) -> Iterator[Finding]:
    """Tells of a part that is too large for the bed, or so small that a slicer doubts its unit."""
    bed, size = spec.printer.bed, [side * spec.printer.scale for side in body.shape.size()]
    if bed and not (max(size[:2]) <= max(bed[:2]) and min(size[:2]) <= min(bed[:2]) and size[2] <= bed[2]):
        part = " × ".join(f"{math.ceil(10 * side - 1e-6) / 10:g}" for side in size)
        message = f"The part measures {part} mm, and the bed {' × '.join(f'{side:g}' for side in bed)} mm."
        yield finding("exceeds-bed", body.name, "printer.bed", message, _to_fit_the_bed(body, spec))
    if math.prod(size) < _SMALL and (volume := body.shape.volume()) < LEAST_VOLUME:
        message = (
            f"The part has only {fixed(volume, LEAST_VOLUME, 1)} mm³, so a slicer may offer to scale it from inches."
        )
        yield finding(
            "tiny-part",
            body.name,
            "frame" if spec.frame else "thickness",
            message,
            "Decline that: every file is in mm.",
        )
