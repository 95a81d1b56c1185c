"""Printed gears that others have tested, as specs, with what they measured. docs/loads.md gives the sources."""

from typing import NamedTuple

_DENNIG = {"teeth": [29, 31], "module": 2, "thickness": 8, "profile": "involute"}
_SET = {"kind": "planetary", "profile": "involute"}
_HTM = _SET | {"teeth": {"sun": 15, "planet": 15}, "module": 1.5, "thickness": 9, "backlash": 0.1, "planet_bore": 6}
_DRIVE = {"kind": "cycloidal-drive", "eccentricity": 2}
_STAGES = {
    "compact": [_SET | {"teeth": {"sun": 25, "planet": 65}, "module": 0.5, "thickness": 22.1, "planet_bore": "MR128"}],
    "htm": [_HTM, _HTM | {"arbor": {"flange": {"screws": 4, "size": "M3", "circle": 14, "mount": "insert"}}}],
    "ilan": [
        _DRIVE
        | {"teeth": {"pins": 10}, "pin_circle": 80, "pin_diameter": 10, "thickness": 7.5, "ring_pins": "printed"}
        | {"output_pins": {"count": 9, "diameter": 3.7, "circle": 40, "type": "printed"}}
        | {"disc_bearing": 6704, "backlash": 0.3}
    ],
    "roozing": [
        _DRIVE
        | {"teeth": {"pins": 12}, "pin_circle": 83, "pin_diameter": 9, "thickness": 4, "ring_rollers": "bearings"}
        | {"output_pins": {"count": 6, "circle": 52.1, "rollers": "MR85"}}
        | {"disc_bearing": 6804, "backlash": 0.05}
    ],
    "dennig": [_DENNIG | {"bought": "pinion"}],
    "tunalioglu": [{"teeth": [22, 17], "module": 6, "thickness": 10, "profile": "involute", "bought": "wheel"}],
    "yoshida": [_SET | {"teeth": {"sun": 9, "planet": 27}, "module": 1.5, "thickness": 18, "planet_bore": "625ZZ"}],
}


def spec_of(machine, material="pla", lubricant="none", **load):
    framed = {"frame": {"bearings": "auto"}, "input": {"bore": "nema17"}} if machine == "htm" else {}
    top = {"printer": {"epsilon": 0.2}, "material": material, "lubricant": lubricant, "load": load}
    return top | framed | {"stages": _STAGES[machine]}


class Trial(NamedTuple):
    title: str
    spec: dict
    torque: float  # N·m
    failed: bool
    brief: bool  # it took under a minute, and so is held against the peak rating

    def rating(self, report):
        return report["load"]["peak_capacity" if self.brief else "torque_capacity"]


def _brief(title, machine, torque, failed):
    return Trial(title, spec_of(machine, input_rpm=300, peak_torque=torque), torque, failed, True)


def _running(title, machine, material, torque, rpm, hours, failed=True):
    load = {"output_torque": torque, "input_rpm": rpm, "hours": hours}
    return Trial(title, spec_of(machine, material, **load), torque, failed, False)


TRIALS = [
    _brief("COMPAct", "compact", 10.6, False),
    _brief("How To Mechatronics", "htm", 2.0, False),
    _brief("Ilan", "ilan", 1.3, False),
    _brief("Roozing", "roozing", 30, True),
    _running("Dennig, PLA", "dennig", "pla", 0.9, 1500, 1 / 3),
    _running("Dennig, ABS, long", "dennig", "abs", 1.0, 1500, 5.6),
    _running("Dennig, ABS, short", "dennig", "abs", 2.2, 1500, 0.22),
    _running("Dennig, nylon", "dennig", "nylon", 2.06, 1500, 22.2, failed=False),
    _running("Tunalioglu", "tunalioglu", "pla", 1.5, 900, 9),
    _running("Yoshida", "yoshida", "nylon-cf", 19.6, 240, 2),
]
