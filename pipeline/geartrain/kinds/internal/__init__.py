"""The kind `internal`: a pinion that runs inside a ring, on an axis of its own.

The ring is a part of its own, `NAME-ring` for a stage `NAME`. It is screwed to a disc called the web, which belongs to
the stage's arbor, the printed part that turns with the output shaft. The two are separate because, once that arbor has
a hub or another gear, they could not be printed in one piece without support.

The web lies over the pinion and keeps it in place. It also blocks the pinion's shaft, which therefore cannot reach
the far plate of the box. The near plate holds that shaft alone: in two ball bearings if it turns, and otherwise in
one long plain hole.

The ring's own shaft reaches both plates if there is room for it beside the pinion's arbor. Otherwise it too is held
at one end. Such shafts bend more, and the load estimate allows for that. If the ring's arbor ends in a flange, or
drives a stage in a round housing, a shaft that cannot pass the pinion would reach neither plate. It is then left out,
and the arbor runs on its hub in the top. So wide a hub would rub hard, so it gets a ball bearing.

The ring is wider than a wheel with as many teeth. The shafts of the stages before and after it must pass outside it,
or the build fails with a `collision`.
"""
