"""The kind `cycloidal-drive`: lobed discs on an eccentric, which roll inside a ring of pins.

The input turns the quill, a printed shaft with six flats and a steel core. Each disc rides on a ball bearing round a
cam, which is an off-center sleeve on that quill. The output's pins stand through wide holes in the discs, between two
plates: the cage below and the cover above. Start reading at stage.py.

Imagine holding the disc still while the ring moves round it. The center of every pin then travels along the same wavy
curve, which is called an epitrochoid. The disc's edge lies inside that curve by a pin's radius plus half of
`backlash`. So every pin has the same gap, on either side, at every moment.

The eccentricity is how far the disc stands off the drive's axis. To let the disc wobble, an output hole is wider than
its pin or roller by twice the eccentricity, plus `backlash` and the printer's `hole_allowance`.

More eccentricity makes the lobes deeper, until the curve crosses itself in loops. That happens at the looping
eccentricity, which is `pin_circle` / 2 / `pins`. The rules for the sizes that a spec leaves out follow common designs,
and are assumptions:

- `eccentricity` is 0.75 of the looping one, or down to 0.5 if the given pins need that. It is refused under 0.2 of the
  looping one, under `backlash`, or over 0.95 of the looping one.
- `pin_diameter` is a size that can be printed or bought, up to 0.45 of the distance between two pins. Pins are refused
  if they touch each other, or if they undercut the lobes, which leaves an edge where a curve should be.
- `disc_bearing` is the strongest in the catalogue that leaves room for the holes. One is refused if it does not fit
  round the thinnest quill and the eccentricity.
- `output_pins` are six dowels, midway between the bearing and the lobes, as thick as they can be while enough plastic
  is left round their holes. Holes are refused within 0.8 mm of the lobes, the bearing or each other.

Below, T is the torque on one disc, z its number of lobes, e the eccentricity, and R the radius of the ring's pin
circle. K = e (z + 1) / R says how steep the lobes are, and σ is the allowable stress.

Discs share the load unequally. They take the mesh load factors of planets, so one of two discs is rated for 58% of the
load, and one of three for 41%. Each disc in turn is tried as that one.

Pins share unequally too. With no play, half of them carry load, each in proportion to its lever. The most on a ring
pin is then 4 T / (K z R), and the most on one of n output pins at a radius r is 4 T / (n r). With `backlash`, the
disc must first cross a gap, and only the pins with the longest levers are reached. The pin that is pressed hardest is
assumed to give way by 1% of its diameter, which is about what PLA does as it starts to dent. At the default backlash,
a ring pin then carries about 1.8 times as much in a drive with 21 pins of 4 mm on a circle of 64 mm, and one output
pin may carry all of a disc's torque. The errors of a print are not counted.

Friction multiplies the forces. A lobe is a shallow wedge, so friction does more than waste power: it raises the force
on the pins. The forces on each disc are therefore balanced with the friction at every contact included. The contacts
are the ring's pins, the output's pins, and the ball bearings. A roller lowers the friction by the ratio of its bore
to its outside. A bought one is assumed to add 0.01 for rolling on plastic, and a dry bush to have a friction of 0.2
on its pin. The forces on the bearings are means over a cycle, so their ripple is left out, which is optimistic for a
drive with very few pins. A stage that states its `efficiency` has all its friction scaled to match.

Where K is no greater than about the coefficient of friction, the wedge locks, and the drive is given the least
efficiency of 0.1%. Such a drive is unlikely to turn under load without grease. The same balance, with the friction
reversed, says whether it drives back. What stops that is the friction at the output's pins.

Each mode is rated by its own model:

- `flank pressure`: Hertz's pressure between a lobe and a ring pin, where it is worst.
- `lobe shear`: The mean shear on the chord through the contact, limited to σ / √3.
- `pin bending` of a printed ring pin: A rib on the wall, bent and sheared, and limited to σ. The notch is left out.
- `pin bending` and `pin seat` of a bought ring pin: As a planet's pin, between the ring's lip and its cap. A groove in
  the wall gets no credit, and a screw's thread is taken to be smooth where the lobes press it.
- `pin bending` and `pin seat` of an output pin: As a lantern's pin. All the torque leaves through the output, so each
  pin is a cantilever from there, and the cage only joins their far ends. A printed pin is limited to the allowable
  across the layers.
- `hole pressure`: Hertz's pressure between an output pin, or its roller, and the hole in a disc.
- `bore pressure`, `bore heating`: That hole, or the roller's bore, as a plain bore as long as one disc is thick. Only
  its mean load heats it.
- `web`: The plastic between two holes, under an output pin, and that between a hole and the lobes, under a ring pin.
  Each is a beam that widens from its waist. A force F stresses a waist of width w to 4 F √(2 w / κ) / (π w² × face),
  where κ is the sum of its edges' curvatures. The first kind also carries the bearing's load, as a spoke does.
- `ball bearing`: A disc's bearing, and the two on the quill, by their static ratings.
- `journal pressure`: The plastic inside each of those bearings, and each cam on the quill, limited to the pressure of a
  plain bore.
- `core bending`: The quill between its two bearings. Its steel core and its plastic share the moment by their
  stiffness. The cams do not stiffen it.
- `roller`: The ball bearings under one disc on one pin, by their static ratings; or a bush, by the pressure that brass
  takes.
- `plug`: The quill's hexagon in a cam.
- `rim`: The ring, as a beam that is built in at two screws, with the forces of all the pins that one disc presses taken
  as one.

The forces that are left over at the quill's foot and at the discs go on to the input's shaft and to the output's
bearing, which are rated as in any other stage.

The unbalance is what shakes the drive. It comes from each disc, its cam and its bearing, which go round at a radius
e. With a mass m and a speed of ω radians a second, one disc gives a force of m e ω². Two or three cancel that force,
but they lie in different planes, and so leave a couple, a pair of opposite forces that rocks the drive. The parts are
taken as printed solid, and a bearing is assumed to be two thirds steel. The unbalance is not added to the loads.
"""
