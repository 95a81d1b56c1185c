import json

import pytest
import yaml
from jsonschema import Draft202012Validator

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
    keys = [key for mapping in (schema, *schema["$defs"].values()) for key in mapping["properties"].values()]
    assert len(keys) > 60 and all(len(key["description"]) > 10 and key["unit"] for key in keys)
    assert schema["$defs"]["Stage"]["properties"]["module"]["unit"] == "mm"
