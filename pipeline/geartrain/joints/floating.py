"""A planet with no carrier. It lies on a shelf, its rings push it onto the sun, and its teeth keep it upright."""

from collections.abc import Iterator

from geartrain.assembly.joint import Contact, Context, Joint, Loading, spin_drag
from geartrain.assembly.rating import Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.joints.mesh.running import material_of_teeth
from geartrain.joints.mesh.teeth import REVERSED, Teeth


@frozen(kw_only=True)
class Floating(Joint):
    """It is drawn with the planet on the x axis."""

    kind = "bearing"
    planet: str
    ring: str  # that has the shelf
    mesh: Teeth  # of the sun, whose gaps the planet's teeth are wedged into
    length: float  # over which they are
    righting: float  # the share of the couple on the planet that the sun's teeth take

    def contacts(self, at: Context) -> list[Contact]:
        (sun, planet), sharing = (self.mesh.driver, self.mesh.driven), at.teeth.sharing(self.mesh)
        # Both flanks are pressed, by as much together as a force along the pitch circle that parted them so hard.
        lever = self.mesh.friction(at) * sharing.sliding / sharing.separating
        lever /= 1 / sun.size.pitch_radius + 1 / planet.size.pitch_radius
        wedged = Contact(sun.parts[0], self.planet, (sun.size.pitch_radius, 0.0, self.length / 2), "x", "its planets")
        lying = Contact(self.ring, self.planet, (self.mesh.distance, 0.0, 0.0), "zuv", "its shelf")
        return [wedged._replace(drags=(("x", spin_drag(lever)),)), lying]

    def rate(self, load: Loading) -> Iterator[Element]:
        sharing, sun = load.at.teeth.sharing(self.mesh), self.mesh.driver
        tilted = load.on(1)["uv"].size * (6 * self.righting / self.length**2)
        wedged = load.on(0)["x"].size * (1 / (2 * sharing.separating * self.length))
        yield self.mesh.crushed(load, tilted + wedged, " With no carrier, the rings wedge the planets into the sun.")
        for cog, stress in zip((sun, self.mesh.driven), sharing.stresses, strict=True):
            material, remedy = material_of_teeth(load.at, cog), Remedy(self.owner, "module", "Raise `module`.")
            limit = Limit.stress(REVERSED * material.allowable_stress)
            basis = (
                f"The ends of the teeth of {cog.title} keep the planets upright, and bend to {limit.allowed:.3g} MPa."
            )
            margin = load.margin(limit.allowed, tilted * stress)
            yield Element(cog.parts[0], "tooth ends", margin, basis, remedy, limit, cog, True, material)

    def cycles(self, load: Loading, element: Element) -> float:
        return self.mesh.cycles(load, element)

    def rubs(self, at: Context) -> str:
        return "the shelf under the planets"

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Stand", "between the sun and", self.ring
