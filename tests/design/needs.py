"""Asking `design` for a machine, and holding its answer to what was asked."""

import json
import math
import random
import re
from types import SimpleNamespace

import pytest

from geartrain.runner.build import run_check

LIMITS = "--torque", "--bed", "--motor", "--watts", "--rpm", "--holds", "--back-drives", "--ratio"


_PROVED = {}


@pytest.fixture(autouse=True)
def each_machine_proved_once(monkeypatch):
    """Proofs take most of a search's time, and many searches come to the same machines.

    Only `design` is spared them. What it writes is still checked afresh.
    """

    def remembered(machine, *, strict):
        if (key := (repr(machine.spec), strict)) not in _PROVED:
            _PROVED[key] = run_check(machine, strict=strict).result.report
        return SimpleNamespace(result=SimpleNamespace(report=_PROVED[key]))

    monkeypatch.setattr("geartrain.design.trial.run_check", remembered)


def flags_of(need):
    words = ([f"--{key.replace('_', '-')}"] + [value] * (value is not True) for key, value in need.items() if value)
    return [word for flag in words for word in flag]


def ask(project, need):
    return project.run("design", *flags_of(need), "-o", "spec.yaml", "--force")


def sound_report(project, need):
    """Of the spec as it was written."""
    checked = project.run("check", "spec.yaml", "--strict", "--json")
    report = json.loads(checked.out)
    load, torque = report["load"], need.get("torque")
    assert checked.code == 0, report["findings"]
    assert report["assembly"], "it has a frame"
    assert abs(abs(report["ratio"]) / need["ratio"] - 1) <= need.get("tolerance", 0.05) + 1e-12
    if torque:
        assert min(each["torque_capacity"] or math.inf for each in load["elements"]) >= torque
    if torque and need.get("watts"):
        assert need["watts"] * load["efficiency"] >= torque * need["rpm"] / abs(report["ratio"]) * math.tau / 60
    if need.get("bed"):
        *sides, height = map(float, need["bed"].split("x"))
        for part in report["parts"]:
            assert all(a <= b for a, b in zip(sorted(part["size"][:2]), sorted(sides), strict=True)), part
            assert part["size"][2] <= height, part
    if need.get("holds") or need.get("back_drives"):
        assert load["back_drives"] is not bool(need.get("holds"))
    if need.get("kind", "any") != "any":
        assert {stage["kind"] for stage in report["stages"]} == {need["kind"]}
    return report


def designed(project, **need):
    ran = ask(project, need)
    assert ran.code == 0, ran.err
    return sound_report(project, need), ran.out


def refused(project, **need):
    return refusal_of(project, need, ask(project, need))


def refusal_of(project, need, ran):
    """The refusal, and the torque that it offers instead. That offer is taken up, to see that it is true."""
    message = ran.err.splitlines()[-1]
    assert ran.code == 2 and any(flag in message for flag in LIMITS), ran.err
    assert not (project.folder / "spec.yaml").exists()
    offers = dict(re.findall(r"(?:lower|raise) --(\w+) to ([\d.ex+-]*\d)", message))
    offers = {key: value if key == "bed" else float(value) for key, value in offers.items()}
    assert all(offers[key] < need[key] for key in offers if key != "bed")
    if offers:
        designed(project, **need | offers)
    return message, offers.get("torque")


def random_need(seed):
    rng = random.Random(seed)

    def between(low, high):
        return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.2g}")

    need = {
        "ratio": between(3, 100_000),
        "torque": between(0.1, 500),
        "tolerance": rng.choice([0.01, 0.01, 0.05]),
        "motor": rng.choice([None, None, "nema17", "nema17", "nema14", "nema23", "28byj-48", "n20", "rs-775"]),
        "bed": rng.choice(["120x120x120", "180x180x180", "220x220x250", "250x210x210", "350x350x350"]),
        "material": rng.choice(["pla", "pla", "petg", "nylon"]),
        "kind": rng.choice(["any"] * 7 + ["pair", "planetary", "split-ring", "cycloidal-drive", "worm"]),
    }
    if rng.random() < 0.5:
        need |= {"rpm": rng.choice([15, 300, 1500, 6000]), "watts": rng.choice([None, 2, 15, 100])}
    return need | rng.choice([{}, {}, {}, {}, {"holds": True}, {"back_drives": True}])


def is_easy(need):
    """By sums alone: planetary stages of 85% each would do it with much to spare, so it may not be refused."""
    stages = math.ceil(math.log(need["ratio"], 4))
    driving = need["torque"] / need["ratio"] / 0.85**stages
    power = driving * need.get("rpm", 0) * math.tau / 60
    # What a housing carries goes as the cube of its width.
    room = 10 * (min(map(float, need["bed"].split("x"))) / 120) ** 3
    return (
        need["kind"] in ("any", "planetary")
        and need["motor"] in (None, "nema14", "nema17", "nema23")
        and not need.get("holds")
        and need["torque"] <= min(room, 200)
        and driving <= 0.15
        and power <= (need.get("watts") or math.inf)
    )
