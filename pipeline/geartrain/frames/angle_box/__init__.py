"""The angle box: the frame of one stage that turns a corner.

Each gear grips a steel shaft with a set screw, so it gets a hub if you give it none. A bevel gear is printed on its
back. Its hub therefore stands on its front where there is room, and is otherwise made as wide as that back.

The shafts of a worm, of its wheel and of a driven bevel up to 90° are each held in two opposite walls. Beyond a motor's
short shaft, a pin reaches the far wall. The shaft of a driving bevel, and of a driven one beyond 90°, is held in one
thick wall, with two bearings and a collar, or else by the motor itself.

Use `bearings` if you can. Without them, a shaft that is held by only one wall tilts in its hole, which adds much
friction and play. An output with side loads always gets them, and with no `bore` its shaft is made thick enough.

A worm pushes hard along its shaft, and a motor's own bearings can take little of that. So a worm that sits straight
on a motor carries only a small load. Put a pair of gears between the two, and the case takes the thrust instead.

If a gear has a keyway, its key goes into the case with it, and the shaft is pushed in afterward. The slot in that
shaft must therefore run right out to its end. The two gears cannot have ball bearings in their own bores.

A `flange` on the driven gear is a part of its own, `NAME-flange`. It is pushed onto the end of the shaft outside the
wall, and has its own set screw. So the shaft's hold still limits the torque.

A box or a round housing is screwed to the case's wall, and one steel shaft runs through both. The gear in the angle
box is then a part of its own, named after its stage, as in `NAME-pinion`, `NAME-wheel` or `NAME-worm`. Both parts on
that shaft get set screws, and the shaft runs in ball bearings in the case. With no `bore`, one is chosen. If the
frames before and after the corner would hit each other, the case is made longer. Without a frame, the gears and
shafts stand in the same way. The torque passes through the hub of the other run's arbor, along the shared shaft, and
through the hub of the bevel or the worm, and each of those is rated.

The two gears are laid into the open case in mesh, with their spacers, and the shafts are pushed in through the walls.
The set screws are tightened from above, and the cover goes on last. Put grease on a worm before you close it.

The screws that hold an angle box on a round housing go up through the ears of the housing's lid. They are put into
the lid before it goes on, and are tightened once the angle box is there.

A shaft in three or more seats shares its load among them as springs would, and so does a motor with the pin that
props its worm. The shaft's own bending does not enter that share.

The gears part as the shafts bend, as they tilt in plain seats, and as bevels slide back by half of the `end_play`.
For bevels all of this is measured square to their cones. The screws that join an angle box to another frame or to a
motor's plate are rated as any group of screws is.
"""
