"""The kind `bevel`: two cones with straight teeth, on axes that meet at their apex.

The gears turn as if they were two smooth cones that roll on each other. These are their pitch cones. Their angles
follow from the tooth counts and the `shaft_angle`, so a bevel gear runs only with the mate that it was made for. The
cone distance is the length from the apex to the outer end of the teeth. A pair of 20 and 40 teeth of module 2, at
90°, has cones of 26.565° and 63.435°, and a cone distance of 44.72 mm.

A tooth shrinks toward the apex. Its large outer end is the heel, and its small inner end is the toe. `module`,
`backlash`, `addendum` and `clearance` are all measured at the heel. `thickness` is the length of a tooth, and may be
at most a third of the cone distance, which leaves the toe two thirds of the heel's size. The play shrinks with the
tooth, so 0.2 mm at the heel may be 0.17 mm in the middle and 0.13 mm at the toe. Give long teeth a little more
`backlash`.

As the shaft angle grows, the wheel's cone opens until it is flat, and the wheel is then called a crown gear. For a
2:1 pair that happens at 120°. Wider angles need a ratio nearer to 1:1, and a spec that asks for too much is told the
range that its teeth allow.

Bevels have the same two tooth forms as flat gears, but drawn on a sphere round the apex. A great circle is what a
straight line becomes on a sphere.

- `involute`, the default, has a flank that is traced by a great circle as it unwinds from a cone. Its addendum is
  1 module, or less above a `pressure_angle` of 32°, and its clearance is 0.25 module. Its root is what a crown gear
  with rounded corners would cut, with any undercut.
- `cycloid` has a flank that is traced by a cone as it rolls on the pitch cone. Its addendum is 1.25 module, and its
  clearance is 0.5 module. Its root has the largest round that fits.

Both forms are exact on every sphere about the apex, so the pair turns evenly. A tip that would be narrower than a
quarter of a module is shortened. A pinion of fewer than about 15 teeth is undercut, which weakens its roots.
`profile_shift: {pinion: 0.4}` lessens that. The wheel then gets the opposite shift, because the axes cannot move apart.

Each gear has two flat faces. It prints on the larger one, its back, with no support. The smaller front lies in a
shallow dish inside the toes, and the bore must fit within it. On a slender cone the heel is cut more steeply than is
usual for metal gears, so that it does not overhang, but the outside diameter is the usual one. A bevel's teeth do not
touch the bed, so `printer.elephant_foot`, which makes up for a squashed first layer, only widens the mouth of its
bore.

STEP files have smooth flanks, within a micron of the true ones. A cone has no flat outline for a DXF file, and a
`no-dxf` note says so.

The two gears, with the same flat facets that you print, are turned in three dimensions until the next tooth has taken
the first one's place. That gives the play, the transmission error, the contact ratio and the tip clearance, which is
least at the toe. The report's window says how far the gears may be pushed together, or drawn apart, square to their
pitch cones.
"""
