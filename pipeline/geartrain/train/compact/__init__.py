"""The search for heights and directions that pack a train into a small box. `runs.py` is the way in.

The search looks for the box with the least volume. Its floor is the rectangle round the gears, with 6 mm more on each
side, and its height is the train's, with 10 mm more for the plates. The result is larger than a straight line of gears
only where that is needed to keep a rule, or to fit the bed or `fits_in`. Each of these drawbacks counts as extra
volume:

- A floor that does not fit `printer.bed` with 12 mm on each side, since the plates could not be printed.
- A box that does not fit `fits_in`.
- A height over 20 diameters of the thinnest shaft. Shafts run the whole height, and long ones sag.
- A gear that runs on. It wastes plastic, and a long pinion twists.
- A shared shaft, which may need a loose spacer.
- A long, narrow floor, since a strip is a poor box.

Each gear counts as the disc that it would sweep with no backlash. These rules hold with or without a `frame`:

- Shafts: Each shaft reserves a column of space through the whole height, whose radius is the shaft's plus 0.3 mm plus
  `frame.spacer_wall`. Gears and hubs keep 0.8 mm from other columns.
- Gears and hubs: They keep 1 mm apart sideways, or a `gap` apart in height. A hub with a set screw keeps 1 mm more.
- The input: Its lowest face is the lowest in the train, and its lowest stage is at `z: 0` unless heights are pinned.
- Sharing: The input and the outputs have shafts of their own, unless `runs_on` says otherwise. Other arbors may share
  a shaft if their bores are the same size and at most one of them grips it.
- A motor: Other columns keep 1.5 mm from its boss, and there must be a way to turn the motor so that they keep 3.5 mm
  from each of its screws.
- Tubes and flanges: The hub points up, and nothing lies above it or within 4.5 mm of that. The hub of any other
  single gear points up too, but for the input's.
- Bearings: With `frame.bearings`, the bosses of shafts that turn keep clear of each other and of other columns.
- Belts: No shaft or gear stands in a belt's way. With a `frame`, an idler can reach it from one of the plates.
- Assembly: The arbors can be lowered in from above, one at a time.
- Printing: The gears of an arbor get smaller from one end to the other.

Where the stages, or the positions that the spec pins, leave no way to keep every rule, the search breaks as few as
it can, and avoids collisions first. If it cannot do better than `layout: line`, the train stands in a line, and the
checks explain any collision.

These are its limits:

- A chain of 2:1 needs at least three levels, since each pinion overlaps the wheel before its own.
- A chain whose gears are all nearly one size can only climb, with each stage above the last, because a gear that ran
  on would meet its neighbour's.
- Three gears of nearly one size on an arbor trap the middle one's mate between the outer two, in any layout. Those
  two arbors must go in together.
- A stage with a lantern is given the whole height of its cage, also round its wheel.
- The search tries angles in steps of 10°, and also the one that folds straight back on an angle that the spec gives. It
  steps heights by 0.5 mm.
- The stages between a tube and the arbor that it runs on keep the shape that they have in a line, and are turned as
  one. So are a stage's idlers. Give angles to bend them.
- A train stays in a line if one stage and the arbors that it joins have over 64 gears and hubs. So does a box
  with a ring in it.
- Longer trains get a narrower search. One core takes about 0.5 s for 15 stages, 1 to 2 s for 30, and 7 to 25 s for
  500.
"""
