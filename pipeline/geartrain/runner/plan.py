"""Which files a build makes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from geartrain.analysis.checks.printability import has_outline
from geartrain.assembly.cogs import Cog
from geartrain.cache.keys import key_of
from geartrain.frozen import frozen
from geartrain.keys.values import Printer, Toothing
from geartrain.layout.machine import Machine
from geartrain.output.drawing.stages import plain_views
from geartrain.runner.jobs import Job
from geartrain.shapes.body import Body
from geartrain.shapes.correction import Correction, correction_for
from geartrain.shapes.filling import SOLID, Filling
from geartrain.shapes.plates import Piece, alone, lay_out
from geartrain.shapes.shape import Shape
from geartrain.teeth.gear import Gear

_PART_FORMATS = ("step", "stl", "dxf", "scad")  # a 3MF needs the bed too, so it is planned with the plates


def _job(owner: str, format: str, path: str, *arguments: object) -> Job:
    return Job(owner, format, path, key_of(format, *arguments), arguments)


def shape_keys(bodies: Sequence[Body]) -> dict[str, str]:
    """The key of each body's shape, by the body's name. A shape is hashed once, for all its files and its preview."""
    return {body.name: key_of("shape", body.shape) for body in bodies}


def _body_jobs(
    body: Body, shape_key: str, formats: Sequence[str], cogs: Sequence[Cog], printer: Printer
) -> Iterator[Job]:
    for format in _PART_FORMATS if body.printed else ("stl",):
        if format in formats and (format != "dxf" or has_outline(body.shape)):
            told = (body.name,) if format == "scad" else ()
            own = (cog for cog in cogs if body.name in cog.parts)
            flat_at = tuple((cog.role, cog.row.gears[cog.index].flat_at) for cog in own) if format == "dxf" else ()
            more = (flat_at,) if format == "dxf" else (correction_for(body, printer),) * (format == "stl")
            key = key_of(format, *told, shape_key, *more)
            yield Job(body.name, format, f"{body.stem}.{format}", key, (*told, body.shape, *more))


def list_jobs(
    machine: Machine,
    outlines: Mapping[Toothing, Sequence[Gear]],
    bodies: Sequence[Body],
    keys: Mapping[str, str],
    formats: Sequence[str],
) -> list[Job]:
    cogs = [cog for own in machine.cogs.values() for cog in own]
    jobs = [each for body in bodies for each in _body_jobs(body, keys[body.name], formats, cogs, machine.spec.printer)]
    if "assembly" in formats:
        jobs.append(_job("the assembly", "assembly", "assembly.step", machine.spec.name, tuple(bodies)))
    for name, view in plain_views(machine, outlines).items() if "gif" in formats else ():
        jobs.append(_job(name, "gif", f"drawings/{name}.gif", replace(view, animated=True)))
    return jobs


@frozen
class Slicing:
    """Makes the jobs for a slicer's files. Those hold each part's settings, and so wait until it has been rated."""

    machine: Machine
    keys: Mapping[str, str]  # of the shapes
    fillings: Mapping[str, Filling]
    corrections: Mapping[str, Correction]

    def _job(self, owner: str, format: str, path: str, pieces: Iterable[Piece]) -> Job:
        filled = [
            replace(e, filling=self.fillings.get(e.name, SOLID), correction=self.corrections[e.name]) for e in pieces
        ]
        key = key_of(format, [(e.name, self.keys[e.name], e.center, e.turned, e.filling, e.correction) for e in filled])
        return Job(owner, format, path, key, (tuple(filled),))

    def plates(self, title: str, bodies: Iterable[Body]) -> list[Job]:
        """As many as the printed bodies need. Each plate is of one plastic, which it names if there are several."""
        spec, shapes = self.machine.spec, defaultdict[str, dict[str, Shape]](dict)
        for body in (body for body in bodies if body.printed):
            shapes[self.machine.materials.get(body.name, spec.material).name][body.name] = body.shape
        plates = [
            (name, each) for name, own in shapes.items() for each in lay_out(own, spec.printer.bed, spec.printer.scale)
        ]
        names = (f"{title}-{n}" + f"-{name}" * (len(shapes) > 1) for n, (name, _) in enumerate(plates, 1))
        return [
            self._job(name, "plates", f"plates/{name}.3mf", own) for name, (_, own) in zip(names, plates, strict=True)
        ]

    def jobs(self, bodies: Sequence[Body], formats: Sequence[str]) -> list[Job]:
        printer, singly = self.machine.spec.printer, (body for body in bodies if body.printed and "3mf" in formats)
        jobs = [
            self._job(each.name, "3mf", f"{each.stem}.3mf", [alone(each.name, each.shape, printer.bed, printer.scale)])
            for each in singly
        ]
        return jobs + (self.plates("plate", bodies) if "plates" in formats else [])
