import json
from typing import Annotated

import pytest
import yaml
from jsonschema import Draft202012Validator

from geartrain.keys.forms import COUNT, FLAG, list_of
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import count, length
from geartrain.spec.schema import json_schema
from tests.runner.every_key import CHANGES, changed
from tests.tools import EXAMPLES, stage, train


@pytest.fixture
def schema(project):
    return json.loads(project.run("schema").out)


def test_examples_and_every_key_validate(project, schema):
    Draft202012Validator.check_schema(schema)
    project.run("init")
    specs = [yaml.safe_load(path.read_text()) for path in (*EXAMPLES, project.folder / "gearbox.yaml")]
    for spec in [*specs, *(changed(path)[1] for path in CHANGES)]:
        Draft202012Validator(schema).validate(spec)


@pytest.mark.parametrize("spec", [{}, train(stage(thikness=2)), train(stage(module="big")), train(layout="zigzag")])
def test_wrong_specs_do_not(schema, spec):
    assert not Draft202012Validator(schema).is_valid(spec)


def test_each_key_has_a_description_and_a_unit(schema):
    keys = [each for mapping in (schema, *schema["$defs"].values()) for each in mapping["properties"].values()]
    assert len(keys) > 60 and all(len(each["description"]) > 10 and each["unit"] for each in keys)
    assert schema["$defs"]["Pair"]["properties"]["module"]["unit"] == "mm"


class PairKeys(Keys):
    first: Annotated[int, count(1, 99)] = key("The first count.")
    second: Annotated[int, count(1, 99)] = key("The second count.")

    @classmethod
    def short_forms(cls):
        return [list_of(COUNT, 2, 2)]


class TopKeys(Keys):
    stages: list[PairKeys] | None = key("One list.")
    gears: list[PairKeys] | None = key("Another list.")
    rim: Annotated[float | None, length(0)] = key("A length or a flag.", forms=[FLAG])
    web: Annotated[float | None, length(0, optional=True)] = key("A length that null cancels.")
    label: str | None = key("Any text.")


def test_a_key_declares_its_own_schema(monkeypatch):
    monkeypatch.setattr("geartrain.spec.schema.SpecKeys", TopKeys)
    is_valid = Draft202012Validator(json_schema()).is_valid
    pairs = {"gears": [[20, 40], {"first": 3}]}
    for more in ({}, {"rim": True}, {"rim": "1/4 in"}, {"web": None}, {"label": "a"}):
        assert is_valid(pairs | more), more
    for wrong in ({}, {"gears": {"first": 3}}, {"gears": [[20]]}, pairs | {"web": True}, pairs | {"label": None}):
        assert not is_valid(wrong), wrong


def test_null_passes_where_it_cancels_a_default(schema):
    is_valid = Draft202012Validator(schema).is_valid
    arbor = {"bore": None, "spokes": None, "hub": {"set_screw": None}}
    assert is_valid(train(stage(arbor=None, addendum=None, generating_radius=None, angle=None), stage(arbor=arbor)))
    assert not is_valid(train(stage(thickness=None)))
