"""The kind `rack`: a pinion on the arbor that drives it, and a bar of teeth that slides past.

A few of the rack's teeth give no stroke, because they must stay in mesh at its two ends. Their number is one more
than the contact ratio, rounded up. That is three for involutes, and usually four or five for cycloids. Slanted teeth
also lose the distance by which they slant. For a longer stroke, give the rack more teeth. For more force and less
speed, give the pinion fewer, or put a reduction before it.

A rack is printed on its side, so that its layers run along the teeth. Its length is its teeth times π × module, and
it begins and ends in the middle of a gap. The ends of a slanted rack follow the slant. The plain bar behind the roots
is the `backing`. Mounting holes go through that, 50 mm apart unless `holes` says otherwise, and the report lists
their places.

Without a frame, you must guide the rack yourself. To find how far its back must be from the pinion's axis, add two
figures from the report. The stage's `center_distance` is from that axis to the rack's pitch line, the line on which
the pinion's pitch circle rolls. The rack's `pitch_radius` is from there to its back.

An involute rack has straight flanks, and runs with any involute pinion of its module and pressure angle. A cycloid
rack is shaped for its pinion. Its tips are cut down to the height of the pinion's, and to 2 modules at most.

With a `printer.bed`, a long rack comes in the fewest pieces that fit. The first keeps the stage's name, and the
others add `-piece-2`, `-piece-3` and so on. Two pieces meet in the middle of a gap, so the teeth keep their spacing
across the joint.

A tongue of one piece, called a tenon, lies in a slot of the next. Push them together on a flat table, and clamp them
with their shoulders touching. Then drive two set screws in from the back, through the slot and the tenon, until they
lie below the face. Nothing stands out, so a joint passes through the guide and under the pinion. A rack under about 3
mm thick, or 4 mm in a frame, has no room for a screw. It stays whole, with an `exceeds-bed` warning.

With a rack, the torque at the output is the force on the rack times the pinion's pitch radius. The reports give each
capacity as that force. The teeth are rated as those of a very large wheel. Below, F is the force on the teeth, s × F is
the force that parts them, e is the distance from the pitch line to the middle of the backing, σ is the allowable
stress, and μ is the friction. The fence is the wall of the guide that the rack's back slides on.

Each mode is rated by its own model:

- `bar`: The backing, less its groove or a mounting hole, is stretched by F and bent by F × e, up to σ. Where the
  guide has a gap at the pinion, s × F and the thrust of a helix also bend it as a beam across that gap.
- `buckling`: In a frame, a rack that pushes too hard bows sideways, as a slender column does. That takes π² × modulus
  × the least second moment of area of its backing, over the square of the length that stands out of the guide. A
  third of that force is allowed.
- `joint`: The two screws crush the tenon or the sides of the slot, tear through the tenon, or shear. The joint hinges
  on the edge of the back, which raises their load by the lever from there to the pitch line.
- `mounting holes`: The load hangs on two screws, each of which is a peg in the rack.
- `guide bending`: The fence is a cantilever from the top, bent across its layers. As much of it helps as twice its
  lever plus the backing.
- `guide pressure`, `guide heating`: The fence is rated as a plain bore is.

Three things here are assumptions: the margin of three on buckling, that the load keeps the rack's end from tilting
but not from swaying, and that the rack bears on no more of its fence than four times its backing. A rack whose end is
wholly free buckles under a quarter of that force. One that only pulls cannot buckle.

The guide loses μ times all that presses on it. That is s × F on the fence, and the thrust of a plain helix on the
beds or the caps. The load also tries to turn the rack in its guide, with a moment of F × e, so a guide of length L is
pressed by at least 2 × F × e / L. Without a frame the guide is your own, and its friction and the rack's buckling are
not counted. Nor are the rack's weight, a side load, or the stops at the ends of its groove.
"""
