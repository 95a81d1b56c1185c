"""Motors. The shaft stands at the origin, and heights are from the mounting face.

The steppers are from NopSCADlib. The NEMA motors' flats, corners, hole depths and flange are from MCAD, as is the
NEMA 23's square. The N20 is from public projects that mount one. The two RS motors are from Orion Lawlor's OpenSCAD
library of DC motors, and the RS-540 is assumed to have the face of its RS-550. The `sg90`, which also answers to
`MG90S`, is from kartchnb's openscad-servo-library, and the `mg996r` from public OpenSCAD models. The `tt` is from
Yarick-Workshop's TT-Gear-Motor-Placeholder. Fan motors vary so much that every size of the `shaded-pole` is assumed.

These sizes are assumed as well: the screws of the NEMA 23, the 28BYJ-48, the MG996R and the TT; the N20's flat
length, boss and hole depth; the RS-540's shaft and body; both RS motors' hole depths; the servos' shaft and spline
lengths, and the MG996R's boss; and the length of the TT's flats.

Of the outrunners, the body and the holes of the `m6c12` are from the parameters of singhaman1750/COMPAct, as are its
torque and speed. All else about them is assumed, since one size is sold with many patterns of holes.

Each torque is that of one usual motor of its name, as public projects quote its sheet: SY35ST36-1004A, 17HS15-1504S
and 23HS22-2804S for the NEMA motors; the 28BYJ-48's pull-in torque, with its speed at 1,000 half steps a second;
Pololu's 75:1 HPCB for the N20, whose other ratios differ tenfold either way; Mabuchi's RS-540SH-5045 and BaneBots'
RS775 as WPILib has it, both at 12 V; and TowerPro's MG996R at 4.8 V. Those of the SG90 and the TT are assumed.
"""

import math

from geartrain.frozen import frozen

Holes = tuple[tuple[float, float], ...]
_SHORT_SHAFT = 16.0  # mm
_WARMS_BY = 20.0  # K; half the most that the 28BYJ-48's sheet allows: an assumption
_STEPPER_SPEED = 2000.0  # rpm: an assumption, as it depends on the driver and its voltage


@frozen
class Bell:
    """The can of an outrunner, which turns. Its tapped holes face away from the motor's mounting face."""

    holes: Holes
    screw: str = "M3"
    depth: float = 4.0

    @property
    def circle(self) -> tuple[float, float]:
        """The least and the greatest distance of a hole from the axis."""
        radii = [math.hypot(*hole) for hole in self.holes]
        return min(radii), max(radii)


@frozen(kw_only=True)
class Motor:
    title: str
    shaft: float
    flat: float | None = None  # from the flat to the far side
    flats: float | None = None  # across two flats
    spline: int = 0  # how many teeth it has in place of flats
    shaft_length: float  # from the mounting face to the tip
    flat_length: float = 0.0  # from the tip
    boss: float  # the diameter of the pilot round the shaft
    boss_height: float
    width: float  # the body's section along x
    depth: float  # and along y
    corner: float  # the section's corner radius, which is half the width of a round can
    length: float  # behind the face
    offset: float = 0.0  # the body's center from the shaft, along x
    holes: Holes
    screw: str  # a key of SCREWS
    hole_depth: float = 0.0  # how far a screw may go into a tapped hole; 0 where the holes are plain
    ear: float = 0.0  # the thickness that plain holes go through
    setback: float = 0.0  # how far those ears stand behind the face, as a servo's do
    bell: Bell | None = None
    torque: float = 0.0  # N·m when it is stalled or holding; 0 where that is unknown
    top_speed: float = math.inf  # rpm, at which that has fallen to nothing
    stated: bool = False  # the user gave that torque, where the catalogue's is only that of one like it
    warms_by: float = _WARMS_BY  # K at its face, while it runs all the time

    def torque_at(self, rpm: float) -> float:
        return self.torque * max(1 - rpm / self.top_speed, 0.0)

    @property
    def is_short(self) -> bool:
        """Such a shaft needs its plate as near to the gears as it can come."""
        return self.shaft_length < _SHORT_SHAFT

    @property
    def is_round(self) -> bool:
        return self.width == self.depth == 2 * self.corner

    def inset(self, x: float, y: float) -> float:
        """How far inside the body's section a point lies; negative outside it."""
        over_x = abs(x - self.offset) - self.width / 2 + self.corner
        over_y = abs(y) - self.depth / 2 + self.corner
        return self.corner - math.hypot(max(over_x, 0), max(over_y, 0)) - min(max(over_x, over_y), 0)


