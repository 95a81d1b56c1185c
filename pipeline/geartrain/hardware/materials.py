"""The plastics that parts are printed in, and what bought gears are made of.

Strengths and densities are from makers' data sheets as public repositories quote them. Makers test solid specimens,
often dried and annealed. The allowable stress is a third of the lower tensile strength, in MPa:

- PLA has 50 to 65, PETG 44 to 56, and nylon 48.
- ABS has 33.3 as Polymaker's PolyLite, which gives the density, and 41 as Bambu Lab's.
- ASA has 37 as Bambu Lab's, which gives the density, and 44 as PolyLite.
- Polycarbonate has 55 as Bambu Lab's, which gives the density, and 69 as PolyLite.
- Dry nylon with carbon fibre has 71.6 as Polymaker's PolyMide PA12-CF, and 105 as its PA6-CF. The density is that of
  Bambu Lab's PA6-CF.
- Post-cured resin has 31.8 as Formlabs Durable, and 65 in ForMatter's entry for clear resin. The density is the middle
  of that entry's 1.1 to 1.2.

Damp nylon is weaker: PolyMide PA6-CF falls from 105 to 82 MPa, and its unfilled CoPA from 66 to 36. Resins differ
widely, most are brittle, and Durable has only 18.6 MPa before its post-cure.

The other figures have these sources, also as public repositories quote them:

- The layer ratios of PLA, PETG and ABS are from CNC Kitchen's tests. Makers' sheets give more: 0.77 to 0.90, 0.68 to
  0.84, and 0.76 to 0.89. Those of ASA, PC, nylon and nylon with carbon fibre are from the sheets of PolyLite ASA, Bambu
  Lab PC, and dry PolyMide CoPA and PA12-CF.
- The modulus, in the plane of the layers, is from Bambu Lab's sheets for PLA Basic, PETG Basic, ABS, ASA, PC and
  PAHT-CF. Nylon's is assumed, as are the modulus and the layer ratio of resin and of any other material.
- Dry sliding friction and the limits of a plain bore are assumed, except that POM's friction is that of VDI 2736.
- The softening points are from Prusament's sheets for PLA and PETG, and Polymaker's for ABS, ASA, PC and CoPA. The rest
  are assumed.
- Wear is from published tests of printed PLA and PETG, and of nylon gears on steel. POM's least wear is from tests of
  moulded POM. The rest are assumed. Printed PA12 has been measured to wear as fast as PLA.
- The allowable stresses and the densities of brass, aluminium and POM are assumed.

The pressure in a plain bore is its load divided by its diameter times its length. It may reach a third of the
allowable stress, which is an assumed allowance for creep. Its PV is that pressure times the sliding speed. Above the
bore speed it is doubtful under any load; a 3 mm shaft slides at 0.2 m/s when it turns at 1,270 rpm.

Shafts, screws and bought steel gears are taken to be mild steel, S235JR in FreeCAD's material cards: a modulus of
210,000 MPa and a density of 7.8 g/cm³. The allowable stress is assumed to be half its yield strength, or 117.5 MPa.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from geartrain.frozen import frozen

ROOM = 23.0  # °C, at which makers test their filaments
MARGIN = 3.0  # a plastic's tensile strength over its allowable stress: an assumption
# PLA keeps about 0.75 of its strength at 40 °C, 0.6 at 50 °C and 0.2 at 60 °C. Other plastics are assumed to lose as
# much on the way to their own softening points.
_LOST_AT_SOFTENING = 0.47
_COLLAPSE = 5.0  # K beyond that point, in which the strength falls by a factor of e
_LEAST_LEFT = 1e-3
GREASED = 0.1  # the coefficient of friction: an assumption
GREASED_WEAR = 0.2  # of the wear when dry, as printed PETG has when it is wet: an assumption


@frozen
class Material:
    name: str
    allowable_stress: float  # MPa
    density: float  # g/cm³
    layer_ratio: float = 0.6  # strength across the layers over that in their plane
    modulus: float = 1500.0  # MPa
    friction: float = 0.4  # dry and sliding, on itself
    steel_friction: float = 0.4  # dry and sliding, on steel
    bore_pv: float = 0.03  # MPa·m/s, that warms a dry bore from the room until it softens
    bore_speed: float = 0.2  # m/s; a faster dry bore is suspect under any load
    softens: float = 55.0  # °C
    wear: tuple[float, float] = (440.0, 100.0)  # dry, the most and the least, in 10⁻⁶ mm³/(N·m)
    printable: bool = True
    metal: bool = False
    temperature: float = ROOM  # that `allowable_stress` is for

    @property
    def layer_stress(self) -> float:
        """The allowable across the layers, in MPa."""
        return self.allowable_stress * self.layer_ratio

    @property
    def bore_pressure(self) -> float:
        """The allowable on a plain bore's diameter times its length, in MPa. It is low because plastic creeps."""
        return self.allowable_stress / 3

    @property
    def left(self) -> float:
        """The share of its strength that its temperature leaves. Cold is given no credit."""
        if self.metal or self.temperature <= ROOM:
            return 1.0
        warm = 1 - _LOST_AT_SOFTENING * min((self.temperature - ROOM) / (self.softens - ROOM), 1.0)
        return max(warm * math.exp(min(self.softens - self.temperature, 0.0) / _COLLAPSE), _LEAST_LEFT)

    @property
    def weakening(self) -> float:
        """The share of its present strength that it loses for each kelvin more."""
        return 0.0 if self.metal else _LOST_AT_SOFTENING / (self.softens - ROOM) / self.left

    def at(self, temperature: float) -> "Material":
        """The material at a temperature in °C."""
        if temperature == self.temperature:
            return self
        warm = replace(self, temperature=temperature)
        share = warm.left / self.left  # its stiffness is assumed to fall as its strength does
        return replace(warm, allowable_stress=self.allowable_stress * share, modulus=self.modulus * share)


