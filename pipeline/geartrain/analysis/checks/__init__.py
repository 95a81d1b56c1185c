"""One file per kind of check, each returning findings.

At most ten findings are listed for overlaps, ten for the steps and ten for holding, and five overhangs for each part.
A finding about a bought piece is listed under the part that it is bought for, or else under the lowest plate.

A bevel or a worm turns the drive onto another axis. The bodies whose axes point the same way share one datum, and the
case of an angle box, which is printed square to both shafts, has another. Each datum is examined as if it stood
upright, so a machine gets the same findings however it is turned.

Two bodies of one datum are compared in flat slices across their axes, which is quick. Two bodies of different datums,
and a body that travels at a slant, are compared as solids. The depth of an overlap is then the mean thickness of what
the two share.

Each gear counts as the disc or the cone that its tips sweep. A body that turns relative to another counts as all the
space that it passes through in a turn, and a body that slides is tried along its whole stroke. The two gears of a
mesh need only keep their tips clear of each other's roots, since the meshing check examines their teeth. A planet is
compared with its carrier as if the carrier stood still and the planet only spun on its pin.

To prove that a body can go in, the check pulls it back out along the way that it came, and looks for anything that it
would hit. Each kind of tooth has its own way in:

- Straight teeth slide into mesh.
- Helical teeth must turn as they slide, following their slant.
- Herringbone teeth must come in from the side, or together with their mates.
- A rack may follow the slant of its teeth, or be fed in along its length while its pinion turns.
- A bevel or a worm must come in together with its mate.
- A belt bends, so its way in is not checked, and nothing counts as held by it.

The hex key that tightens a screw is taken to be a straight rod. If the screw is in a body that turns, that body is
tried at every 10°, to find a position in which the key reaches.

To prove that nothing can fall out, each body is pushed in six directions: both ways along the x, y and z of its own
datum. Within 2 mm it must come up against the lowest plate, or on a body that is itself held. A body that is held all
six ways can hold those of another datum. A body that slides need not be held along its stroke. A finding names each
direction as the assembled train has it.

A thread or a press fit holds if its two bodies are within 0.6 mm. Where bodies are stacked along a shaft, the gaps
between them are added up, to find how far each gear can slide past its mate. A herringbone holds its mate in place.

A bevel, a worm and a worm's wheel each have one right place along their axes, and the frame must keep them there.
Each may slide at most two thirds of a module either way. With both gears at the worst ends of their play, their teeth
must still reach into each other by half as much volume as they do in their right places. Both limits are assumptions,
and each stands for about a third of the teeth's working depth.

A printer cannot lay plastic on air, so each part is checked as it lies on the bed. These are the rules:

- A layer may stand out 1 mm beyond the layers in the 1 mm under it.
- A layer may bridge 10 mm, which means to span a gap that is supported at both ends. The edge of a bridge, or of the
  roof of a hole, may stand out 1.2 mm.
- An unsupported patch of less than 1.8 mm² is let pass.
- A hub may bridge from tooth to tooth. A tooth must stand on another tooth, or within the root circle of the gear
  below.

The teeth of a bevel or a worm's wheel, and the roof of a sideways hole, are tried at every 0.5 mm of height. Such
teeth may stand out 1.2 mm. A worm's thread is one ledge from end to end, however small its patch in each layer. It
needs support unless its flanks lean at about 45°, or it is under 1.2 mm deep. A wide sideways hole needs a pointed
roof like a teardrop, whose sides rise at 45°. Its flat top may be about 5 mm wide, because the two edges of a longer
bridge stand out too far.

The proof has these limits:

- Bought pieces are plain stand-ins, and nothing bends or tips over.
- Travel that is not along a datum's axes, or that passes a body of another datum, is tried at every 1 mm or less.
- Within a datum, a tilted shape such as a set screw or a rib is cut at eight heights or more, and a cone at every 0.5
  mm or so.
- Two bodies that both move are each taken as all that they sweep, even if they are timed to miss each other.
"""
