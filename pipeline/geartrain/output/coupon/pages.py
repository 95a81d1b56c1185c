"""What goes with the coupon: a note for the terminal, and a page that turns its readings into a printer's keys."""

from dataclasses import asdict
from pathlib import Path

from markupsafe import Markup

from geartrain.output.coupon.coupon import LENGTH, WIDTH, Coupon
from geartrain.output.report.html import template
from geartrain.output.report.markdown import escape

_KEYS = {"running": "printer.hole_allowance", "pressed": "printer.press_allowance"}
_SCRIPT = Path(__file__).with_name("readings.js")


def write_note(name: str, coupon: Coupon, printing: str) -> str:
    lines = [f"# Calibration coupon for {escape(name)}", "", printing, ""]
    lines += [
        "Then open coupon.html, which turns what you measure and feel into the lines to paste under `printer`.",
        "If the bar measures just as it should, you can also read them from here.",
        "",
        f"1. The bar. It should be {LENGTH:g} mm long and {WIDTH:g} mm wide, also across its first layer.",
    ]
    for number, sample in enumerate(coupon.samples, 2):
        key, values = _KEYS.get(sample.use, "printer.backlash"), ", ".join(f"{each:g}" for each in sample.values)
        stands_for = f" In their order, they stand for a `{key}` of {values}." * bool(values)
        lines += [f"{number}. {escape(sample.title)}. {sample.question}{stands_for}"]
    return "\n".join([*lines, "", "A spec's own `defaults.backlash` takes the place of the printer's.", ""])


def write_page(name: str, coupon: Coupon, printing: str) -> str:
    samples = [{"use": each.use, "values": each.values, "size": each.size} for each in coupon.samples]
    figures = {"length": LENGTH, "width": WIDTH, "printer": asdict(coupon.printer), "samples": samples}
    script = Markup(_SCRIPT.read_text("utf-8"))
    return template("coupon.html").render(name=name, coupon=coupon, printing=printing, figures=figures, script=script)
