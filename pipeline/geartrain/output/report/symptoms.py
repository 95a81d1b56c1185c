"""What to change when a printed machine does not run well. docs/printing.md has the same table."""

from typing import NamedTuple


class Symptom(NamedTuple):
    symptom: str
    cause: str
    key: str
    reprint: str


SYMPTOMS = (
    Symptom(
        "Tight everywhere",
        "The teeth came out fat.",
        "`extra_backlash: {planet: 0.1}`, with the role of the cheapest gear. Next time, set `printer.oversize`.",
        "That one gear, or the planets.",
    ),
    Symptom(
        "Tight once a turn",
        "The gear that turns at that rate is warped, has a blob on its seam, or sits off center on a wide bore.",
        "A smaller `arbor.bore.allowance`, or `extra_backlash` on that gear.",
        "That gear.",
    ),
    Symptom(
        "Clicks on every tooth",
        "The first layer has spread into the gaps, or the tips touch the roots.",
        "`printer.elephant_foot`, or more `clearance`.",
        "Nothing, if a knife takes off the rim; otherwise the two gears.",
    ),
    Symptom(
        "Clicks only under load",
        "The teeth jump, because a shaft or the frame gives.",
        "`frame.bearings`, a thicker `bore`, or a larger `module`.",
        "The frame, and any arbor with a new bore.",
    ),
    Symptom(
        "A loose bearing",
        "Its seat has the allowance of a hole that must turn.",
        "A smaller `printer.press_allowance`.",
        "The parts with seats. A turn of tape mends it too.",
    ),
    Symptom(
        "A hub that slips",
        "A set screw presses on a round shaft, or the plastic has crept.",
        "A `flat` in `arbor.bore`, and `mount: nut` for the `set_screw`.",
        "That arbor.",
    ),
)
