import re
import runpy
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import get_args, get_type_hints

import pytest
import typer.main
import yaml

import geartrain
from geartrain import limits
from geartrain.assembly.findings import CODES
from geartrain.cli.commands import app
from geartrain.output.report.model import Report
from geartrain.output.report.symptoms import SYMPTOMS
from geartrain.spec.validate import walk
from tests.tools import ROOT, stage, train

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text()


def blocks(path):
    return re.findall(r"^```(\w+)\n(.*?)^```", path.read_text(), re.MULTILINE | re.DOTALL)


def quoted_words(text):
    prose = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    return {word for quote in re.findall(r"`([^`]+)`", prose) for word in re.findall(r"[\w-]+", quote)}


def run_line(project, line):
    command, _, remark = line.partition("  # exits ")
    words = shlex.split(command.partition(" > ")[0])
    code = project.run(*words[1:]).code if words[0] == "geartrain" else subprocess.run(words).returncode
    assert code == int(remark or 0), line


@pytest.mark.slow
@pytest.mark.parametrize("path", [path for path in PAGES if blocks(path)], ids=lambda path: path.stem)
def test_the_examples_run(project, examples, warm_worker, path):
    shutil.copytree(ROOT / "specs", "specs")
    for language, text in blocks(path):
        if language == "yaml" and (named := re.match(r"# (\S+\.yaml)\n", text)):
            project.write(text, named[1])
        elif language == "yaml" and "stages" in yaml.safe_load(text):
            assert project.check(text, strict=True)["ok"], text
        elif language == "python":
            exec(text, {})
        for line in text.splitlines() if language == "sh" else ():
            if example := re.fullmatch(r"geartrain check (specs/\S+) --strict", line):  # which is built once, anyway
                assert examples.built(ROOT / example[1]).ok, line
            else:
                run_line(project, line)


@pytest.mark.parametrize("file", ["docs/commands.md", ".github/workflows/gears.yml"])
def test_the_ci_recipes_commands_run(project, file):
    Path("specs").mkdir()
    project.write(train(), "specs/one.yaml")
    commands = re.findall(r"(?:- |run: )(geartrain .*)", (ROOT / file).read_text())
    assert len(commands) in (2, 4)
    for command in dict.fromkeys(commands):
        run_line(project, command.replace("*", "one"))


def test_ci_runs_the_readmes_test_command():
    assert blocks(ROOT / "README.md")[1][1].strip() in (ROOT / ".ci/run").read_text()


def test_the_reference_is_current_and_has_every_key_limit_and_code():
    text = page("reference")
    assert runpy.run_path(ROOT / "docs/reference.py")["current"](text) == text, "run `python docs/reference.py`"
    keys, _, rest = text.partition("\n## Values")
    assert {path[-1] for path in walk()} <= quoted_words(keys) and set(CODES) <= quoted_words(rest)
    assert all(f" {value:,} " in keys for name, value in vars(limits).items() if name.isupper())


def test_every_report_key_is_documented():
    def keys(kind):
        hints = get_type_hints(kind) if hasattr(kind, "__total__") else {}
        return set(hints).union(*map(keys, (*hints.values(), *get_args(kind))))

    assert len(keys(Report)) > 80 and keys(Report) <= quoted_words(page("reference").partition("\n## report.json")[2])


def test_every_command_flag_and_public_name_is_documented():
    for name, command in typer.main.get_command(app).commands.items():
        (section,) = (text for text in page("commands").split("\n## ") if name in text.partition("\n")[0].split())
        assert {flag for each in command.params for flag in each.opts if flag[0] == "-"} <= quoted_words(section)
    assert set(geartrain.__all__) <= quoted_words(page("commands"))


def test_the_tooth_forms_table_is_current(project):
    rows = re.findall(r"^\| `(\{.*\})` \| (.*) \|$", page("teeth"), re.MULTILINE)
    assert len(rows) == 6
    for keys, figures in rows:
        one = stage(12, 48, module=1.5, thickness=8, **yaml.safe_load(keys))
        entry, apart = (project.check(train(one | {"spread": spread}))["stages"][0] for spread in (0, 0.2))
        lengths = entry["contact_ratio"], *entry["window"].values()
        errors = entry["transmission_error"], apart["transmission_error"]
        for stated, found in zip(
            re.findall(r"[\d.]+", figures), (*lengths, *errors, entry["torque_capacity"]), strict=True
        ):
            assert float(stated) == pytest.approx(found, abs=0.6 * 10 ** -len(stated.partition(".")[2])), keys


def test_links_resolve_and_the_readme_lists_every_page():
    for path in PAGES:
        for target in re.findall(r'(?:\]\(|src=")([^)"]+)', path.read_text()):
            file, _, anchor = target.partition("#")
            linked = path.parent / file if file else path
            assert linked.exists(), (path, target)
            headings = anchor and linked.read_text().lower().replace("`", "").replace(".", "").replace("-", " ")
            assert not anchor or f"# {anchor.replace('-', ' ')}\n" in headings, (path, target)
    assert all(f"docs/{path.name}" in PAGES[0].read_text() for path in PAGES[1:])


def test_the_report_and_the_manual_have_the_same_symptoms(project):
    project.build(train())
    shown = (project.built / "report.html").read_text().partition('id="repairs"')[2]
    assert "docs/printing.md" in shown
    for each in SYMPTOMS:
        assert f"| {' | '.join(each)} |" in page("printing") and each.symptom in shown
