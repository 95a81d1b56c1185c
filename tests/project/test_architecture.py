"""The layers hold. The upper ones know no kind and no frame, so a new kind is one folder and one line in the table."""

import ast
import dataclasses
import re
import shutil
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

import geartrain
from geartrain.kinds.table import STAGE_KINDS
from tests.kinds.table import KINDS, machine_of
from tests.tools import ROOT, with_path

PACKAGE = Path(geartrain.__file__).parent
UPPER = "analysis", "advice", "output", "design", "runner", "cache"
SHARED = "geartrain.kinds.table.", "geartrain.kinds.sizing."
# Besides a plain one of each kind, these show which fields two kinds share.
MORE_STAGES = [
    ("pair", {"profile": "lantern", "teeth": [30, 10], "pin_diameter": 2}),
    ("pair", {"generating_radius": 4}),
    ("cycloidal-drive", {"ring_pins": "dowels"}),
]
# What no stage's fields show: the ways to a rack, a disc's tooth form and size, and the values that are a kind's own.
ALSO_OF_ONE_KIND = {"racks", "loose_racks", "rack_heights", "word trochoid", "word pin_circle", "gearing"}
# Fields that any kind may fill, though only one does, and that are read alike for all.
OF_ANY_KIND = {"more_contact", "jams_apart", "flexible", "preload", "lines"}
# Attributes of libraries, or of the upper layers' own values, whose names a kind happens to use too.
NAMESAKES = {"turn", "columns"}
NAMES = {"name", "part", "where", "owner", "body", "role", "title", "basis", "holder", "held", "first", "second"}
PARSERS = {"startswith", "endswith", "removeprefix", "removesuffix", "partition", "rpartition", "split", "rsplit"}
SEARCHES = {"match", "fullmatch", "search", "findall", "sub", "split"}
# The first makes an identifier of any name, whatever that means. The second reads the names of files.
MAY_PARSE = {"output/solids/scad.py", "cache/keys.py"}


@cache
def sources():
    """The nodes of every module, by its path in the package."""
    paths = PACKAGE.rglob("*.py")
    return {path.relative_to(PACKAGE).as_posix(): [*ast.walk(ast.parse(path.read_bytes()))] for path in paths}


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (f"{module}{alias.name}" for alias in node.names)


def texts(node):
    return {each.value for each in ast.walk(node) if isinstance(each, ast.Constant) and isinstance(each.value, str)}


@pytest.mark.slow
def test_imports_run_one_way_as_the_architecture_says():
    listed = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/development.md").read_text("utf-8"), re.M)
    order = [name for name in listed if (PACKAGE / name).is_dir()]
    assert set(order) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    for path, nodes in sources().items():
        if (package := path.partition("/")[0]) in order:
            used = {name.split(".")[1] for name in imported(nodes) if name.startswith("geartrain.")}
            assert not used & set(order[order.index(package) + 1 :]), path


def kinds_imported(nodes):
    """What is imported from a kind or a frame, by a statement or by a module's name in a string."""
    named = (node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))
    own = (name for name in (*imported(nodes), *named) if name.startswith(("geartrain.kinds", "geartrain.frames")))
    return [name for name in own if not f"{name}.".startswith(SHARED)]


def _declared(nodes):
    for node in (node for node in nodes if isinstance(node, ast.ClassDef)):
        for each in node.body:
            yield getattr(each, "name", None) or getattr(getattr(each, "target", None), "id", None)


def _filled(machine):
    """The fields of the shared model that a machine fills, the classes of its joints and teeth, and its words."""
    mechanisms = machine.train.mechanisms.values()
    cogs = [cog for each in mechanisms for cog in each.cogs]
    for value in (machine, machine.train, *mechanisms, *cogs, *(each for c in cogs for each in (c.row, c.toothing))):
        yield from (each.name for each in dataclasses.fields(value) if getattr(value, each.name))
    joints = (joint for each in mechanisms for joint in (*each.meshes, *each.joints))
    yield from (f"class {type(each).__name__}" for each in (*joints, *(cog.toothing.crossed for cog in cogs)))
    yield from (f"word {word}" for each in mechanisms for word in (*each.members, *(cog.role for cog in each.cogs)))
    yield from (f"word {stage.kind}" for stage in machine.spec.stages)


@cache
def of_one_kind():
    """Each attribute, class and word that belongs to the folder of just one kind."""
    owners = defaultdict(set)
    for kind, keys in (*((kind, {}) for kind in KINDS), *MORE_STAGES):
        for each in _filled(geartrain.load_spec(machine_of(kind, **keys)).machine):
            owners[each].add(STAGE_KINDS.entries[kind].folder)
    inside, outside = set(), set()
    for path, nodes in sources().items():
        (inside if re.match(r"(kinds|frames)/\w+/", path) else outside).update(_declared(nodes))
    own = {each for each, folders in owners.items() if len(folders) == 1} | inside - outside
    return (own | ALSO_OF_ONE_KIND) - OF_ANY_KIND - NAMESAKES - {None}


