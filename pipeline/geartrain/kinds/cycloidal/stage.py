"""From a drive's values to its parts and their joints."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.assembly import Move
from geartrain.assembly.cogs import GROUND, Cog
from geartrain.assembly.mechanism import Mechanism, Shop, coaxial_misfit, widening
from geartrain.assembly.part import Part
from geartrain.assembly.port import Still, Turning
from geartrain.assembly.rating import Remedy
from geartrain.joints.mesh.lobes import LobeMesh
from geartrain.joints.pin import Pins
from geartrain.joints.slide import Holes
from geartrain.joints.thrust import Thrust
from geartrain.keys.values import INPUT, Helix, Stage
from geartrain.kinds.cycloidal import carrier, eccentric
from geartrain.kinds.cycloidal.lobes import toothing_of, usual_pin
from geartrain.kinds.cycloidal.middle import fill_disc
from geartrain.kinds.cycloidal.ring import Ring, make_ring, pin_names, ring_rollers
from geartrain.kinds.cycloidal.rollers import on_the_ring
from geartrain.kinds.cycloidal.stack import StackUp
from geartrain.kinds.cycloidal.values import Drive
from geartrain.kinds.rings import with_mounting_holes
from geartrain.shapes.place import DOWN, UP
from geartrain.teeth.forms import Cut

_MESH_EFFICIENCY = 0.99  # as the eccentric sees it, until the load path has worked out the friction: an assumption
_DRIVER = "eccentric"
_WAYS = {2: "on the opposite side from the first", 3: "a third of a turn anticlockwise from the one below"}


def _stack_up(stage: Stage, drive: Drive, shop: Shop, cut: Cut) -> StackUp:
    """Cuts the lobes, and works out every size of the drive.

    The discs count as one body with the output, since its pins stand in their holes and so they turn as fast.
    """
    roller, name = on_the_ring(drive, usual_pin(drive)) if drive.ring_rollers else None, stage.name
    row = cut(toothing_of(drive, roller.outside if roller else drive.pin_diameter))
    through = stage.source == INPUT and not shop.bell_under(stage)
    middle = fill_disc(drive, row, shop.input_bore if through else None, shop.allowance)
    discs = tuple(f"{name}-disc-{number + 1}" for number in range(drive.discs))
    disc = Cog(name, "disc", name, row, 0, drive.thickness, Helix(), discs, orbits=True)
    ring = Cog(name, "pins", GROUND, row, 1, drive.thickness, Helix(), (f"{name}-ring",))
    stack = StackUp(stage, drive, middle, disc, ring, shop, roller)
    pins = *(rollers.names if (rollers := ring_rollers(stack)) else ()), *pin_names(stack)
    return replace(stack, ring=replace(ring, thickness=stack.heights.teeth, pins=pins))


def _chosen(stack: StackUp) -> dict[str, object]:
    drive, middle = stack.drive, stack.middle
    return {
        "pin_circle": drive.pin_circle,
        "pin_diameter": stack.ring.toothing.pin_diameter or 0.0,
        "eccentricity": stack.eccentricity,
        "discs": drive.discs,
        "ring_pins": drive.ring_pins,
        **({"ring_rollers": own.bearing or "bushes"} if (own := stack.ring_roller) else {}),
        "disc_bearing": middle.bearing,
        "output_pins.count": drive.output_pins.count,
        "output_pins.diameter": middle.pin,
        "output_pins.circle": 2 * middle.circle,
        "output_pins.type": drive.output_pins.type,
        "output_pins.rollers": (middle.bought and middle.bought.bearing) or drive.output_pins.rollers,
    }


def _moves(stack: StackUp, ring: Ring, rollers: tuple[str, ...]) -> Iterator[Move]:
    cage, count, (wall, *cap) = stack.part("cage"), stack.drive.discs, (part.name for part in ring.parts)
    for number, disc in enumerate(stack.disc.parts, 1):
        yield Move((stack.part(f"cam-{number}"),), disc, UP)
        note = "Its dots face up." * (count > 1)
        if number > 1:
            note = f"Its dots lie over those of the first. Turn its cam until the thick side is {_WAYS[count]}, "
            note += "and the hexagons line up."
        yield Move((disc,), cage, note=note)
    yield from [Move(rollers, cage)] if rollers else []
    yield from own.moves() if (own := carrier.bought_rollers(stack)) else ()
    yield Move((wall,), cage, UP if cap else DOWN)
    yield from [Move(ring.pins.names, wall)] if ring.pins and not ring.bolted else []
    yield from own.moves() if (own := ring_rollers(stack)) else ()
    yield from [Move(tuple(cap), wall)] if cap else []
    yield Move((stack.stage.name,), cage)


def _mesh(stack: StackUp, ring: Ring, cam: Part) -> LobeMesh:
    return LobeMesh(
        stack.disc,
        stack.ring,
        _MESH_EFFICIENCY,
        stack.stage.source,
        owner=stack.stage.name,
        pins=ring.pins,
        heights=stack.middles,
        rollers=ring_rollers(stack),
        cam_volume=sum(math.pi * tier.radius**2 * (tier.high - tier.low) for tier in cam.form.rounds),
    )


def _holes(stack: StackUp, mesh: LobeMesh, pins: Pins, rollers: tuple[str, ...]) -> Holes:
    return Holes(
        owner=stack.stage.name,
        discs=stack.disc.parts,
        offsets=tuple(map(stack.center_of, stack.headings)),
        faces=tuple((low - stack.boss, high) for low, high in stack.faces),
        thickness=stack.drive.thickness,
        pins=pins,
        roller=stack.middle.roller,
        rollers=rollers,
        hole=stack.middle.hole,
        lobes=mesh,
        bought=carrier.bought_rollers(stack),
    )


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    drive = stage.gearing
    assert isinstance(drive, Drive)
    stack = _stack_up(stage, drive, shop, cut)
    over = stage.gap * bool(shop.frame)  # the wall fills the gap over it
    quill, cover, cage = eccentric.quill_end(stack), carrier.cover_end(stack), carrier.cage(stack)
    ring = make_ring(stack, (quill.face, cover.face + stack.seam + over))
    walls = ring.parts if shop.frame else tuple(with_mounting_holes(part, ring.radius, shop) for part in ring.parts)
    cams, discs, rollers = [*eccentric.cams(stack)], [*eccentric.discs(stack)], [*carrier.rollers(stack)]
    mesh, rolling = _mesh(stack, ring, cams[0]), tuple(each.name for each in rollers)
    pins, bolted = carrier.output_pins(stack)
    joints = [joint for pair in zip(cams, discs, strict=True) for joint in eccentric.on_the_quill(stack, *pair)]
    joints += *eccentric.quill_seats(stack), _holes(stack, mesh, pins, rolling), pins, *bolted, *ring.bolted
    joints += filter(None, (ring.pins, mesh.rollers, carrier.bought_rollers(stack)))
    radii, remedy = (eccentric.cage_hole(stack), quill.root.radius), widening(stack.disc)
    face = Thrust(owner=stage.name, holder=stage.source, held=cage.name, z=cage.form.low, radii=radii, remedy=remedy)
    joints.append(replace(face, steadies=True))
    still = Still(tuple(part.name for part in walls), ring.radius, rim=ring.rim, goes_on_last=not ring.pins)
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=(stack.disc, stack.ring),
        meshes=(mesh,),
        host=stage.name,
        heights=(ring.span[0], stack.heights.teeth, ring.span[1] - over),
        parts=(*cams, *discs, cage, *rollers, *walls),
        joints=tuple(joints),
        ports={
            GROUND: still,
            stage.source: Turning(end=quill),
            stage.name: Turning(0j, stage.arbor, cover),
        },
        moves=tuple(_moves(stack, ring, rolling)),
        members={_DRIVER: stage.source, "output_pins": stage.name},
        driver=_DRIVER,
        easing=Remedy(stage.name, "eccentricity", "Raise `eccentricity`"),
        figures={"chosen": _chosen(stack)},
    )


misfit = coaxial_misfit
