"""The code of each finding, and what it means. The manual's table of findings is made from this."""

ERRORS = {
    "interference": "The teeth overlap by over 1 µm somewhere in the cycle, or a tip runs into a root.",
    "contact-ratio": (
        "One pair of teeth lets go before the next takes over: the contact ratio, with what a helix adds to it, is "
        "under 1."
    ),
    "collision": (
        "A gear or hub meets another, a shaft, a boss or a spacer; or a shaft meets the motor's boss. Faces that "
        "touch count. The first 100 are listed."
    ),
    "shaft-locked": "Two arbors of different speeds are fixed to one shared shaft.",
    "shaft-mismatch": "Arbors that share a shaft are bored for different sizes.",
}
WARNINGS = {
    "low-contact-ratio": (
        "The contact ratio is under 1.1. Clock teeth, which work one at a time, are exempt. Or a belt has fewer than "
        "six teeth in its pinion."
    ),
    "corner-contact": "The corner of a tooth's tip does the pushing, in place of its flank, for over 2% of the cycle.",
    "narrow-window": "The gears would not run well if their shafts were just 0.1 mm too close, or too far apart.",
    "tall-teeth": "A cycloid's addendum is over 2 modules, as on large, near-equal gears.",
    "clock-pinion-drives": "Clock teeth are shaped for the wheel to drive.",
    "lantern-drives": "A lantern is made for its wheel to drive.",
    "clock-out-of-range": (
        "The pair is outside the standard for clock teeth, BS 978, which covers pinions of 6 to 16 teeth and ratios "
        "of 3 to 12."
    ),
    "overload": (
        "An element of the load path has a safety factor under 1, while it runs or under the `peak_torque`. Each part "
        "is named once, with the stress at the load beside the stress that is allowed."
    ),
    "carries-nothing": (
        "The machine has a motor and a frame, but no torque can reach its output, as when the last arbor is loose on "
        "its shaft."
    ),
    "runs-hot": (
        "Teeth or a plain face would soften, a part stands too warm, or it would hold its load only in a cool room."
    ),
    "short-life": "By the low estimate, an element is used up within the `hours`.",
    "weak-motor": "By the figures that you gave, the motor cannot turn the load.",
    "fast-bore": "A plain bore or seat slides faster than its material allows.",
    "fast-sliding": "A worm's thread, or a spacer that takes thrust, slides faster than its material allows.",
    "may-jam": "Friction leaves a coaxial stage less than a tenth of the power that it takes.",
    "overlap": "Two bodies, printed or bought, overlap at some moment.",
    "cannot-assemble": "A body hits another on the way to its place.",
    "no-tool-access": "No hex key can reach a screw at the step that tightens it, or a hole of `frame.mount`.",
    "not-held": "A body can fall out, or a gear can slide out of mesh.",
    "no-bearing": (
        "The frame should have ball bearings, but none is sold for a shaft or a hub, which so runs in the plastic."
    ),
    "not-sealed": "A sealed frame must leave an opening: for a rack, a tensioner, a tube or a hollow output.",
    "no-tensioner": "The box has no room for the idler that tensions a belt.",
    "thin-neck": "A tooth is narrower than two nozzle widths, or a pulley's than one.",
    "fine-bore": (
        "The teeth of a spline, the arms of a cross or the flats of a bore are narrower than two nozzle widths."
    ),
    "thin-wall": (
        "The wall round a bore is thinner than two nozzle widths, or that round a heat-set insert is thinner than its "
        "makers ask."
    ),
    "does-not-fit": "The machine does not fit `fits_in`. It names what sticks out, and by how much.",
    "exceeds-bed": "A part does not fit `printer.bed`, turned either way.",
    "overhang": "A printed part has a ledge over 1 mm or a bridge over 10 mm, or helical tips lean over 50°.",
    "motor-shaft": "The motor's shaft does not pass the set screw, or reach through two thirds of a gear on it.",
    "short-thread": "No screw that is sold is held by enough thread there.",
    "coarse-epsilon": (
        "The teeth are drawn too coarsely: ε, their longest straight edge, is over a fifth of the module."
    ),
}
NOTES = {
    "motor-can-break": "Against a blocked output, the motor would exceed the peak rating.",
    "motor-may-stall": "A usual motor of that name could not turn the load at that speed.",
    "material-shared": "Two stages want different plastics for one arbor, which is one print.",
    "unrated-cut": "One of your `edits` cuts into a part that carries load, and the rating does not know of it.",
    "rubs-hard": (
        "In a frame, an arbor loses over half of its power by rubbing in plain holes. Ball bearings would save most "
        "of that."
    ),
    "short-of-goal": "The train carries less than `goal_torque`.",
    "undercut": (
        "An involute gear has so few teeth that they are hollowed at the root. The contact ratio and the strength "
        "allow for it."
    ),
    "no-dxf": (
        "`dxf` was asked for, but a bevel, a worm, a worm's wheel or a slanted rack has no one outline to cut. The "
        "other parts get their DXF files."
    ),
    "tiny-part": (
        "A part has under 9 mm³, so a slicer may offer to convert it from inches. Refuse that, or open the plates."
    ),
    "no-bed": "The spec asks for plates but gives no `printer.bed`, so they are laid out for 200 × 200 mm.",
    "clock-ignores-defaults": "A clock stage skipped `defaults` that its teeth do not take.",
    "axis-moved": "No loop that is sold gives a belt stage its `center_distance`, so the nearest moved its axis.",
    "shift-chosen": (
        "A gear was given a profile shift to reach the `center_distance`. If that gear exists already, name it in "
        "`bought`."
    ),
    "module-replaced": (
        "The tooth size in `defaults` cannot reach a stage's `center_distance`, so the distance set the module."
    ),
    "power-without-speed": "`input_watts` gives no torque without `input_rpm`.",
    "uneven-planets": "The planets cannot stand evenly round the sun. The note gives their angles.",
    "fittings-changed": (
        "Where an arbor meets a coaxial stage, its `bore`, `hub`, `flange` or `spokes` has no use, or its hub had to "
        "be larger. Or a ring's shaft would reach no plate, and is left out. Or an outrunner's bell cannot be used, "
        "so it needs a shaft."
    ),
    "loose-end": (
        "There is no way to connect a load to an output. Its arbor spins freely on another arbor's shaft; or, in a "
        "frame, it does not grip its own shaft, or it is a tube that ends inside."
    ),
}
