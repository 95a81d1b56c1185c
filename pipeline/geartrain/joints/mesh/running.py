"""Teeth as they run: how warm they get, after VDI 2736, and how they wear.

Heat is counted where `input_rpm` is given. Teeth follow VDI 2736 part 2, as the public program GEARpie has it; the
standard itself was not seen.

    rise = Q × [ k / (b z (v m)^0.75) + R / A ] × duty^0.64

Q is the friction's heat in W. The face b and the module m are in mm, z is the number of teeth, and the pitch speed v
is in m/s. For the roots, k is 2,148 against plastic and 895 against metal, and `stages[].temperature` is theirs. For
the flanks it is 9,000 and 6,300. That runs far hotter than any print was measured to, so it is only a screen: `flank
heating` is the load at which it reaches the plastic's softening point.

R / A is for the air in a frame, which all the losses inside it warm. R is 0.06 K·m²/W for a closed frame and 0.015
for one on posts, and A is the outside of a drum round it. At low speeds a gear is assumed to cool at least as its
teeth and 7 mm of rim would in still air, at 10 W/(m²·K), with its mate taking half of the heat. The same formula is
assumed for lobes, bevels and a worm's wheel. A belt is not heated.
"""

import math

from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Context, Loading
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.rating import Ageing, Demand
from geartrain.hardware.materials import Material
from geartrain.joints.rubbing import wear

# VDI 2736's heat transfer coefficients at the root and on the flank, in K·(m/s)^0.75·mm^1.75/W.
_ON_PLASTIC, _ON_METAL = (2148.0, 9000.0), (895.0, 6300.0)
# At low speeds the formula runs far too hot, so a gear is taken to cool at least as it would in still air. Plastic
# conducts so badly that only its teeth and a rim behind them count. Both figures are assumptions.
_STILL_AIR = 1e-5  # W/(K·mm²)
_WARM_RIM = 7.0  # mm
_ACTIVE_FLANK = 2.0  # modules
_WORN_TOOTH = 0.1  # modules; the lower end of what VDI 2736 allows


def warmings(at: Context, mesh: Mesh, cog: Cog) -> tuple[float, float]:
    """The kelvin by which a watt of friction warms a gear's roots, and its flanks."""
    module, lead = mesh.row.toothing.module, mesh.cogs[1] if mesh.cogs[0].toothing.crossed else mesh.cogs[0]
    turns = abs(float(at.turns.get(lead.body, 0) - at.turns.get(mesh.carrier, 0)))
    speed = turns * at.rpm / 60 * math.tau * lead.size.pitch_radius / 1000
    forced = mesh.face * cog.teeth * math.pow(speed * module, 0.75)
    radius = cog.teeth * module / 2 if cog.in_line else cog.radius
    area = 2 * math.tau * radius * (cog.thickness + min(_WARM_RIM, radius / 2))
    still = 2 * _STILL_AIR * area  # its mate takes half of the heat
    on_metal = any(material_of_teeth(at, each).metal for each in mesh.cogs)
    root, flank = (at.warming / max(forced / each, still) for each in (_ON_METAL if on_metal else _ON_PLASTIC))
    return root, flank


def tooth_wear(load: Loading, mesh: Mesh, cog: Cog, work: Demand) -> Ageing:
    module = mesh.row.toothing.module
    area = mesh.face * cog.teeth * _ACTIVE_FLANK * module
    return wear(load, f"each flank of {cog.title}", material_of_teeth(load.at, cog), work, area, _WORN_TOOTH * module)


def material_of_teeth(at: Context, cog: Cog) -> Material:
    return at.material_of((cog.pins or cog.parts)[0])
