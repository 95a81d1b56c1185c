"""What the files for printing make up for, so that a part comes off the printer as it is meant."""

from geartrain.frozen import frozen
from geartrain.keys.values import Printer
from geartrain.shapes.body import Body


@frozen
class Correction:
    scale: float = 1.0
    oversize: float = 0.0
    foot: float = 0.0  # by which the first layer is set back
    layer: float = 0.0  # its height

    @classmethod
    def of(cls, printer: Printer, foot: float) -> "Correction":
        return cls(printer.scale, printer.oversize, foot, printer.nozzle / 2 * bool(foot))


AS_MEANT = Correction()


def correction_for(body: Body, printer: Printer) -> Correction:
    """An arbor whose teeth or hub lie on the bed has the relief of its first layer in its own shape."""
    if not body.printed:
        return AS_MEANT
    relieved = body.kind in ("arbor", "gear") and any(prism.relief for prism in body.shape.joined)
    return Correction.of(printer, 0.0 if relieved else printer.elephant_foot)
