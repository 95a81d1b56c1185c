"""The list of loose gears: defaults merged in, and names given."""

from geartrain import limits
from geartrain.errors import SpecError
from geartrain.keys.arbor import ArborKeys, DrivenArborKeys
from geartrain.keys.loose import BlankKeys
from geartrain.keys.source import Node
from geartrain.keys.tooth import ToothKeys
from geartrain.keys.values import LooseGear
from geartrain.kinds.table import GEAR_KINDS
from geartrain.spec.defaults import inherit, misplaced_keys, module_at, without
from geartrain.spec.kinds import sort_out, stray_keys, without_strays
from geartrain.spec.stages import Listed
from geartrain.spec.validate import MOST_PROBLEMS, validate

_OWN_ALONE = ("name", "kind", "compound", "arbor", "teeth", "mate", "profile_shift", "belt")
_OF_A_TRAIN = DrivenArborKeys.model_fields.keys() - ArborKeys.model_fields.keys()  # such as `torque` and `runs_on`


def _suited(defaults: Node) -> Node:
    """The defaults that mean something to a single gear."""
    kept = {key: node for key, node in defaults.entries.items() if key in ToothKeys.model_fields}
    if isinstance((thickness := defaults.nearest(["thickness"])).value, str) and thickness is not defaults:
        kept["thickness"] = thickness
    if "arbor" in defaults.entries:
        kept["arbor"] = without(defaults.entries["arbor"], _OF_A_TRAIN)
    return Node(kept)


def read_gears(items: list[Node], defaults: Node, file: str, hole_allowance: float) -> Listed[LooseGear]:
    listed: Listed[LooseGear] = Listed()
    if len(items) > limits.STAGES:
        cause = f"the list is over the limit of {limits.STAGES} gears"
        raise SpecError([items[limits.STAGES].problem(file, cause, "split it into specs")])
    suited = _suited(defaults)
    for number, written in enumerate(items, 1):
        if len(listed.problems) > MOST_PROBLEMS:
            raise SpecError(listed.problems)
        item = sort_out(GEAR_KINDS, written, written.entries.get("kind"), file)
        own, offered = item.own, without_strays(suited, stray_keys(item.model, suited, GEAR_KINDS))
        first = inherit(item.model, offered, own)
        lower = without(first.node, ["kind", "compound"])
        keys, faults = validate(item.model, lower, file, module=module_at(lower) or 1, partial=not item.sure)
        heirs, upper = [first], None
        if "compound" in own.entries:
            heirs.append(second := inherit(BlankKeys, without(first.node, _OWN_ALONE), own.entries["compound"]))
            upper, more = validate(BlankKeys, second.node, file, module=module_at(second.node) or 1)
            faults += more
        listed.heirs += heirs
        listed.problems += [
            *item.problems,
            *faults,
            *(problem for heir in heirs for problem in misplaced_keys(heir, file)),
        ]
        if keys is None or faults or not item.sure:
            listed.whole = False
            continue
        name = keys.name or f"gear-{number:02d}"
        listed.values.append(keys.resolve(name, upper, hole_allowance))
        listed.owners.append((name, first.node))
    return listed
