"""The round housing of a run of coaxial stages: a floor, a wall that the held members make, and a lid.

It has these parts:

- `frame-floor`: The plate that the motor is screwed to, or that the input's shaft runs in.
- `NAME-ring`, for each stage: The stage's fixed ring, which is a length of the wall. If the sun or the carrier is
  held instead, that length is `NAME-anchor` or `NAME-cage`.
- `frame-step-1`, and so on: A flat ring between two stages of very different widths, so that each is only as wide as
  it needs to be.
- `frame-lid`: The plate that the output runs in. Under side loads it is one print with the last ring, where that ring
  can go on last.
- `frame-retainer`: The ring that clamps a flange in the lid.

The wall is thin, with a lug for each screw, and the floor and the lid are hollowed between their rims and their
bosses. One circle of screws clamps as much of the stack as the longest screw can. A taller stack has a second circle
between those of the first. A short spigot round each screw lines two parts up, provided that one of their two faces
is on top as it is printed.

With `feet`, the lid runs on as a square with four holes for M4 screws, or for M5 if the frame's `screws` are that
large. With `feet: false` it stays round, and has a circle of holes in which your own screws cut their threads.

Between two stages there is no shaft and no bearing. The carrier of one is printed with the sun of the next, and only
its planets keep it centered. It can therefore settle where they share the load. A `bore` or a `hub` would have no use
on that part, so it is left out if you give one.

Its two ends depend on what the spec gives:

- A motor as the input's `bore`: The motor is screwed under the floor, from inside. The sun runs on down its shaft, to
  grip all of the flat. A set screw is tightened through a hole in the side.
- An outrunner as the input's `bore`: The sun has a foot that is bolted to the bell. The motor stands on the floor,
  between posts that let air through. A hole under it leaves room for an encoder on its shaft.
- Any other input `bore`: A steel shaft that stands 15 mm out of the floor.
- A `flange` on the output: A printed hub that runs in the lid, with a circle of screws for the load. A `bore` is then
  a hole right through it, for cables, where the stage leaves room for one.
- A `bore` on the output: A steel shaft that stands 15 mm out of the lid.
- Neither, on the output: A flange with six screws, in a size that suits the stage.

A steel shaft is held in a hub by a set screw. If you give no hub, or one that is too small, geartrain makes one that
fits. With `bearings`, the shaft runs in two ball bearings, and a flange in one or two thin ones. Without, both run in
the plastic. A flange carries much more torque than a shaft can take from a plastic hub.

Under side loads, a flange runs in a pair of thin bearings, on the two sides of a rib in the lid. The flange's shoulder
presses on one, and the retainer on the other. With no side load, one bearing is clamped in the same way. A flange that
is wider than any bearing in the catalogue runs on two rows of bought steel balls, in printed grooves. A steel shaft
under side loads runs in two bearings in the lid, between its hub and a collar.

Where a housing meets a box, one printed part takes the drive from one to the other. Where a box drives a housing, the
box's last wheel has a hub that passes through the top of the box, and the sun is printed on that hub. Where a housing
drives a box, the last carrier has a hub that passes through the lid, with the next pinion on it. Either hub runs in a
ball bearing. A herringbone pinion must go in together with its mate, so it is a part of its own, `NAME-pinion`, on a
hexagon. Give that coaxial stage a `bore`, and a pin from the top of the box steadies the pinion's far end.
"""
