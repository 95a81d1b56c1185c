"""The kind `worm`: a screw that turns a throated wheel, on axes that pass each other at a right angle.

A worm has one or more threads, which are called its starts. Each turn moves the wheel on by that many teeth, so the
ratio is the wheel's teeth divided by the starts. The lead angle is the slope of the thread, and its tangent is starts
× `module` / `worm_diameter`. A small lead angle wastes more power in friction, and is more likely to hold its load.

The sizes that a spec leaves out are these:

- `worm_diameter`: 10 modules. It is made larger where that is needed to leave a core of 10 mm inside the thread, and
  to keep the lead angle under 22°.
- The worm's length: As long as the stretch that ever touches the wheel, plus a tapered end on each side.
- `addendum`: 1 module, or less above a `pressure_angle` of 32°. At 45° it is 0.585 module.
- `clearance`: 0.25 module, falling to 0.15 module on steep flanks.
- `backlash`: 0.2 mm, rising to 0.25 mm at 45°. The worm and the wheel each give half, unless one is bought.

The thread's flanks are straight in a section through its axis, as on a worm that is turned in a lathe.

The wheel is the worm's envelope: it is exactly what would be left if the worm, grown by the clearance and the
backlash, were to cut it. So the two touch along lines across the whole face, where a helical gear would touch at a
point.

The wheel's rim is hollowed to wrap round the worm, and that hollow is its throat. Toward the edges of the face the
tips stop rising before they become pointed. A wider wheel wraps farther, which raises the contact ratio. It can be
about 0.8 of `worm_diameter` wide at most, and a spec that asks for more is told the widest that works.

STEP files have smooth flanks. The thread is within a micron of the true one, and the wheel's flanks are within about
0.003 module. The facets of an STL file stay within about 0.01 mm of them. Neither gear has one flat outline for a DXF
file, and a `no-dxf` note says so.

The worm and the wheel, with the same flat facets that you print, are turned in three dimensions until the next tooth
has taken the first one's place. That gives the play, the transmission error, the contact ratio and the tip clearance.
The report's window says how far the two axes may come together or move apart.
"""
