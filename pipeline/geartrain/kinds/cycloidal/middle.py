"""What fills a disc, from its axis outward: the quill, the cam and its bearing, and the holes for the output's pins."""

import math

from geartrain.errors import Range, Refusal
from geartrain.figures import apart
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.grip.plug import FLATS
from geartrain.joints.rollers import Roller
from geartrain.joints.screws import WALL
from geartrain.joints.slide import ROLLER_FIT
from geartrain.keys.fittings import Bore
from geartrain.kinds.cycloidal.lobes import pin_up_to, too_small
from geartrain.kinds.cycloidal.rollers import on_the_output
from geartrain.kinds.cycloidal.values import Drive, OutputPins
from geartrain.teeth.form import Row

THINNEST_WEB = 0.8  # mm of disc beside a hole, where the spec places it
_QUILL_SHARE = 0.14  # of the pin circle, across the quill's flats
_THINNEST_QUILL = 6.0  # mm
_WIDE_BORES = (9,)  # mm; the next size is narrower, and so stands nearer to the discs
_WEB_SHARE = 0.04  # of the pin circle, for the web that we choose
_PIN_SHARE = 0.11  # and for an output pin of steel
_BEARING_SHARE = 0.48  # of the disc, across its roots, that its bearing may fill
_LARGER_BORE = 5.0  # mm more than a cam needs, which we give it for a stronger bearing


@frozen
class Middle:
    tip_bearing: str  # in the cover, on the end of the quill
    corner: float  # the radius of the quill's hexagon
    foot_bearing: str  # in the cage
    bearing: str  # of each disc
    circle: float  # the radius that the output's pins stand on
    pin: float  # their diameter
    roller: float  # the diameter that the discs bear on
    hole: float  # and that of their holes
    bought: Roller | None  # on each pin


def _slimmest(drive: Drive, least_bore: float) -> str:
    fitting = [name for name, bearing in BEARINGS.items() if bearing.bore >= least_bore - 1e-9]
    if not fitting:
        cause = f"no bearing in the catalogue fits round an eccentric of {least_bore:.3g} mm"
        smaller = Range(most=math.ceil(drive.pin_circle) - 1, step=1, otherwise="give the input a thinner shaft")
        raise Refusal("pin_circle", cause, smaller)
    return min(fitting, key=lambda name: (BEARINGS[name].bore, BEARINGS[name].outside))


def _bore_radius(bore: Bore | None) -> float:
    """The radius that a bore takes up, with room for a hexagon's corners or a keyway."""
    return (bore.size + bore.allowance) / 2 * (1.4 if bore.kind == "keyway" else bore.over_corners) if bore else 0.0


def _bearing(drive: Drive, least_bore: float, most_outside: float) -> str:
    """A disc's bearing: the spec's own, or the strongest that leaves enough of the disc, or else the slimmest."""
    if name := drive.disc_bearing:
        if BEARINGS[name].bore < least_bore - 1e-9:
            takes, needs = apart(BEARINGS[name].bore, least_bore)
            cause = f"a {name} bearing takes {takes} mm, and the eccentric needs {needs} mm"
            raise Refusal("disc_bearing", cause, f"use a {_slimmest(drive, least_bore)} or larger, or leave it out")
        return name
    fitting = [
        name
        for name, each in BEARINGS.items()
        if least_bore <= each.bore <= least_bore + _LARGER_BORE
        and each.outside <= most_outside
        and each.width <= max(drive.thickness - 1, 5)
    ]
    return max(fitting, key=lambda name: BEARINGS[name].static_rating, default=None) or _slimmest(drive, least_bore)


def _roller(drive: Drive, pin: float, allowance: float) -> float:
    """The diameter that the discs bear on. It is endless where no roller is sold for this pin."""
    if isinstance(rollers := drive.output_pins.rollers, str):
        return next((each.outside for each in on_the_output(drive) if each.bore == pin), math.inf)
    return round(pin + max(allowance, 0) + ROLLER_FIT + 2 * max(WALL, 0.2 * pin), 1) if rollers else pin


def _quill(drive: Drive, eccentricity: float, input: Bore | None, allowance: float) -> tuple[str, float, float]:
    """The bearing on its tip, the radius of its hexagon, and the bore that a cam round that needs.

    It is as thick as suits the drive, or as a disc's bearing that the spec names allows.
    """
    least = max(2 * (_bore_radius(input) + WALL), _THINNEST_QUILL)
    wanted = math.floor(_QUILL_SHARE * drive.pin_circle)
    for across in (*range(wanted, math.ceil(least), -1), least):
        tip = _slimmest(drive, across + (across in _WIDE_BORES))
        corner = math.ceil(10 * (BEARINGS[tip].bore / 2 + 0.05) / FLATS) / 10
        cam = 2 * (eccentricity + corner + max(allowance, 0) / 2 / FLATS + WALL)
        if not drive.disc_bearing or cam <= BEARINGS[drive.disc_bearing].bore + 1e-9:
            break
    return tip, corner, cam


