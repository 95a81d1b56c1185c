"""Mutated specs end in a verdict or a message, never in a traceback."""

import json
import random
import re

import pytest

from geartrain.spec.validate import walk
from tests.tools import EXAMPLES

VALUES = [
    *("0", "-1", "0.01", "0.3", "1", "2", "3", "5", "7", "30", "45", "400", "1e9", "1e-9", ".inf", "true", "null", ""),
    *("[]", "{}", "[1, 2, 3]", "{a: b}", "'x'", "2 module", "1,5", "*a", "&a 3", "clock", "involute", "wheel", "é"),
]
KEYS = sorted({path[-1] for path in walk()})
STAGE_KEYS = [path[1] for path in walk() if path[0] == "stages" and len(path) == 2]
SMALL = [path.read_text() for path in EXAMPLES if path.stem != "fifteen-stages"]


def mutate(text, rng):
    def swap(pattern, new):
        found = rng.choice(list(re.finditer(pattern, text)) or [re.match("", text)])
        return text[: found.start()] + new + text[found.end() :]

    lines = text.splitlines(keepends=True)
    at = rng.randrange(len(lines))
    return rng.choice(
        [
            *[lambda: swap(r"(?<=: )[\w.-]+", rng.choice(VALUES))] * 3,
            *[lambda: f"{text}    {rng.choice(STAGE_KEYS)}: {rng.choice(VALUES[:12])}\n"] * 3,
            lambda: swap(r"\w+(?=:)", rng.choice(KEYS)),
            lambda: swap(r"[:{}\[\], -]", rng.choice(":{}[],-\t\"'#&*!|>?%\n")),
            lambda: "".join(lines[:at] + lines[at + 1 :]),
            lambda: "".join(lines[: at + 1] + lines[at:]),
        ]
    )()


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seed", range(4))
def test_check_survives(project, seed):
    rng, codes = random.Random(seed), set()
    for _ in range(100):
        text = rng.choice(SMALL)
        for _ in range(rng.choice([1, 1, 2, 3])):
            text = mutate(text, rng)
        project.write(text)
        ran = project.run("check", "spec.yaml", "--json")
        assert ran.code in (0, 1, 2) and "Traceback" not in ran.err, text + ran.err
        if ran.code < 2:
            json.loads(ran.out, parse_constant=pytest.fail)
        codes.add(ran.code)
    assert codes >= {0, 2}, "the mutations must reach past the reader"
