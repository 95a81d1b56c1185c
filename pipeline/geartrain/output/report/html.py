"""report.html: one file, with its styles, script and pictures inside. And the short form that a notebook shows."""

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from geartrain.analysis.checks.verdict import Verdict
from geartrain.cache.keys import digest
from geartrain.figures import margin, number, so_many
from geartrain.kinds.table import pictures_of
from geartrain.layout.machine import Machine
from geartrain.output.drawing import svg
from geartrain.output.drawing.faults import fault_bodies, with_faults
from geartrain.output.drawing.portrait import write_portrait
from geartrain.output.drawing.previews import Preview
from geartrain.output.drawing.stages import close_ups
from geartrain.output.report import carrying, words
from geartrain.output.report.carrying import headlines
from geartrain.output.report.model import Report
from geartrain.output.report.parts_list import count_bought, equal_parts, guide, render_csv
from geartrain.output.report.scene import scene
from geartrain.output.report.speed_chart import speed_chart
from geartrain.output.report.symptoms import SYMPTOMS
from geartrain.output.report.tables import member_table
from geartrain.output.report.words import Entry
from geartrain.shapes.body import Body
from geartrain.views.view import CIRCLE_COLORS, View

PAGE = "report.html"
_MOST_FINDINGS = 10
_PICTURE = Markup('<img src="data:image/png;base64,{}" alt="The assembled machine" style="max-height: 22em">')
_HEADLINE = Markup('<tr><th>{}</th><td style="text-align: left"><b>{}</b> ({})</td></tr>')
_FINDING = Markup("<li><b>{}</b>, {} <code>{}</code>: {} {}</li>")
Picture = dict[str, Any]

_WIDE = 1.9  # times its height; a picture of several planes then gets a row of its own
_TEMPLATES = Path(__file__).with_name("templates")
_SCRIPTS = Path(__file__).with_name("scripts")
# They share one scope in the page, and each uses only those before it.
_SCRIPT_ORDER = ("space", "model", "assembly", "software", "webgl", "gestures", "viewer", "stills", "reload", "main")
_STAMP = '// An open report.html reloads itself when this changes.\nglobalThis.newestBuild = "{}";\n'


def _with_code(text: str) -> Markup:
    """The text as HTML, with what stands in backticks as code. It is for our own mends, where backticks mark keys."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _again(picture: Picture) -> Picture:
    """A copy of a picture for a second place in the page, with new ids, since those must not repeat."""
    return _picture(picture["box"], re.sub(r'(id="|url\(#)', r"\1again-", str(picture["content"])))


@cache
def template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # it is compiled for one use, so folding its constants only takes time
    )
    environment.filters.update(number=number, spoken=words.spoken, with_code=_with_code, url=quote, again=_again)
    environment.filters.update(margin=margin)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    script = "\n".join((_SCRIPTS / f"{name}.js").read_text("utf-8") for name in _SCRIPT_ORDER)
    style = (_TEMPLATES / "report.css").read_text("utf-8")
    environment.globals.update(words=words, carrying=carrying, headlines=headlines, so_many=so_many)
    environment.globals.update(member_table=member_table, symptoms=SYMPTOMS, script=Markup(script), style=Markup(style))
    return environment.get_template(name)


def _picture(box: str, content: str) -> Picture:
    return {"box": box, "content": Markup(content)}


def _gear_pictures(
    machine: Machine, verdict: Verdict, views: Mapping[str, View]
) -> tuple[str, dict[str, dict[str, Picture]]]:
    """The gears' definitions, each once, and the pictures of each stage and loose part."""
    defined: dict[tuple[str, float], tuple[str, str]] = {}

    def draw(view: View, mask: str) -> Picture:
        names = []
        for gear in view.gears:
            if (key := (gear.contour.fingerprint(), gear.rim)) not in defined:
                defined[key] = (name := f"g{len(defined)}"), svg.define_gear(gear, name)
            names.append(defined[key][0])
        wide = any(gear.carrier for gear in view.gears) and view.pixels[0] > _WIDE * view.pixels[1]
        content = svg.scene(replace(view, size=880 if wide else 440), names, mask)
        circles = {each[0]: CIRCLE_COLORS[each[0]] for gear in view.gears for each in gear.circles + gear.lines}
        fills = {gear.role: gear.color for gear in view.gears}
        fills |= {"carrier": view.carriers[0].color} if view.carriers else {}
        return _picture(svg.view_box(view.low, view.high), content) | {"circles": circles, "fills": fills, "wide": wide}

    pictures, close = {}, close_ups(machine, verdict.proofs)
    drawings = {stage.name: pictures_of(stage.kind) for stage in machine.spec.stages}
    for index, (name, view) in enumerate(views.items()):
        mechanism = machine.train.mechanisms.get(name)
        pictures[name] = {"whole": draw(replace(view, animated=bool(mechanism) and not view.fault), f"whole{index}")}
        if mechanism:
            pictures[name]["close"] = draw(close[name], f"close{index}")
            pictures[name]["captions"] = drawings[name].captions(mechanism, view)._asdict()
    return "".join(definition for _, definition in defined.values()), pictures


def render_pages(
    report: Report,
    machine: Machine,
    verdict: Verdict,
    bodies: Sequence[Body],
    views: Mapping[str, View],
    previews: Mapping[str, Preview],
    outside: bytes | None,
) -> dict[str, str]:
    """The reports that are the same whatever was cached, by path. The stamp tells an open page of a newer build."""
    faults = fault_bodies(machine, verdict, bodies)
    shown = with_faults(bodies, faults)
    previews = {**previews, **{each.name: Preview.of(each.shape) for each in faults}}
    definitions, gear_pictures = _gear_pictures(machine, verdict, views)
    page = template(PAGE).render(
        report=report,
        definitions=Markup(definitions),
        portrait=b64encode(write_portrait(shown, previews)).decode(),
        collides=bool(faults),
        outside=outside and b64encode(outside).decode(),
        chart=speed_chart(machine, verdict.loads),
        gear_pictures=gear_pictures,
        colors={body.name: body.color for body in bodies},
        groups=equal_parts(report),
        to_buy=count_bought(bodies),
        guide=list(guide(verdict.steps, bodies)),
        scene=scene(report, shown, previews),
    )
    stamp = digest(page.encode())[:16]
    page = page.replace('data-stamp=""', f'data-stamp="{stamp}"', 1)
    return {PAGE: page, "report-stamp.js": _STAMP.format(stamp), "parts.csv": render_csv(report)}


def picture_of(bodies: Sequence[Body], faults: Sequence[Body] = ()) -> bytes:
    shown = with_faults(bodies, faults)
    previews = {shape: Preview.of(shape) for shape in {body.shape for body in shown}}
    return write_portrait(shown, {body.name: previews[body.shape] for body in shown})


def render_cell(report: Entry, picture: bytes | None) -> str:
    findings = [
        _FINDING.format(each["where"], each["severity"], each["code"], each["message"], _with_code(each["mend"]))
        for each in report["findings"][:_MOST_FINDINGS]
    ]
    if more := len(report["findings"]) - len(findings):
        findings.append(Markup("<li>… and {} more in <code>report</code>.</li>").format(more))
    return str(
        Markup("<h4>{}: {}</h4>{}<table>{}</table><ul>{}</ul>").format(
            report["name"],
            carrying.verdict(report),
            _PICTURE.format(b64encode(picture).decode()) if picture else "",
            Markup().join(_HEADLINE.format(*each) for each in headlines(report)),
            Markup().join(findings),
        )
    )