def on_square(side: float) -> Holes:
    return tuple((x * side / 2, y * side / 2) for x in (-1, 1) for y in (-1, 1))


def on_circle(diameter: float, count: int = 2) -> Holes:
    """Evenly spaced, from +x."""
    turns = (math.tau * index / count for index in range(count))
    return tuple(
        (round(diameter / 2 * math.cos(turn), 9) + 0.0, round(diameter / 2 * math.sin(turn), 9) + 0.0) for turn in turns
    )


# fmt: off
MOTORS = {
    "nema14": Motor(
        title="NEMA 14 stepper motor", shaft=5.0, flat=4.5, shaft_length=21.0, flat_length=15.0,
        boss=22.0, boss_height=2.0, width=35.2, depth=35.2, corner=5.0, length=36.0,
        holes=on_square(26), screw="M3", hole_depth=3.5, torque=0.137, top_speed=_STEPPER_SPEED,
    ),
    "nema17": Motor(
        title="NEMA 17 stepper motor", shaft=5.0, flat=4.5, shaft_length=24.0, flat_length=15.0,
        boss=22.0, boss_height=2.0, width=42.3, depth=42.3, corner=7.0, length=40.0,
        holes=on_square(31), screw="M3", hole_depth=4.5, torque=0.45, top_speed=_STEPPER_SPEED,
    ),
    "nema23": Motor(
        title="NEMA 23 stepper motor", shaft=6.35, flat=5.85, shaft_length=24.0, flat_length=16.0,
        boss=38.1, boss_height=1.6, width=56.4, depth=56.4, corner=2.5, length=51.2,
        holes=on_square(47.14), screw="M4", ear=5.0, torque=1.26, top_speed=_STEPPER_SPEED,
    ),
    "28byj-48": Motor(
        title="28BYJ-48 stepper motor", shaft=5.0, flats=3.0, shaft_length=10.0, flat_length=6.0,
        boss=9.0, boss_height=1.5, width=28.0, depth=28.0, corner=14.0, length=19.0, offset=8.0,
        holes=((8.0, -17.5), (8.0, 17.5)), screw="M3", ear=0.85, torque=0.0343, top_speed=14.6,
    ),
    "n20": Motor(
        title="N20 gear motor", shaft=3.0, flat=2.5, shaft_length=10.0, flat_length=8.0,
        boss=4.0, boss_height=0.7, width=12.0, depth=10.0, corner=0.0, length=26.0,
        holes=on_circle(9), screw="M1.6", hole_depth=2.0, torque=0.098, top_speed=450,
    ),
    "rs-540": Motor(
        title="RS-540 DC motor", shaft=3.175, shaft_length=14.0,
        boss=13.0, boss_height=4.5, width=36.0, depth=36.0, corner=18.0, length=50.0,
        holes=on_circle(25), screw="M3", hole_depth=3.0, torque=0.23, top_speed=17_500,
    ),
    "rs-775": Motor(
        title="RS-775 DC motor", shaft=5.0, shaft_length=21.1,
        boss=17.6, boss_height=4.6, width=44.4, depth=44.4, corner=22.2, length=77.0,
        holes=on_circle(29), screw="M4", hole_depth=4.0, torque=0.72, top_speed=13_050,
    ),
    "5010": Motor(
        title="5010 outrunner", shaft=4.0, flat=3.5, shaft_length=20.0, flat_length=18.0,
        boss=8.0, boss_height=1.0, width=50.0, depth=50.0, corner=25.0, length=20.0,
        holes=((9.5, 0.0), (0.0, 12.5), (-9.5, 0.0), (0.0, -12.5)), screw="M3", hole_depth=4.0,
        bell=Bell(on_circle(15, 4)), torque=0.4, top_speed=5300,
    ),
    "6374": Motor(
        title="6374 outrunner", shaft=8.0, flat=7.5, shaft_length=30.0, flat_length=25.0,
        boss=15.0, boss_height=2.0, width=63.0, depth=63.0, corner=31.5, length=74.0,
        holes=on_circle(44, 4), screw="M4", hole_depth=6.0, bell=Bell(on_circle(22, 4)), torque=3.0, top_speed=6800,
    ),
    "8308": Motor(
        title="8308 outrunner", shaft=8.0, flat=7.5, shaft_length=24.0, flat_length=20.0,
        boss=15.0, boss_height=1.0, width=92.0, depth=92.0, corner=46.0, length=28.5,
        holes=on_circle(36, 4), screw="M4", hole_depth=5.0, bell=Bell(on_circle(23, 4)), torque=2.0, top_speed=2200,
    ),
    "m6c12": Motor(
        title="MAD M6C12 outrunner", shaft=6.0, flat=5.5, shaft_length=24.0, flat_length=20.0,
        boss=12.0, boss_height=1.0, width=72.0, depth=72.0, corner=36.0, length=27.0,
        holes=on_circle(32, 4), screw="M4", hole_depth=5.0, bell=Bell(on_circle(22, 4)), torque=2.3, top_speed=7200,
    ),
    "sg90": Motor(
        title="SG90 or MG90S servo", shaft=4.7, spline=20, shaft_length=8.0, flat_length=4.0,
        boss=11.8, boss_height=4.0, width=22.9, depth=12.4, corner=0.0, length=24.5, offset=5.3,
        holes=((-8.9, 0.0), (19.5, 0.0)), screw="M2", ear=2.5, setback=3.6, torque=0.18, top_speed=100,
    ),
    "mg996r": Motor(
        title="MG996R or other standard servo", shaft=5.9, spline=25, shaft_length=8.0, flat_length=4.0,
        boss=13.0, boss_height=4.0, width=40.3, depth=20.0, corner=0.0, length=36.6, offset=10.15,
        holes=tuple((10.15 + x, y) for x in (-24.5, 24.5) for y in (-5.0, 5.0)), screw="M3", ear=2.5, setback=7.5,
        torque=0.92, top_speed=50,
    ),
    "tt": Motor(
        title="TT gear motor", shaft=5.4, flats=3.7, shaft_length=7.65, flat_length=6.0,
        boss=7.2, boss_height=0.8, width=65.0, depth=22.4, corner=3.0, length=18.7, offset=21.5,
        holes=((20.1, -8.75), (20.1, 8.75)), screw="M2.5", ear=18.7, torque=0.078, top_speed=250,
    ),
    "shaded-pole": Motor(
        title="shaded-pole fan motor", shaft=5.0, flat=4.5, shaft_length=30.0, flat_length=20.0,
        boss=16.0, boss_height=2.0, width=61.0, depth=61.0, corner=5.0, length=45.0,
        holes=on_circle(48), screw="M4", hole_depth=6.0, warms_by=30.0,
    ),
}
# fmt: on
MOTOR_ALIASES = {"28BYJ": "28byj-48", "GA12-N20": "n20"}
MOTOR_ALIASES |= {f"{can}{kind}": f"rs-{can}" for can in (540, 775) for kind in ("", " motor", " DC motor")}
MOTOR_ALIASES |= {f"{size} {kind}": size for size in ("5010", "6374", "8308") for kind in ("motor", "outrunner")}
MOTOR_ALIASES |= {"MG90S": "sg90", "micro servo": "sg90", "MG995": "mg996r", "servo": "mg996r", "MAD M6C12": "m6c12"}
MOTOR_ALIASES |= {"TT motor": "tt", "fan motor": "shaded-pole", "shaded-pole motor": "shaded-pole"}

# A servo's spline by its usual names: its teeth, and its diameter over them.
SPLINES = {"15T": (15, 3.9), "20T": (20, 4.7), "21T": (21, 4.9), "23T": (23, 5.66), "24T": (24, 5.6), "25T": (25, 5.9)}
SPLINES |= {"D15T": (15, 7.6)}
SPLINE_ALIASES = {"A15T": "15T", "C24T": "24T", "H25T": "25T", "Futaba 2F": "21T", "Futaba 3F": "25T"}
SPLINE_ALIASES |= {f"{name} {word}": name for name in SPLINES for word in ("spline", "servo")}