def kinds_tested(nodes):
    """What is used of one kind: an attribute, a class, or its name or a role in a comparison."""
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    used |= {f"class {name.rpartition('.')[2]}" for name in imported(nodes) if name.startswith("geartrain.")}
    for node in nodes:
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("getattr", "hasattr"):
            used |= texts(node.args[1])
        elif isinstance(node, ast.Compare):
            sides = (each for each in (node.left, *node.comparators) if isinstance(each, ast.Constant | ast.Tuple))
            used |= {f"word {text}" for side in sides for text in texts(side)}
    return sorted(used & of_one_kind())


def _is_a_name(node):
    """Whether an expression is made from the name of a body or a stage, or from a sentence."""
    if isinstance(node, ast.JoinedStr):
        return any(_is_a_name(each.value) for each in node.values if isinstance(each, ast.FormattedValue))
    if isinstance(node, ast.Call):
        return isinstance(node.func, ast.Attribute) and _is_a_name(node.func.value)
    if isinstance(node, ast.Subscript):
        return bool(texts(node.slice) & NAMES)
    return getattr(node, "id", getattr(node, "attr", None)) in NAMES


def names_parsed(nodes):
    found = []
    for node in nodes:
        if isinstance(node, ast.Call) and isinstance(call := node.func, ast.Attribute):
            searches = call.attr in SEARCHES and getattr(call.value, "id", "") == "re"
            subjects = node.args[1:] if searches else [call.value, *node.args] if call.attr in PARSERS else []
            found += [node] * any(map(_is_a_name, subjects))
        elif isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In | ast.NotIn):
            worded = isinstance(node.left, ast.Constant) and str(node.left.value).strip()
            found += [node] * bool(worded and _is_a_name(node.comparators[0]))
    return [ast.unparse(node) for node in found]


@pytest.mark.parametrize("rule", [kinds_imported, kinds_tested, names_parsed])
def test_the_upper_layers_know_no_kind_and_read_no_name(rule):
    upper = {path: nodes for path, nodes in sources().items() if path.partition("/")[0] in UPPER}
    assert {path.partition("/")[0] for path in upper} == set(UPPER)
    exempt = MAY_PARSE if rule is names_parsed else ()
    assert {path: found for path, nodes in upper.items() if path not in exempt and (found := rule(nodes))} == {}


@pytest.mark.parametrize(
    ("rule", "code"),
    [
        (kinds_imported, "from geartrain.kinds.rack.lane import Rack"),
        (kinds_imported, "from geartrain.kinds import rings"),
        (kinds_imported, "def f():\n    import geartrain.frames.box.layout"),
        (kinds_imported, "import_module('geartrain.kinds.worm.stage')"),
        (kinds_tested, "machine.train.rack"),
        (kinds_tested, "cog.in_line"),
        (kinds_tested, "bar.tails"),
        (kinds_tested, "hasattr(toothing, 'pin_circle')"),
        (kinds_tested, "from geartrain.keys.values import Thread"),
        (kinds_tested, "from geartrain.joints.mesh.lobes import LobeMesh"),
        (kinds_tested, "stage.kind == 'bevel'"),
        (kinds_tested, "role in ('sun', 'pinion')"),
        (kinds_tested, "stage['profile'] == 'trochoid'"),
        (kinds_tested, "'pin_circle' not in stage['chosen']"),
        (names_parsed, "body.name.partition(':')[0]"),
        (names_parsed, "f'{part[\"name\"]}-'.startswith(prefix)"),
        (names_parsed, "part.replace(':', '-').endswith('-cage')"),
        (names_parsed, "re.sub(r'-\\d+$', '', name)"),
        (names_parsed, "'the hub of' in element.basis"),
    ],
)
def test_each_rule_sees_a_bad_case(rule, code):
    assert rule([*ast.walk(ast.parse(code))])


def test_a_new_kind_is_one_folder_and_one_line(project):
    package = shutil.copytree(PACKAGE, project.folder / "site/geartrain")
    shutil.copytree(Path(__file__).with_name("hunting"), package / "kinds/hunting")
    table, env = package / "kinds/table.py", with_path(package.parent)
    assert project.run_process("init", "spec.yaml", "--kind", "hunting", env=env).code == 2, "not without its line"
    line = '    Entry("hunting", "hunting", "HuntingKeys"),\n'
    table.write_text(table.read_text("utf-8").replace('    Entry("bevel"', line + '    Entry("bevel"', 1), "utf-8")

    assert project.run_process("init", "spec.yaml", "--kind", "hunting", env=env).code == 0
    project.write((project.folder / "spec.yaml").read_text("utf-8") + "load: {output_torque: 1.2}\n")
    ran = project.run_process("build", "spec.yaml", "--formats", "stl", env=env)
    assert ran.code == 0 and "14 → 29" in ran.out, ran.out + ran.err

    report = project.report()
    (stage,) = report["stages"]
    assert (stage["kind"], stage["ratio"], stage["turns_between_meetings"]) == ("hunting", 29 / 14, 29)
    assert report["assembly"] and project.part("chase").is_file()
    assert ["input", "chase"] in [joint["between"] for joint in report["joints"] if joint["kind"] == "mesh"]
    widths = [each["mend"] for each in report["findings"] if each["key"] == "width"]
    assert re.search(r"tried with `width` set to `\d+`, and then holds", widths[0])
    assert "#123456" in (project.built / stage["files"]["svg"]).read_text("utf-8")
    page = (project.built / "report.html").read_text("utf-8")
    assert "The hound chases the hare." in page and "Head start" in page and "<code>width</code>" in page
