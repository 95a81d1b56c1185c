"""The entries of report.json for the stages, their gears, and loose gears."""

from typing import NotRequired

from typing_extensions import TypedDict


class GearEntry(TypedDict):
    """Each of a stage's `gears`.

    `teeth`, `pitch_radius`, `tip_radius`, `root_radius`: Its size. A rack's radii are heights from its back, and its
        `center` is the point of its pitch line that is nearest to the pinion.
    `tip_roll_deg`: The angle δ through which a cycloid's generating circle has rolled at the tip; `null` for other
        forms.
    `profile_shift`: An involute's; `null` for other forms.
    `pin_diameter`: Of a lantern's pins; `null` for printed teeth. A lantern has no `form_factor`. Its `stress` is that
        of its pins, and its meshes list them.
    `part`, `center`, `z`: The part that carries it, its axis, and the low and high of its working face.
    `parts`: All the parts that have these teeth, such as every planet, or both halves of a ring. The first is `part`.
    `neck`, `form_factor`, `stress`: A tooth's narrowest width, its Lewis form factor, and its highest bending stress at
        `output_torque`.
    `hash`: Of its outline.
    `point`, `axis`: As for an arbor.
    """

    teeth: int
    pitch_radius: float
    tip_radius: float
    root_radius: float
    tip_roll_deg: float | None
    profile_shift: NotRequired[float | None]
    pin_diameter: NotRequired[float | None]
    part: str
    parts: NotRequired[list[str]]
    center: list[float]
    z: list[float]
    point: NotRequired[list[float]]
    axis: NotRequired[list[float]]
    neck: float
    form_factor: float | None
    stress: float | None
    hash: str


class Window(TypedDict):
    closer: float
    farther: float


class MeshEntry(TypedDict):
    driver: list[str]
    driven: list[str]
    center_distance: float
    contact_ratio: float
    least_play: float


class MemberEntry(TypedDict):
    """Each of a stage's `members`.

    `held`: Whether it stands still.
    `turns`, `rpm`: Its turns for one of the input, and its speed. Both are negative where it turns the other way.
    `turns_on_pin`, `rpm_on_pin`: A planet's, against its carrier, or a disc's, against its eccentric; `null` for any
        other member.
    `torque`: What the teeth put on it at the stated loads. On the member that is held, this is the reaction. A planet's
        is the mean for one planet, in the mesh that loads it most. A disc's is the mean for one disc. A split-ring
        set's carrier has none.
    """

    held: bool
    turns: float
    rpm: float | None
    turns_on_pin: float | None
    rpm_on_pin: float | None
    torque: float | None


class UnbalanceEntry(TypedDict):
    force: float
    couple: float


class RackEntry(TypedDict):
    length: float
    height: float
    backing: float
    pieces: list[str]
    screw: str | None
    holes: list[float]


class CornerGearEntry(TypedDict):
    cone_angle: float | None
    mounting_distance: float | None
    tangential_force: float | None
    separating_force: float | None
    thrust: float | None


class CornerEntry(TypedDict):
    """A stage's `corner`.

    `friction`: The coefficient that is assumed between the teeth: the material's, or the one that gives a stated
        `efficiency`.
    `teeth_efficiency`, `teeth_back_efficiency`: Of the teeth alone: forward, and when the output drives.
    `back_efficiency`: When the output drives, with the drag of its seats and thrust faces. The stage's `efficiency` is
        the same going forward.
    `locks`: Whether the friction of the teeth alone keeps the output from driving.
    `lead_angle`, `locking_friction`, `sliding_speed`: A worm's: the slope of its thread in degrees, the coefficient
        above which it locks, and the speed in m/s at `input_rpm`.
    `cone_distance`: Of bevels: from the apex, where their axes meet, to the outer end of the teeth.
    `gears`: From each role to its `cone_angle`, its `mounting_distance` and its forces.
    `cone_angle`, `mounting_distance`: A bevel's: the angle in degrees between its axis and its pitch cone, and the
        distance from the apex to the back face of the part, with any hub that stands there.
    `tangential_force`, `separating_force`, `thrust`: Round its axis, toward it and along it, at the stated loads.
    """

    friction: float
    teeth_efficiency: float
    teeth_back_efficiency: float
    back_efficiency: float
    locks: bool
    lead_angle: float | None
    locking_friction: float | None
    sliding_speed: float | None
    cone_distance: float | None
    gears: dict[str, CornerGearEntry]


