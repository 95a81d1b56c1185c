"""Which parts must be printed again since an earlier report, and why.

Parts are compared by their shape, to a thousandth of a millimetre. A part that was only renamed or moved is therefore
not listed. A cycloidal gear is listed when its mate changes, because its teeth are shaped for that mate.

After a change from one named material to another, every part that passes the torque on is listed, since the torque
capacity rests on its plastic. A change of `allowable_stress` alone lists none, since that may be just a better figure
for the same plastic. A part that now needs more infill is listed too, and so is every part if the printer's corrections
have changed.
"""

from collections.abc import Iterable, Iterator, Mapping

from geartrain.hardware.materials import MATERIALS
from geartrain.output.report.changes import (
    RACK_FIGURES,
    changed,
    chosen_changes,
    gears_of,
    loose_changes,
    loose_gears,
    printer_changes,
    setting_changes,
    tooth_changes,
)
from geartrain.output.report.model import FigureChange, LooseEntry, PartEntry, Report, Reprint, StageEntry
from geartrain.output.report.words import Entry, is_ring, spoken

_IDLE_KINDS = ("plate", "spacer", "wall")  # of the parts that pass no torque on
_UNSEEN = {  # by the kind of part: what is left when no figure of the report tells why it changed
    "arbor": "its height, its first layer or a hole changed",
    "sun": "its height, its first layer or a hole changed",
    "planet": "its bore, its height, its first layer or its marks changed",
    "ring": "its rim, its height, its first layer or a hole changed",
    "cap": "its pins, their seats or the hole for its shaft changed",
    "disc": "its holes, its bearing's seat, its first layer or its marks changed",
    "cam": "its socket, its height or its first layer changed",
    "roller": "its bore, its height or its first layer changed",
    "rack": "its length, its groove, its joints, its holes or its first layer changed",
    "carrier": "its size, its pins or its screws changed",
}


def _sides(stage: Entry) -> list[tuple[list[str], list[str]]]:
    """The parts on the two sides of each of a stage's meshes, listed both ways round."""
    sides = [(mesh["driver"], mesh["driven"]) for mesh in stage.get("meshes", [])]
    return sides + [(other, own) for own, other in sides]


def _parts_of(stage: Entry, gear: Entry) -> list[str]:
    """The parts that have a gear's teeth. A saved report may name only the first, and the others only in its meshes."""
    firsts = {each["part"] for each in gears_of(stage).values()}
    return gear.get("parts") or [
        gear["part"],
        *(part for own, _ in _sides(stage) for part in own if part not in firsts),
    ]


def _mates_of(stage: Entry, gear: Entry) -> list[str]:
    """The roles of the gears that a gear meshes with. A lantern's meshes list its pins, and not its part."""
    if len(gears := gears_of(stage)) == 2:
        return [role for role, other in gears.items() if other != gear]
    parts = {part for own, other in _sides(stage) if gear["part"] in own for part in other}
    return [role for role, other in gears.items() if other["part"] in parts]


def _listed(changes: Iterable[FigureChange]) -> str:
    def told(change: FigureChange) -> str:
        before, after = ("none" if value is None else value for value in (change["before"], change["after"]))
        return f"{change['figure'].replace('.', ' ')} {before} → {after}"

    return ", ".join(map(told, changes))


def _pieces(entry: StageEntry | LooseEntry) -> list[str]:
    return rack["pieces"] if (rack := entry.get("rack")) else []


def _gear_reasons(part: str, old: StageEntry | None, new: StageEntry) -> Iterator[str]:
    gears, before = gears_of(new), gears_of(old) if old else {}
    for role, gear in ((role, gear) for role, gear in gears.items() if part in gear["parts"]):
        title = f"the {spoken(role)} of {new['name']}"
        if old is None or role not in before or part not in _parts_of(old, before[role]):
            yield f"it now carries {title}"
            continue
        own = [*changed("", before[role], gear, ("teeth", "pin_diameter")), *tooth_changes(old, new)]
        own += changed("", old, new, RACK_FIGURES) if part in _pieces(new) else ()
        recut, mates = before[role]["hash"] != gear["hash"], (mate for mate in _mates_of(new, gear) if mate in before)
        mate = next((mate for mate in mates if before[mate]["teeth"] != gears[mate]["teeth"]), None)
        if recut and mate and not own:
            counts = f"{before[mate]['teeth']} to {gears[mate]['teeth']} teeth"
            yield f"{title} is shaped for its mate, the {spoken(mate)}, which went from {counts}"
        elif own := [*own, *chosen_changes(old, new)]:
            yield f"{title} changed ({_listed(own)})"
        elif recut:
            yield f"the tooth outline of {title} changed"


