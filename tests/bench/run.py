"""Time whole processes side by side with py-gearworks.

The work is 15 stages: pinions of 8 to 22 teeth, each wheel twice its pinion plus one, module 2, 8 mm thick, with 5 mm
bores, the default ε, and every check and report. The 150 stages run up and down the same sizes, each with a backlash
of its own, so that no two stages or parts are alike.

The peer, in its own environment, builds the same 30 gears as `CycloidGear` with `adapt_cycloid_radii`, cuts the
bores, and writes them with build123d's `export_step` and `export_stl(tolerance=0.01)`.

The planetary set has 12, 18 and 48 teeth and three planets, at module 2 and 8 mm thick, with no frame. Its cold build
writes STEP and STL for the sun, the planets, the ring with its screw holes, and the carrier, with every check and
report. The peer builds only the sun, one planet and an `inside_teeth` ring, and bores the first two. The target is
0.5 of the peer's time.

The bevel pair has 20 and 40 teeth, at module 2 with a 10 mm face and 5 mm bores, and no frame. The peer builds the
same two as `BevelGear`. The target is again 0.5 of its time.

Whole processes are timed, from start to exit, and each round runs every case in turn. Peak memory is the largest
resident size of any one process, workers included.
"""

import argparse
import os
import platform
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from functools import partial
from pathlib import Path

GEARTRAIN = sys.executable, "-m", "geartrain"
MOST_MIB = 1024
SPECS = Path(__file__).parents[2] / "specs"
# Every example. An internal pair has none, and gets its starter.
CHECKED = *sorted(path.stem for path in SPECS.glob("*.yaml")), "internal"
# Each has ten times the stages, teeth, holes or specs of the other, and may take ten times its time and its memory.
TENFOLD = {
    "150": "cold",
    "150-framed": "15-framed",
    "1000-teeth": "100-teeth",
    "200-holes": "20-holes",
    "30-specs": "3-specs",
}
# case: {what it is measured against: the most that it may be of that}
TARGETS = {
    "cold": {"peer": 0.25, "import": 1.3},
    "stl": {"peer": 0.06},
    "idle": {"import": 0.10},
    "watch": {"import": 0.15},
    "watch-robot": {"import": 0.3},
    **{f"check-{name}": {"import": 0.8} for name in CHECKED},
    "fifteen-stages": {"import": 3},
    "one-changed": {"import": 1.6},
    **{large: {small: 10} for large, small in TENFOLD.items()},
    "planetary": {"peer-planetary": 0.5},
    "bevels": {"peer-bevels": 0.5},
}

PINIONS = list(range(8, 23))
FIFTEEN = [(teeth, 2 * teeth + 1, 0.2) for teeth in PINIONS]
EDITED = [*FIFTEEN[:7], (15, 32, 0.2), *FIFTEEN[8:]]
# The same sizes, up and down ten times; a backlash of its own makes each stage and part different.
MANY = [(teeth, 2 * teeth + 1, 0.2 + i / 2000) for i, teeth in enumerate((PINIONS + PINIONS[::-1]) * 5)]
# In a frame, the smallest of those stages leave no room for the spacers.
FRAMED = [(pinion + 4, wheel + 8, backlash) for pinion, wheel, backlash in MANY]
ROBOT = (SPECS / "robot-leg.yaml").read_text()
NEED = "need: {ratio: 30}\nload: {output_torque: 3, peak_torque: 8, moment: 3}\ninput: {bore: nema17}\n"
BEVELS = """name: bench
input: {bore: 5}
stages: [{kind: bevel, teeth: [20, 40], module: 2, thickness: 10, arbor: {bore: 5}}]
"""
PLANETARY = """name: bench
input: {bore: 5}
stages: [{kind: planetary, teeth: {sun: 12, planet: 18}, module: 2, thickness: 8, arbor: {bore: 8}}]
"""


def spec_text(stages, *, framed=False):
    head = "name: bench\ninput: {bore: 5}\ndefaults: {module: 2, thickness: 8, arbor: {bore: 5}}\n"
    line = "  - {{teeth: {{pinion: {}, wheel: {}}}, backlash: {:.4f}}}\n"
    return head + "frame: {}\n" * framed + "stages:\n" + "".join(line.format(*stage) for stage in stages)


def rack_text(holes):
    keys = f"module: 2, thickness: 8, teeth: 320, holes: {{spacing: {2000 / holes}}}"
    return f"name: bench\ngears: [{{kind: rack, {keys}}}]\n"


def peak_mib(process):
    """Waits for it. The figure is that of the largest process, its workers included."""
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{process.args} failed")
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