def worst_of(materials: Sequence[Material]) -> Material:
    """A material with the worst figures of these, for a joint between unlike parts. Metal outlasts any plastic."""
    first, *others = {*(each for each in materials if not each.metal)} or {*materials}
    if not others:
        return first
    own = sorted((first, *others), key=lambda each: (each.allowable_stress, each.name))
    soonest = min(own, key=lambda each: each.softens - each.temperature)
    return replace(
        soonest,
        allowable_stress=own[0].allowable_stress,
        layer_ratio=min(each.layer_stress for each in own) / own[0].allowable_stress,
        modulus=min(each.modulus for each in own),
        bore_pv=min(each.bore_pv for each in own),
        bore_speed=min(each.bore_speed for each in own),
        wear=max(each.wear for each in own),
    )


def dry_friction(first: Material, second: Material) -> float:
    if first.metal != second.metal:
        return (second if first.metal else first).steel_friction
    return (first.friction + second.friction) / 2


MATERIALS = {
    "pla": Material("pla", 16.7, 1.24, 0.67, 2580, 0.4, 0.4, 0.03, 0.2, 55, (440, 100)),
    "petg": Material("petg", 14.7, 1.27, 0.58, 1460, 0.5, 0.4, 0.03, 0.2, 68, (500, 100)),
    "nylon": Material("nylon", 16.0, 1.14, 0.65, 1000, 0.35, 0.35, 0.08, 0.5, 70, (50, 6)),
    "abs": Material("abs", 11.1, 1.12, 0.54, 2200, 0.4, 0.4, 0.03, 0.2, 98, (500, 100)),
    "asa": Material("asa", 12.3, 1.05, 0.73, 2450, 0.4, 0.4, 0.03, 0.2, 100, (500, 100)),
    "pc": Material("pc", 18.3, 1.20, 0.62, 2110, 0.5, 0.4, 0.03, 0.2, 99, (500, 100)),
    "nylon-cf": Material("nylon-cf", 23.9, 1.09, 0.60, 3860, 0.35, 0.3, 0.08, 0.5, 120, (50, 6)),
    "resin": Material("resin", 10.6, 1.15, 0.80, 1000, 0.5, 0.5, 0.02, 0.1, 45, (500, 100)),
}


def _metal(name: str, allowable_stress: float, density: float, modulus: float) -> Material:
    """Its allowable stress is half its yield strength. It is taken to run until a grease would fail."""
    return Material(name, allowable_stress, density, 1, modulus, 0.4, 0.4, 0.1, 0.5, 150, (50, 6), False, True)


STEEL = _metal("steel", 117.5, 7.8, 210_000)  # plain mild steel
SOLD = {
    "steel": STEEL,
    "brass": _metal("brass", 75.0, 8.5, 97_000),
    "aluminium": _metal("aluminium", 80.0, 2.7, 69_000),
    "pom": Material("pom", 21.0, 1.41, 1, 2800, 0.28, 0.2, 0.1, 0.5, 100, (10, 3.4), printable=False),
}
SOLD_ALIASES = {"aluminum": "aluminium", "acetal": "pom", "delrin": "pom"}
_NYLONS = ("nylon", "polyamide", "PA", "PA6", "PA12", "nylon 6", "nylon 12")
_CARBON = ("CF", "carbon fibre", "carbon fiber")
MATERIAL_ALIASES = {
    **dict.fromkeys(_NYLONS, "nylon"),
    **{
        name: "nylon-cf"
        for nylon in ("nylon", "PA", "PA6", "PA12", "PAHT")
        for carbon in _CARBON
        for name in (f"{nylon} {carbon}", f"{carbon} {nylon}")
    },
    **{f"nylon with {carbon}": "nylon-cf" for carbon in _CARBON},
    "polycarbonate": "pc",
    **dict.fromkeys(("SLA resin", "UV resin", "standard resin", "photopolymer"), "resin"),
}
