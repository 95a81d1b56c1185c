"""The coupon: a bar to measure, and a numbered sample of each of the machine's fits and kinds of mesh."""

from collections.abc import Iterator, Sequence

from geartrain.frozen import frozen
from geartrain.keys.values import Printer
from geartrain.layout.machine import Machine
from geartrain.output.coupon import marks
from geartrain.output.coupon.holes import hole_sample, seatings
from geartrain.output.coupon.meshes import mesh_sample, trials
from geartrain.output.coupon.sample import Sample
from geartrain.shapes import contours
from geartrain.shapes.body import Body
from geartrain.shapes.correction import Correction
from geartrain.shapes.shape import Shape, straight

LENGTH, WIDTH, _HEIGHT = 80.0, 4.0, 2.1  # of the bar
_MINUTES = 0.0052  # for each mm³ of such thin pieces, fitted to PrusaSlicer's default profile
_LONGEST = 55.0  # minutes
_RELIEF = 0.3  # mm; of the samples' first layer, so that its spread is not felt in them


@frozen
class Coupon:
    """The bar has the number 1, and the samples follow it."""

    printer: Printer
    samples: tuple[Sample, ...]

    def pieces(self) -> Iterator[tuple[Shape, Correction]]:
        """They are corrected as the machine's parts are, so a second coupon shows what is still amiss."""
        bar = straight(contours.rectangle(0j, complex(WIDTH, LENGTH)), 0, _HEIGHT)
        yield (
            Shape((bar, *marks.tab(1, 0.2j * LENGTH, WIDTH / 2))),
            Correction.of(self.printer, self.printer.elephant_foot),
        )
        relieved = Correction.of(self.printer, max(self.printer.elephant_foot, _RELIEF))
        yield from ((piece, relieved) for sample in self.samples for piece in sample.pieces)

    @property
    def minutes(self) -> float:
        return _MINUTES * sum(piece.volume() for piece, _ in self.pieces()) * 0.4 / self.printer.nozzle


def design_coupon(machine: Machine, bodies: Sequence[Body]) -> Coupon:
    """A machine with many fits gets fewer allowances for each."""
    printer, cogs = machine.spec.printer, [cog for own in machine.cogs.values() for cog in own]
    printed = {body.name for body in bodies if body.printed}
    holes = seatings([arbor for name, arbor in machine.arbors.items() if name in printed], bodies)
    meshes = [mesh_sample(each, printer, number) for number, each in enumerate(trials(cogs), 2 + len(holes))]

    def coupon(*, brief: bool) -> Coupon:
        samples = (hole_sample(each, printer, number, brief=brief) for number, each in enumerate(holes, 2))
        return Coupon(printer, (*samples, *meshes))

    return whole if (whole := coupon(brief=False)).minutes < _LONGEST else coupon(brief=True)
