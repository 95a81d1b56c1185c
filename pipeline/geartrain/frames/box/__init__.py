"""The box: two plates on posts, for stages on parallel axes. Start with layout.py.

The steel shafts run from plate to plate. On them sit the arbors, which are the printed parts that carry the gears. A
boss is a round pillar on a plate, with a hole for a shaft. The box has these parts:

- `frame-base`: A plate with its posts, its walls if it has any, and a boss under each shaft's lowest arbor. It runs
  on at both ends as feet, with four holes for M4 screws.
- `frame-top`: A plate with a boss over each shaft's highest arbor. A short peg on each post lines it up.
- `frame-stand-1`, `frame-stand-2`: Two stands that are screwed under the feet, if a motor or a housing hangs under
  the base. They have four holes for M4 screws. Leave them off to mount the box on a bracket or over a hole.
- `frame-spacer-…`: A short tube that keeps an arbor at its height where no boss can reach: between two arbors on one
  shaft, beside a ball bearing, or over a motor's wide boss. One that a slicer would take for a part in inches has a
  wider half, which faces away from the bearing. A gap of up to 2 mm is filled with bought washers instead.

The narrow end of a boss keeps the arbor at its height, and leaves it `end_play` of room to slide. A tall boss gets
two ribs, as high up as the gears round it allow, so a long shaft is free to bend only near its arbors. Both plates
are printed on their outer faces, and need no support. In a compact layout, the spacer between two arbors is printed
as part of one of them where it can be.

Posts stand at the corners, and at most 220 mm apart. The top's screws cut their own thread in them, to a depth of 2.5
times the screw's diameter. With `screws: {size: M3, mount: insert}` they go into heat-set inserts, and with `mount:
nut` into nuts that are pushed up into the posts from below. Every screw is of a length that is sold, and ends short
of the underside. Posts are made wide enough for their inserts, unless you give `post_diameter`.

An arbor with a round bore spins on a shaft that stands still. An arbor with a flat, a key or a set screw turns its
shaft with it. A shaft that does not leave the box ends in two holes that do not go right through the plates, and is
cut to a whole number of millimetres.

An arbor that is given no `bore` gets a shaft of about three and a half modules, or a thinner one if its gears are
small. That of the input or of an end has a flat. The report's `arbors` and its list to buy say what was chosen.

A shaft that would run through a wheel or a ring under its own gears ends short of that, and the top holds it alone. A
lone gear on such a shaft gets a hub with a set screw, so that it cannot slide down onto that wheel. Nothing but that
wheel's face is then under its arbor, so give the arbor a `set_screw` if it has any thrust.

The input's shaft stands 15 mm out of the base, and the shaft of the output, or of any other end of the train, stands
15 mm out of the top. A set screw keeps such a shaft from sliding out. If it has none, it gets a bought collar, which
is trapped inside the box.

`bearings: auto` presses a ball bearing into each plate for every shaft that turns. It looks for bearings of the
shaft's size whose static rating is at least twice the stated load. Among those it prefers the commonly sold ones, and
then takes the smallest. One whose boss has room beside the motor and the other shafts comes before all of these.
`bearings: 608` uses that size wherever it fits, and chooses for the other shafts. A hexagonal shaft, or one of a size
that no bearing has, runs in the plastic, with the warning `no-bearing`.

An output with side loads always has a ball bearing on each side of its gear, and with no `bore` its shaft is made thick
enough. Three other sorts of arbor get ball bearings even without `bearings`, as a plain hole would take about a third
of their power. One is an arbor that passes from one frame into the next. Another has a turning shaft that a belt pulls
on. The third has a turning shaft that one plate holds alone, and gets two.

Name a motor as the input's bore, and it is mounted under the base, with screws from inside the box. It is turned so
that its screws miss the other shafts. The screws go as deep as the motor's holes allow, less 0.5 mm, and their heads
are sunk where that gives a length that is sold.

A bore with a flat can only slide down as far as the flat goes, so the base stands low enough for that. The shaft must
then reach through two thirds of the pinion's face, and past any set screw; otherwise there is a `motor-shaft`
warning. A pinion that stands too high for that, and has no hub, is given a sleeve that reaches down to the shaft.
Real motors vary, so measure yours, and give what differs: `bore: {motor: {like: nema17, shaft_length: 20}}`.

Other arbors may spin on the motor's axis, above the input. If the motor's shaft ends short of them, a steel pin comes
down from the top to hold them. That cannot be done under a tube, which is open above, so any arbor there that the
shaft does not reach gets a `not-held` warning.

A `flange` takes the place of its arbor's hub. Unless you give a `hub`, it is as wide as the screws need, rounded up
to a multiple of 5 mm so that a thin ball bearing fits round it. It turns in a hole in the top, and in such a bearing
if the frame has `bearings`. Its face stands 1 mm above the top's screws, so that your load clears them.

The bore is closed at the flange's end, which holds the shaft in. The gear must be wider than the flange, since the
top holds the arbor down by the gear's face. The screws in the list to buy suit a load whose plate is 4 mm thick.

`magnet: {}` in any flange sinks a seat in its middle for an encoder's magnet, which is glued in flush. Its default
size of 6 × 2.5 mm is the one that NopSCADlib lists for such an encoder. You mount the encoder's board over it
yourself.

The report's steps come from the model, and each is proved to be possible. They follow one plan:

1. On the bench, press the bearings, nuts and inserts into the arbors and the plates.
2. Fix each arbor that grips its shaft to that shaft, with its collar if it has one.
3. Screw the motor and the stands to the base, and stand the other shafts in their holes.
4. Lower the arbors and spacers in from above, the lowest first. A helical gear is turned as it goes in. Herringbone
   gears cannot slide into mesh, so they are meshed in the hand and go in together.
5. Put on the top, and screw it down.
"""
