"""The guide that a rack slides in, which is a part of its box.

With a `frame`, the rack runs through the last box and out of both its sides. The guide is printed as part of the two
plates:

- The rack lies on beds, which stand on the base, with a gap of 0.2 mm as drawn.
- A fence on the top stands behind the rack, and takes the force that parts the teeth. Its gap is half of
  `hole_allowance`.
- Caps on the top keep the rack down, with a gap of 0.2 mm.
- Tongues on the caps run in a groove in the rack, and keep it off the pinion. Their gap is 0.2 mm more than the
  fence's.

The groove ends 1 mm past each end of the stroke, so the rack cannot run out. These stops are small and are not rated,
so run the motor to its end position gently, or let a switch stop it. Grease the groove and the back: dry, the guide
takes about a seventh of the power, and more with helical teeth.

In a box, the rack has a tail with no teeth at each end, with two mounting holes. The tails are long enough that the
load's screws never reach the box, so the frame costs no stroke. The posts move out of the rack's way, and closed
`walls` get a window for it. The guide holds only the rack. A load that could sag or swing needs a rail of its own.

A straight rack is lowered onto its beds. A slanted one goes in together with its pinion, or is fed in from one end
while you turn the input. The report's steps say which.
"""
