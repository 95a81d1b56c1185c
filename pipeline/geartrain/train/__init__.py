"""The graph of bodies and meshes: speeds, torques, phases, and where each axis stands.

Stages stand on each other in the order of the list, with a `gap` between them. That holds whichever way the drive runs,
so `from` may name a later stage. To join an arbor's two gears, the smaller one is made longer, so that it reaches
across the gap and through any stages between. If its end would then rub on the larger gear's mate, both gears are made
longer instead, and meet in the middle of the gap.

If an arbor has a hub, it stands on the smaller gear. On the input and the output, it points away from the train. A wide
hub could reach over the teeth of the mating gear, so its own gear is then made one `gap` longer to lift it clear.

A part prints without support when its gears get smaller from one end to the other, so in its file it lies with its
largest gear down. The one exception is a single gear with a hub wider than itself, which lies on its hub. Some parts go
into the machine the other way up, and their `placement` in the report says so.

An arbor with a bore has a shaft. Arbors on one axis share that shaft, and since they turn at different speeds, only one
of them may grip it. With an odd number of folded stages, the input and the output each get a shaft of their own. With
an even number, the output comes back to the input's shaft and cannot grip it. It must then be a tube round that shaft,
or the drive must be taken from its teeth or its hub.

The usual collision is a large wheel followed by a small stage, whose shaft passes through that wheel. The check takes
each gear and hub as the whole disc that it covers when it turns, and each shaft as running the full height of its box.

Without an `angle`, the first branch from an arbor runs straight on. Each later branch takes the direction that is
farthest from those already used, and the stages that follow it keep that direction.

Each idler is a part of its own, named after its stage: `feed-idler`, or `feed-idler-1`, `feed-idler-2` and so on. With
one `angle` or none, the gears stand in a straight line. If `idler` gives no bore but the stage's arbor has one, the
idler gets a round bore of the same size. Where that would leave too little plastic round the hole, it gets the largest
usual size that fits.

Cycloids and involutes can have any number of idlers. A cycloid is shaped for its mate, and an idler has two. So those
two gears are drawn with one generating circle, which fits the smaller of them. Each root is cut to clear the taller of
its mates.

A stage's `center_distance` fits its gears to shafts that already exist. What is changed to reach it depends on the
stage:

- With no tooth size, the module is chosen.
- With involute teeth, the profile shift is. A shift that the spec gives stays, and so does a bought gear; the other
  gear takes the rest. If it gives none and the shafts are too far apart, the pinion takes the first 0.5 of the shift.
  If they are too close, the wheel does. The two share what is left.
- With other teeth, or with both shifts given, the `spread` moves the shafts and leaves the teeth as they are.
- Idlers swing out to the left until the driver and the driven gear are that far apart.

A distance at which the teeth would jam or run roughly is refused, with the nearest one that works. If the tooth size
came from `defaults` and cannot reach, the distance sets the module instead, and a note says so.
"""