def _widest_hole(pins: OutputPins, circle: float, inner: float, outer: float, web: float) -> float:
    return min(
        2 * (outer - circle - web), 2 * (circle - inner - web), 2 * circle * math.sin(math.pi / pins.count) - web
    )


def _thickest_fitting(drive: Drive, room: float, allowance: float) -> float | None:
    """The diameter of the thickest output pin that, with its roller, is no wider than `room`."""
    pins = drive.output_pins
    most = min(room, drive.pin_circle * _PIN_SHARE * (1.5 if pins.type == "printed" else 1))
    while (pin := pin_up_to(most, pins.type)) and _roller(drive, pin, allowance) > room:
        most = pin - 0.05
    return pin if pin and pin >= (3.0 if pins.type == "printed" else 2.0) else None


def _holes_refusal(drive: Drive, circle: float, hole: float, bounds: tuple[float, float], over_pin: float) -> Refusal:
    """The refusal for holes that do not fit in the disc. `over_pin` is how much wider a hole is than its pin."""
    pins, (inner, outer), reach = drive.output_pins, bounds, hole / 2 + THINNEST_WEB
    what = "the lobes" if circle + reach > outer else "the bearing" if circle - reach < inner else "each other"
    cause = f"the {pins.count} holes of {hole:.3g} mm on a circle of {2 * circle:g} mm break into {what}"
    spaced = (hole + THINNEST_WEB) / math.sin(math.pi / pins.count)
    least, most = math.ceil(10 * max(2 * (inner + reach), spaced)) / 10, math.floor(20 * (outer - reach)) / 10
    if least <= most:
        return Refusal("output_pins.circle", cause, Range(least, most, 0.1))
    middle = round(inner + outer, 1)
    thickest = math.floor(10 * (_widest_hole(pins, middle / 2, inner, outer, THINNEST_WEB) - over_pin)) / 10
    if thickest < 1:
        return too_small(drive, cause)
    return Refusal("output_pins.diameter", cause, Range(most=thickest, step=0.1, otherwise="leave it out"))


def fill_disc(drive: Drive, row: Row, input: Bore | None, allowance: float) -> Middle:
    """Chooses the sizes of all that lies inside a disc. `input` is a bore that may run through it. Raises Refusal."""
    pins, e, outer = drive.output_pins, row.distance(0), row.gears[0].size.root_radius
    tip, corner, cam = _quill(drive, e, input, allowance)
    sold = on_the_output(drive) if isinstance(pins.rollers, str) else []
    given = pins.diameter or (sold[0].bore if len(sold) == 1 else None)
    swing = 2 * e + drive.backlash + allowance  # that a hole is wider than what stands in it
    web, most = max(1.5 * WALL, _WEB_SHARE * drive.pin_circle), 2 * _BEARING_SHARE * outer
    if given:
        hole = _roller(drive, given, allowance) + swing
        most = min(most, (pins.circle or 2 * (outer - web) - hole) - hole - 2 * web)
    bearing = _bearing(drive, cam, most)
    inner = (BEARINGS[bearing].outside + allowance) / 2
    circle = pins.circle / 2 if pins.circle else round(inner + outer) / 2
    rooms = (_widest_hole(pins, circle, inner, outer, each) - swing for each in (web, WALL))
    pin = given or next(filter(None, (_thickest_fitting(drive, room, allowance) for room in rooms)), None)
    if pin is None and not (pins.circle or drive.disc_bearing):
        cause = f"a disc {2 * outer:.3g} mm across has no room for {pins.count} output pins round its {bearing} bearing"
        raise too_small(drive, cause)
    roller = _roller(drive, pin := pin or (sold[0].bore if sold else 3.0), allowance)
    if roller + swing > _widest_hole(pins, circle, inner, outer, THINNEST_WEB) + 1e-9:
        raise _holes_refusal(drive, circle, roller + swing, (inner, outer), roller + swing - pin)
    foot, bought = _slimmest(drive, 2 * corner + 0.1), next((each for each in sold if each.bore == pin), None)
    return Middle(tip, corner, foot, bearing, circle, pin, roller, round(roller + swing, 6), bought)