def _fitting_reasons(part: PartEntry, old: Report, new: Report) -> Iterator[str]:
    """Yields the change in a stage with a ring that explains why one of its other parts changed.

    Cages, covers, webs and walls are sized round a stage's gears.
    """
    for stage in (stage for stage in new["stages"] if stage["name"] == part["stage"]):
        if any(map(is_ring, gears_of(stage).values())) and (changes := _listed(setting_changes(old, stage))):
            yield f"it is made to fit {stage['name']}, which changed ({changes})"


def _why(entry: PartEntry, old: Report, new: Report) -> str:
    part = entry["name"]
    if gear := next((each for each in loose_gears(new).values() if part in (each["name"], *_pieces(each))), None):
        rest = "its bore or its hub" if gear["span_teeth"] else "its rim or its holes"
        rest = "its joints or its holes" if gear.get("rack") else rest
        own = _listed(each for each in loose_changes(old, new) if each["where"] == gear["name"])
        return f"it changed ({own})" if own else f"its outline, {rest} changed"
    old_stages = {stage["name"]: stage for stage in old["stages"]}
    reasons = [why for stage in new["stages"] for why in _gear_reasons(part, old_stages.get(stage["name"]), stage)]
    before, after = (
        next((arbor for arbor in report["arbors"] if arbor["name"] == part), None) for report in (old, new)
    )
    if before and after:
        reasons += [
            f"its {change['figure']} changed" for change in changed("", before, after, ("bore", "hub", "spokes"))
        ]
    unseen = _UNSEEN.get(
        entry["kind"], "its size or a hole changed" if entry["stage"] else "the train that it holds changed"
    )
    return "; ".join(reasons or _fitting_reasons(entry, old, new)) or unseen


def reshaped_parts(old: Report, new: Report) -> tuple[dict[str, str], list[str]]:
    """The reason for each part that has a new shape, by name; and the names of the parts that are no longer needed.

    A rename or a move changes nothing.
    """
    same = {(part["name"], part["hash"]) for part in old["parts"]} & {(p["name"], p["hash"]) for p in new["parts"]}
    spare = [part for part in old["parts"] if (part["name"], part["hash"]) not in same]
    old_names, whys = {part["name"] for part in old["parts"]}, {}
    for part in (part for part in new["parts"] if (part["name"], part["hash"]) not in same):
        if twin := next((each for each in spare if each["hash"] == part["hash"]), None):
            spare.remove(twin)
        else:
            whys[part["name"]] = _why(part, old, new) if part["name"] in old_names else "it is new"
    new_names = {part["name"] for part in new["parts"]}
    return whys, [part["name"] for part in spare if part["name"] not in new_names]


def _printed_otherwise(part: PartEntry, old: Report, new: Report) -> str:
    """Why a part of the same shape is printed again, if it is. A report that gives no infill took the part as solid."""
    twins = sorted(
        (each for each in old["parts"] if each["hash"] == part["hash"]), key=lambda e: e["name"] != part["name"]
    )
    pair = (twins[0], old), (part, new)
    before, after = (each.get("material", report["material"]["name"]) for each, report in pair)
    if before != after and before in MATERIALS and after in MATERIALS and part["kind"] not in _IDLE_KINDS:
        return f"the material changed from {before} to {after}"
    infill, needed = (each["print"]["infill"] if "print" in each else 1.0 for each, _ in pair)
    return f"it now needs {needed:.0%} infill, and had {infill:.0%}" * (needed > infill)


def list_reprints(old: Report, new: Report, reshaped: Mapping[str, str]) -> Iterator[Reprint]:
    """Yields the parts to print again: those of a new shape or new corrections, of another plastic, or denser."""
    corrected = _listed(printer_changes(old, new, ("shrinkage", "oversize", "elephant_foot")))
    corrected = corrected and f"its file is corrected differently ({corrected})"
    for part in new["parts"]:
        if why := reshaped.get(part["name"]) or corrected or _printed_otherwise(part, old, new):
            yield Reprint(part=part["name"], why=why)