class Bench:
    """Each method returns seconds and MiB."""

    def __init__(self, folder, peer_python):
        self.folder, self.peer_python, self.spec = folder, peer_python, folder / "bench.yaml"

    def timed(self, *command):
        started = time.perf_counter()
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL) as process:
            memory = peak_mib(process)
        return time.perf_counter() - started, memory

    def peer(self, case):
        return self.timed(self.peer_python, Path(__file__).with_name("peer.py"), case, self.folder)

    def build(self, text, *flags):
        self.spec.write_text(text)
        return self.timed(*GEARTRAIN, "build", self.spec, *flags)

    def build_several(self, count):
        """Each has five framed stages of its own."""
        specs = [self.folder / f"bench-{number}.yaml" for number in range(count)]
        for number, spec in enumerate(specs):
            stages = [(pinion, wheel, backlash + number / 200) for pinion, wheel, backlash in FRAMED[:5]]
            spec.write_text(spec_text(stages, framed=True).replace("name: bench", f"name: {spec.stem}"))
        return self.timed(*GEARTRAIN, "build", *specs)

    def rebuild(self, text):
        self.build(spec_text(FIFTEEN))
        return self.build(text)

    def check(self, name):
        if not (spec := SPECS / f"{name}.yaml").exists():
            self.timed(*GEARTRAIN, "init", spec := self.spec, "--kind", name)
        return self.timed(*GEARTRAIN, "check", spec)

    def design(self):
        self.spec.write_text(NEED)
        return self.timed(*GEARTRAIN, "design", self.spec, "-o", "answer.yaml")

    def watch(self, before, after):
        """From the save to the end of the build that it sets off."""
        self.spec.write_text(before)
        with subprocess.Popen(
            [*GEARTRAIN, "build", self.spec, "--watch"],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as watcher:
            lines = iter(watcher.stdout)
            any(line.startswith("Watching") for line in lines)
            started = time.perf_counter()
            self.spec.write_text(after)
            rebuilt = next((line for line in lines if line.startswith(("Parts:", "Watching"))), "")
            seconds = time.perf_counter() - started
            watcher.send_signal(signal.SIGINT)
            memory = peak_mib(watcher)
        if not re.match("Parts: [1-9]", rebuilt):
            sys.exit(f"--watch rebuilt no part: {rebuilt}")
        return seconds, memory


# Each runs in an empty folder.
CASES = {
    "peer": lambda bench: bench.peer("pairs"),
    "cold": lambda bench: bench.build(spec_text(FIFTEEN)),
    "stl": lambda bench: bench.build(spec_text(FIFTEEN), "--formats", "stl"),
    "import": lambda bench: bench.timed(sys.executable, "-c", "import cadquery"),
    "idle": lambda bench: bench.rebuild(spec_text(FIFTEEN)),
    "watch": lambda bench: bench.watch(spec_text(FIFTEEN), spec_text(EDITED)),
    "watch-robot": lambda bench: bench.watch(ROBOT, ROBOT.replace("circle: 30", "circle: 29")),
    **{f"check-{name}": partial(Bench.check, name=name) for name in CHECKED},
    "design": Bench.design,
    "assembly": lambda bench: bench.build(spec_text([(100, 300, 0.2)]), "--formats", "assembly"),
    "fifteen-stages": lambda bench: bench.build((SPECS / "fifteen-stages.yaml").read_text()),
    "one-changed": lambda bench: bench.rebuild(spec_text(EDITED)),
    "150": lambda bench: bench.build(spec_text(MANY)),
    "15-framed": lambda bench: bench.build(spec_text(FRAMED[:15], framed=True)),
    "150-framed": lambda bench: bench.build(spec_text(FRAMED, framed=True)),
    "100-teeth": lambda bench: bench.build(spec_text([(50, 100, 0.2)])),
    "1000-teeth": lambda bench: bench.build(spec_text([(500, 1000, 0.2)])),
    "20-holes": lambda bench: bench.build(rack_text(20)),
    "200-holes": lambda bench: bench.build(rack_text(200)),
    "3-specs": lambda bench: bench.build_several(3),
    "30-specs": lambda bench: bench.build_several(30),
    "peer-planetary": lambda bench: bench.peer("planetary"),
    "planetary": lambda bench: bench.build(PLANETARY),
    "peer-bevels": lambda bench: bench.peer("bevels"),
    "bevels": lambda bench: bench.build(BEVELS),
}


def show(runs):
    medians = {case: statistics.median(seconds for seconds, _ in figures) for case, figures in runs.items()}
    print(f"\n{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(f"{'case':24}{'median s':>9}{'range s':>15}{'peak MiB':>10}{'ratio':>8}  target")
    for case, figures in runs.items():
        seconds, memory = zip(*figures, strict=True)
        row = f"{case:24}{medians[case]:9.2f}{f'{min(seconds):.2f}-{max(seconds):.2f}':>15}{max(memory):10.0f}"
        for against, most in TARGETS.get(case, {}).items():
            if against not in medians:
                continue
            ratio = medians[case] / medians[against]
            row += f"{ratio:8.3f}  {most} of {against}: {'met' if ratio <= most else 'MISSED'}"
        if small := runs.get(TENFOLD.get(case)):
            ratio = max(memory) / max(each for _, each in small)
            row += f"; {ratio:.1f} of its memory: {'met' if ratio <= 10 else 'MISSED'}"
        row += f"; {MOST_MIB} MiB: MISSED" * (max(memory) >= MOST_MIB)
        print(row)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer_python", type=Path, help="a Python that has py-gearworks")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES, help="these, and what each is set against")
    arguments = parser.parse_args()
    wanted = {*arguments.cases, *(against for case in arguments.cases for against in TARGETS.get(case, ()))}
    runs = defaultdict(list)
    for number in range(1, arguments.rounds + 1):
        print(f"round {number} of {arguments.rounds}", flush=True)
        for case in (case for case in CASES if case in wanted):
            with tempfile.TemporaryDirectory() as folder:
                runs[case].append(CASES[case](Bench(Path(folder), arguments.peer_python.absolute())))
    show(runs)


if __name__ == "__main__":
    main()
