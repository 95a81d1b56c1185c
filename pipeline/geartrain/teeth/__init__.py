"""The maths of teeth: a file for each tooth form, the sampling of its curves, and the turning of a mesh.

Rings. A ring's teeth point inward. The hole in its middle has the outline of an ordinary gear, whose teeth are
the ring's gaps, and that is how it is drawn. Backlash widens those gaps, and a positive profile shift moves them
outward. With a shift of more than about 1, even the tips lie outside the pitch circle. Clock teeth have no ring.

Cycloids in a ring. The gears of one plane share two generating circles. One has half the sun's pitch radius, and
draws the planet's addenda and the dedenda of the sun and the ring. The other has half the planet's, and draws the rest.
In an `internal` stage, which has one pinion in its ring, both have half of that pinion's pitch radius. If the two radii
together reach the center distance, the addenda touch a second time, so by default they are held to 0.9 of it. A ring
needs at least three teeth more than its pinion.

A sun of 12, planets of 18 and a ring of 48 have true addenda of 1.52, 1.52 and 2.54 modules. So tall a tooth on the
ring would only deepen the planet's roots, so by default it is cut to the sun's full height, or to a lone pinion's,
and no addendum of these gears exceeds 2 modules. A given `addendum` replaces both limits. The ring's dedenda end in a
radial slot that gives the clearance.

Involutes in a ring. With z and x the pinion's count and shift, and z′ and x′ the ring's, the pressure angle α′ at which
they really work, and the center distance a, are as follows. Here α is the stated pressure angle, and inv α stands for
tan α − α.

    inv α′ = inv α + 2 tan α (x′ − x) / (z′ − z)
    a = m (z′ − z) cos α / (2 cos α′)

A ring's tips reach as deep into the pinion as a rack's would, and are then shortened until they meet only its
involute. For 18 in 48 that leaves an addendum of 0.78 modules. A loose ring's tips clear the fillets of any pinion
that has the same shift and no undercut, but nothing checks them for fouling, which is tips striking each other away
from the mesh.

Where the counts are close, the tips foul as they pass each other, far from the line of centers. Unless `addendum` is
given, both are then shortened until they pass with the pinion 0.25 modules out of place, or as far out as keeps the
contact ratio over 1; the 0.25 is an assumption. At 20° that works down to a difference of five teeth. Closer pairs
need a positive shift of the ring: 30 in 32 runs with 0.8.

One axis. The sun and the rings share one axis, so a planet's meshes must all have one center distance. Cycloids need
ring = sun + 2 × planet. For involutes whose counts do not match, the shifts that are not given make up the
difference. The widest mesh keeps its unshifted distance, unless the sun and the planet would then need more than 1
between them. The output ring of 12/24/60/57 gets a shift of 1.903.

Strength. A ring's root is rated where its fillet leans 60° from the tooth's center line, because its flank alone may
lean 30°. That angle is an assumption. On a solid rim, the tests hold the stress to between 0.85 and 1.3 times that of
a finite-element model.

Sampling. Every curve of a flank becomes edges of at most ε. STL, 3MF and OpenSCAD get this polygon; on a helix it is
sliced to stay within about 4 µm of the twisted surface. STEP gets smooth curves, cubic splines, refined until they
are within 0.2 µm of the curve. DXF gets lines, arcs and circles exactly, and each spline becomes a few tangent arcs.
Those stay within ε/20 of it, or 4 µm if that is less, but are never fitted closer than 0.2 µm.
"""
