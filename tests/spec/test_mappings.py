"""A spec that is given as Python's values, and not as a file."""

from fractions import Fraction

import numpy as np
import pytest
import yaml

import geartrain
from tests.kinds.table import KINDS, machine_of
from tests.tools import EXAMPLES, stage, train


def problems(spec):
    with pytest.raises(geartrain.SpecError) as caught:
        geartrain.load_spec(spec)
    assert str(caught.value).splitlines() == [problem.text for problem in caught.value.problems]
    return [(problem.key, problem.cause, problem.mend) for problem in caught.value.problems]


@pytest.mark.parametrize("kind", KINDS)
def test_a_mapping_gives_the_spec_that_its_file_gives(project, kind):
    spec = machine_of(kind) | {"name": "spec"}
    assert geartrain.load_spec(spec) == project.load(spec)


@pytest.mark.grid(4)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_so_does_each_example(path, monkeypatch):
    monkeypatch.chdir(path.parent)  # where a mapping's `edits` are looked for
    assert geartrain.load_spec({"name": path.stem} | yaml.safe_load(path.read_bytes())) == geartrain.load_spec(path)


def test_numbers_and_lists_of_any_sort_will_do():
    plain = train(stage(module=1.5, backlash=0.00001, herringbone=False, arbor=None) | {"teeth": [10, 20]})
    odd = stage(module=Fraction(3, 2), backlash=np.float64(1e-5), herringbone=np.False_, thickness="6 mm", arbor=None)
    spec = geartrain.load_spec({"formats": ("stl",), "stages": (odd | {"teeth": np.array([10, 20])},)})
    assert spec == geartrain.load_spec(plain) and spec.name == "gearbox"


def test_every_problem_names_its_key_in_the_order_given():
    spec = train(stage(name="a", modul=2), stage(name="a", thickness=-1), printer={"nozzle": "wide"})
    keys = [key for key, *_ in problems(spec)]
    assert keys[0] == "printer.nozzle" and keys.index("stages[0].modul") < keys.index("stages[1].thickness")
    ((key, cause, _),) = problems(train(stage(name="a"), stage(name="A")))
    assert key == "stages[1].name" and "`stages[0]`" in cause


def test_a_refusal_gives_the_range_that_a_file_would_get(project):
    spec = train(stage(root_fillet=5), stage(12, 30, root_fillet=6))
    assert [f"{key}: {cause}; {mend}" for key, cause, mend in problems(spec)] == [
        line.split(": ", 1)[1] for line in project.problems(spec)
    ]


ENDLESS = []
ENDLESS.append(ENDLESS)
WRONG = [{1, 2}, b"2", print, 2j, {3: 4}, float("nan"), 10**5000, ENDLESS, range(10**9), "2" * 10**6]


@pytest.mark.parametrize("index", range(len(WRONG)))
def test_a_value_that_no_spec_can_hold_is_named(index):
    ((key, cause, mend),) = problems(train(stage(module=WRONG[index])))
    assert key.startswith("stages[0].module") and cause and mend


def test_the_source_may_still_be_called_path_and_must_be_one_of_the_two():
    assert geartrain.load_spec(path=EXAMPLES[0]) == geartrain.load_spec(source=str(EXAMPLES[0]))
    with pytest.raises(geartrain.GeartrainError, match="path of a spec, or a mapping"):
        geartrain.load_spec([stage()])
