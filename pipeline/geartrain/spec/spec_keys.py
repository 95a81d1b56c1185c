"""The keys at the top of a spec."""

from typing import Annotated, Any, get_args

from pydantic import ValidationInfo

from geartrain import limits
from geartrain.formats import DEFAULT_FORMATS, FORMATS, in_order
from geartrain.hardware.materials import MATERIALS, Material
from geartrain.keys import scalars
from geartrain.keys.arbor import ArborKeys, Name
from geartrain.keys.fittings import Fittings
from geartrain.keys.forms import list_of, words
from geartrain.keys.material import MaterialKeys
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import Wrong, reading, word
from geartrain.keys.settings import FrameKeys, LoadKeys, PrinterKeys, box_form, parse_box
from geartrain.keys.values import Layout, Load, Lubricant, Printer
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS
from geartrain.spec.solids import EditKeys

SPEC_VERSION = 1


def _parse_version(value: object, _: ValidationInfo) -> int:
    version = scalars.parse_quantity(value, {"": 1.0}, str(SPEC_VERSION))
    if version > SPEC_VERSION:
        cause = f"the spec is version {version:g}, newer than this geartrain reads ({SPEC_VERSION})"
        raise Wrong(cause, "upgrade geartrain")
    if version != SPEC_VERSION:
        raise Wrong(f"there is no version {version:g}", f"write `version: {SPEC_VERSION}`")
    return SPEC_VERSION


def _parse_formats(value: object, _: ValidationInfo) -> tuple[str, ...]:
    items = value if isinstance(value, list) else scalars.text_of(value, "[step, stl]").split(",")
    if not (wanted := {scalars.parse_word(item, FORMATS) for item in items}):
        raise Wrong("no format is named", "write `[step, stl]`, or use `geartrain check` to write nothing")
    return in_order(wanted)


def _a_list(value: object, _: ValidationInfo) -> object:
    if not isinstance(value, list) or len(value) > limits.EDITS:
        raise Wrong(f"this takes a list of up to {limits.EDITS} edits", f"write lines like `- {EditKeys.example}`")
    return value


class SpecKeys(Keys):
    example = "stages: [...]"

    version: Annotated[int, reading(_parse_version)] = key("The version of the spec format.", SPEC_VERSION)
    name: Name = key("Names the output folder; the file's stem by default.")
    printer: PrinterKeys | None = key("The printer that the parts are made for.")
    material: MaterialKeys | None = key("A plastic, such as pla (the default), petg, abs or nylon; or a mapping.")
    lubricant: Annotated[Lubricant, word(get_args(Lubricant), {"dry": "none", "greased": "grease"})] = key(
        "grease for a machine whose teeth and plain bores are greased.", "none"
    )
    load: LoadKeys | None = key("The motor and the load.")
    layout: Annotated[Layout, word(get_args(Layout))] = key(
        "line puts the arbors in a row; folded runs them back and forth on two shafts; compact seeks a small box.",
        "line",
    )
    formats: Annotated[tuple[str, ...], reading(_parse_formats)] = key(
        "The files to write.", DEFAULT_FORMATS, forms=[list_of(words(FORMATS)), {"type": "string"}]
    )
    frame: FrameKeys | None = key("Puts the train in a box that bolts together; {} takes every default.")
    fits_in: Annotated[
        tuple[float, float, float] | None,
        reading(lambda value, _: parse_box(value, "`fits_in`"), optional=True, form=box_form),
    ] = key("A box that all of the machine must fit in, turned any way.", unit="mm")
    edits: Annotated[list[EditKeys], reading(_a_list)] = key(
        "Solids of your own, to add to parts or to cut from them.", ()
    )
    input: ArborKeys | None = key("The first arbor.")
    # These are read apart, each item by its own kind's model.
    defaults: Annotated[Any, STAGE_KINDS] = key(
        "Values for every stage and loose gear; its own value wins, and mappings merge."
    )
    stages: Annotated[list[Any], STAGE_KINDS] = key("The train's stages, from the bottom up. The last is the output.")
    gears: Annotated[list[Any], GEAR_KINDS] = key("Loose gears, which are in no train.")

    def resolve(self) -> tuple[Printer, Material, Load, Fittings]:
        """The printer, the material, the load and the input, which a spec and a need read alike."""
        printer = self.printer.resolve() if self.printer else Printer()
        return (
            printer,
            self.material.resolve() if self.material else MATERIALS["pla"],
            self.load.resolve() if self.load else Load(),
            self.input.resolve(printer.hole_allowance) if self.input else Fittings(),
        )
