"""The kinds `planetary` and `split-ring`: planets on a carrier, between a sun and one ring or two.

Such a stage is called a set. plan.py says how its parts are arranged, and stage.py is where the work begins. Below,
`NAME` stands for the stage's name, and σ for the allowable stress.

The planets, `NAME-planet-1` and so on, run between the two plates of the carrier. The cage, `NAME-cage`, is the plate
on the sun's side. It has a post between every two planets, and a small boss under each planet. The cover is screwed to
the posts. It is the output arbor `NAME` itself, unless the ring turns or the carrier drives.

If the ring turns, it is screwed to a disc, its web, which takes the drive to the middle. If the sun is held, it is made
hollow, and the carrier's drive passes through it as a printed hexagonal rod, the quill. That is thin, so give such a
stage a large sun.

The planets must exactly fill the space between the sun and the ring. With the default cycloid teeth, that means ring
= sun + 2 × planet. Involute teeth may miss that by a tooth or two, and geartrain then chooses profile shifts that
make the gears fit. An involute sun or planet of 11 teeth or fewer would be badly undercut, so it is shifted by 0.3
module unless you give a `profile_shift`.

A planet can go in only where its teeth line up with both the sun's and the ring's. The number of such places round
the axis is the sun's teeth plus the ring's. If the number of `planets` divides that sum, they stand evenly. If not,
each takes the nearest place, and a note gives their angles. With a sun of 10, planets of 19 and a ring of 48, three
planets stand at 0°, 117.931° and 242.069°.

A stepped planet is two gears in one piece, whose teeth line up differently all the way round. Such a planet meshes only
when it is turned to the correct angle as it goes in, so one face has a wedge sunk into it, the pointer, which must be
aimed straight away from the middle. With some counts each planet also needs its own angle between its two gears. They
are then different parts, numbered by dots across from the pointer, and a dot in the cage shows where the first one
goes. The report's steps say all this where it applies.

Where the two gears are nearly the same size, a thin collar lies between them, so that the upper one has something to
be printed on.

Slanted teeth cannot be pushed straight into mesh. They must be turned as they go in, like a screw. So each stage is put
together on the bench with its sun already inside. That sun is then a part of its own, `NAME-sun`, with a hexagon that
plugs into the arbor before it. Only the sun on a motor's shaft needs no such plug.

A herringbone cannot be slid into its ring at all. The ring is therefore split at the point of the V, into `NAME-ring`
and `NAME-ring-2`, and each half is twisted on from its own side. A stepped planet's first gear would block one half,
unless it is much the smaller of the two, so such a set is refused, as is every split-ring set with a herringbone. A
plain helix works.

With `carrier: false`, the planets of a split-ring set float. It is then lighter and has no pins to buy, but it is much
weaker. The two rings try to tip each planet, and only the ends of its teeth resist that. A planet's three rows of teeth
are assumed to share the couple by the cubes of their lengths, and the mode is `tooth ends`. The rings also wedge the
planets into the sun, which adds friction.

Planets share the load unequally, because no set is made perfectly. So the teeth, the bore and the pin of one planet are
rated for the heaviest share, which is the mean share times a mesh load factor. For 2 to 8 planets the factors are 1.16,
1.23, 1.32, 1.35, 1.38, 1.47 and 1.52, and each planet more adds 0.09. They are an assumption for inaccurate gears.
ANSI/AGMA 6123 has such a table, which was not seen. Planets that stand unevenly take the most nearly equal shares whose
forces on the sun cancel, and the factor multiplies the largest of those.

When one planet pushes harder than the rest, their forces no longer cancel. With n planets and a factor K, a share of
(K − 1) / (n − 1) is left over. It pushes sideways on the sun, the ring and the carrier, and their shafts, bores,
seats and screws are rated for it. It counts in neither the efficiency nor the heat, because it is only a peak, and a
member with some play settles in the middle. A plain journal that carries nothing but a set therefore loses nothing
here, which is optimistic. Two planets that are not quite opposite each other do leave a force that rubs.

A planet's teeth may be bent both ways, by the sun on one flank and by a ring on the other. Their allowable stress is
then 0.7 σ, which is the usual assumption. Where the lesser of the two forces is only a share q of the greater, as in
a split-ring set, Goodman's rule for a load that reverses gives σ / (1 + q × 0.3 / 0.7). A gear that has one mate in
its plane keeps σ. So does one that both mates push on the same flank, as in a split-ring set that turns backward.
"""
