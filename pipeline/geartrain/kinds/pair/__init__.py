"""The kind `pair`: a pinion and a wheel on parallel axes, with any number of idlers between them.

stage.py cuts the row and places its axes. The rest of this is about a lantern pinion, a cage of bought pins, which
lantern.py makes.

Without `pin_diameter`, the pin is the thickest usual size of wire or dowel up to 1.25 modules. But a thick pin leaves
room for only a thin tooth on the wheel, and a thin tooth lets go of its pin sooner. So a thinner pin, down to 0.65
module, is taken where that brings the contact ratio up to 1.1. The sizes are 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2,
2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25 and 30 mm.

You may give any diameter from 0.3 mm up to that at which the contact ratio falls to 1, or the wheel's tooth to half a
module. Any other is refused, with the range that works.

A lantern has three pieces:

- The end is a disc on the lantern's arbor, printed with that arbor's other gears and its hub. It has a blind hole, the
  seat, for each pin.
- The cap is a printed part of its own, `NAME-cap` for a stage `NAME`. It has the same seats, and a hole in which the
  shaft turns freely.
- The pins are pressed into the end until they reach the bottom of their seats. The cap is pressed on after them.

A seat is two diameters deep, and at least 2.5 mm. It is drawn at the pin's size plus `printer.hole_allowance`, and
only its grip holds the cap on. Try one pin first: open up a tight seat with a drill of the pin's size, and use glue
in a loose one.

The wheel runs between the end and the cap, with 0.5 mm and the frame's `end_play` on each side. So a wheel and its
lantern cannot pass each other along their axes, and the steps of assembly lower them into the box together. In a
train of lanterns, all the arbors go in at once.

The shaft runs on through the middle of the cage, where it must clear the wheel's tips. In the report, a lantern's
`root_radius` is the room that is left for it.

No plastic runs through the cage, so a lantern is always at one end of its arbor, with the cap outermost. It faces up
or down to suit, in a line, a folded or a compact layout.

- A hub stands on the side away from the cap. An arbor with a lantern at each end has no hub.
- A wheel with an end on one face and a hub on the other could not be printed flat. The pins are then longer, and are
  seated in the wheel itself. The same is done where a `z` brings the wheel too near for an end.
- A wheel that runs in a cage and shares its arbor with another gear too wide to pass the cage is joined to that gear
  by a neck. The arbor then needs support, and gets an `overhang` warning.

The wheel of a lantern is rated as any other, in bending and on its flanks, with steel as its mate for Hertz's
pressure and for friction. The pins share the load by the stiffness of the wheel's teeth alone.

The pin that carries most is loaded at the middle of the wheel's face. It is built into its arbor at one end. At the
other it is propped by the cap, which in turn rests on all the pins, each of them a cantilever. It may reach the
allowable stress of mild steel, so hard wire has more in hand.

For the seat, the pin is taken to be rigid. Under a force F and a moment M, a seat of diameter d and depth l has a
pressure of (4 F + 6 M / l) / (d l) at its mouth, which may reach the allowable stress. No more than two diameters of
depth count. These models are assumptions.
"""
