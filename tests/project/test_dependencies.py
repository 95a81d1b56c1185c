"""What is imported is declared, and what is declared is imported. `nox -s lowest` tries the lower bounds."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions, version

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.tools import ROOT

DECLARED = [*map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])]


def imports():
    """Each library that the source imports, with the files that do."""
    found = {}
    for path in (ROOT / "pipeline").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            for name in [node.module] if isinstance(node, ast.ImportFrom) else names:
                found.setdefault(name.partition(".")[0], set()).add(path.name)
    return {name: files for name, files in found.items() if name not in {"geartrain", *sys.stdlib_module_names}}


@pytest.mark.slow
def test_the_libraries_that_are_imported_are_those_that_are_declared():
    owners = packages_distributions()  # which leaves out a library that is one compiled file
    imported = {canonicalize_name(owners.get(name, [name])[0]) for name in imports()}
    assert imported == {canonicalize_name(each.name) for each in DECLARED}


def test_each_has_a_floor_and_is_tested_within_its_bounds():
    for each in DECLARED:
        assert ">=" in {bound.operator for bound in each.specifier} and version(each.name) in each.specifier, each


def test_only_one_module_goes_past_cadquery():
    assert imports()["OCP"] == {"kernel.py"}
