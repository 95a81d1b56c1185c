"""A small writer for each file format. Each is given only a part's `Shape`.

The usual way to make a solid is to join and cut simpler ones, by operations that are called booleans. They are slow,
so geartrain writes a part's faces directly whenever it can. It can if the part's upright outlines never cross:
wherever two of them share a height, if only at a face, one must lie inside the other or apart from it, by at least
0.01 mm. Beside teeth, that margin grows by up to ε/2. Helical teeth count as the whole band from root to tip.

These are written directly: bores, bearing pockets, spokes' windows and a first-layer relief; blind, counterbored and
nut-pocketed holes; a ring's teeth, of any helix; bevels, worms and their wheels, with a bore, a hub or a neck; and
posts, bosses and gears that stand within a face, or overhang it all round.

These need booleans, and take several times longer: sideways holes; holes that cross each other or notch a rim; a
frame's walls and ribs; and a hub, a disc or a gear whose edge runs through the teeth next to it.

If only holes cross, the rest of the part is still written directly, and just those holes are cut. `assembly` builds
each distinct solid once more, in one process.
"""