class StageEntry(TypedDict):
    """Each of `stages`.

    `name`, `kind`, `profile`, `driver`, `module`, `pressure_angle`, `spread`, `thickness`, `backlash`, `gap`,
        `helix_angle`, `herringbone`, `efficiency`: As built. The module is in the plane of the gears, and the thickness
        is the width that touches. A cycloidal drive's module is twice its eccentricity.
    `ratio`, `center_distance`: The distance is from the driver's axis to the driven axis, and includes `spread` and any
        profile shift. A rack stage has no ratio, and its distance is to the rack's pitch line.
    `z`, `angle`: Where the stage stands, in mm and degrees. The angle is a list where the spec gives one for each mesh.
        Write both into the spec to pin the layout.
    `contact_ratio`, `overlap_ratio`: The first is the contact ratio in one flat slice of the gears. The second is what
        slanted teeth add to it along one helix, which on a herringbone is half the face.
    `interference`, `least_play`, `transmission_error`, `tip_clearance`: From the meshing check.
    `window`: How much `closer` and `farther` the two shafts may stand while the gears still run well.
    `torque_capacity`, `safety_factor`: The output torque that this stage's teeth allow in bending (in a cycloidal
        drive, its lobes and ring pins), or `null` on a branch that does not lead to the output; and their margin at the
        stated loads. The pages show the least of the stage's `load.elements` instead.
    `temperature`: Of its hottest teeth at their roots, in °C. It needs a speed and a load.
    `axial_thrust`: The force with which helical teeth push along their shaft, at `output_torque`, or else at the
        train's capacity.
    `gears`: From each role to a gear, from the driver on: `pinion`, `wheel`, and `idler` or `idler-1`, `idler-2`, …; or
        the roles that the kind's `teeth` has, such as `sun`, `planet` and `ring`.
    `pinion`, `wheel`: The same two gears as in `gears`; `null` where the kind has no such role.
    `meshes`: One entry for each mesh, and so for each planet: the lists of bodies on its `driver` and `driven` sides,
        its `center_distance`, `contact_ratio` and `least_play`. The stage's own figures are the worst of its meshes.
    `members`: From each role, and from `carrier` where there is one, to its speed and its torque. A cycloidal drive's
        are `eccentric`, `disc`, `pins` and `output_pins`.
    `fixed`: The member that is held, or `null`.
    `planets`: The heading of each planet on its carrier, in degrees from the first; or `null`.
    `chosen`: From each of the kind's own keys that has a default, such as `eccentricity` or `output_pins.circle`, to
        the value that it was built with. A key inside another is written with a dot. It is empty for a kind that has
        none.
    `unbalance`: What a cycloidal drive shakes its mounting with at `input_rpm`: a `force` in N and a `couple` in N·m,
        which both turn with its eccentric. It is `null` without that speed, and for other kinds.
    `preload`: The tension in N that each run of a belt is given, for the stated loads. It is `null` for other kinds. A
        belt's `profile` is its name, and its `contact_ratio` is the teeth in its pinion.
    `corner`: The figures of a bevel or a worm. It is `null` for other kinds.
    `rack`: A rack's `length`, its `height` from its back to its tips, its `backing`, the names of its `pieces`, the
        `screw` that its mounting holes take, and those `holes` as distances from the end at its first piece. It is
        `null` for other kinds.
    `files`: The drawings.
    """

    name: str
    kind: NotRequired[str]
    profile: str
    driver: str
    ratio: float | None
    module: float
    pressure_angle: NotRequired[float | None]
    thickness: float
    backlash: float
    gap: float
    z: NotRequired[float]
    angle: NotRequired[float | list[float]]
    helix_angle: float
    herringbone: bool
    efficiency: float
    center_distance: float
    spread: NotRequired[float]
    contact_ratio: float
    overlap_ratio: float
    interference: float
    least_play: float
    transmission_error: float
    tip_clearance: float
    window: Window
    torque_capacity: float | None
    safety_factor: float | None
    axial_thrust: float | None
    pinion: GearEntry | None
    wheel: GearEntry | None
    gears: NotRequired[dict[str, GearEntry]]
    meshes: NotRequired[list[MeshEntry]]
    members: NotRequired[dict[str, MemberEntry]]
    fixed: NotRequired[str | None]
    planets: NotRequired[list[float] | None]
    chosen: NotRequired[dict[str, float | str | bool]]
    unbalance: NotRequired[UnbalanceEntry | None]
    preload: NotRequired[float | None]
    temperature: NotRequired[float | None]
    rack: NotRequired[RackEntry | None]
    corner: NotRequired[CornerEntry | None]
    files: dict[str, str]


class LooseEntry(TypedDict):
    """Each of `gears`, which has one entry for a loose gear and two for a compound one.

    `name`, `role`: The part, and `gear`, `top-gear` or `rack`.
    `teeth`, `profile`, `module`, `pressure_angle`, `profile_shift`, `helix_angle`, `herringbone`, `thickness`,
        `backlash`: As built.
    `tip_diameter`, `pitch_diameter`, `root_diameter`: Its size; `null` for a rack.
    `rack`: As for a stage. A rack's `span` is its height.
    `span`, `span_teeth`: What a caliper reads, and over how many teeth.
    `hash`, `files`: Of its outline; and the drawing.
    """

    name: str
    role: str
    teeth: int
    profile: str
    module: float
    pressure_angle: float | None
    profile_shift: float | None
    helix_angle: float
    herringbone: bool
    thickness: float
    backlash: float
    tip_diameter: float | None
    pitch_diameter: float | None
    root_diameter: float | None
    span_teeth: int
    span: float
    rack: NotRequired[RackEntry | None]
    hash: str
    files: dict[str, str]
