"""The kind `belt`: a toothed belt round two pulleys, which turn the same way.

A loop of length L lies taut at the center distance C for which
L = 2√(C² − (R − r)²) + π(R + r) + 2(R − r) asin((R − r) / C), where r and R are the pitch radii. So `belt_teeth`
decides the distance, and a loop so short that the flanges would touch is refused.

With `center_distance` instead, the stage gets the nearest loop that is sold, and the note `axis-moved` says how far
that moves its axis. With neither, it gets the shortest loop that is sold and meets three needs. It keeps six teeth in
mesh, it leaves room for the idler, and it lets each shaft pass the gears on the other. Write that loop into the spec
once you have bought it, so that it stays.

Each groove of a printed pulley is the belt's own tooth, made wider by `backlash` and deeper by half of that. The pulley
has a flange on each side, half a millimetre from the belt. A flange widens in steps of 0.4 mm for each 0.5 mm of
height, so it prints without support. A pulley is a gear like any other on its arbor: it can have a hub and spokes, and
can share one part with a gear or another pulley. It can also be made alone, as a loose gear of the kind `pulley`.

A `bought` pulley is metal, and its own set screws fix it to its shaft. If it shares an arbor with a printed gear, the
two stand side by side on one shaft, and the printed one gets a set screw unless its bore has a flat. A bought pulley
cannot have a bearing or a `flange`, and cannot be part of a carrier, a sun, a ring's web or a lantern. Makers' hubs
and flanges differ, so compare yours with the report's.

A belt cannot be stretched over a flange. So you lay it round its pulleys first, and lower them into the box together.
A pulley that stands out of a round housing is in the box already, so it has no upper flange, and its belt slides on.

The frame gives each belt an idler: ball bearings on a screw, which roll on the belt's back. The screw slides in a
slot in the top or the base, and you tighten its nut from outside when the box is closed. As drawn, the idler just
touches the belt. Its slot aims to take up 0.75% of the belt's length, which is an assumption for a print that has
shrunk and a belt that has run in. If no place takes up even 0.3%, you get the warning `no-tensioner`. Nothing makes
up for a box that is printed too long, so check its size before you force a belt.

The last step of assembly gives the tension for each run, and a way to try it: the middle of a run with the tension T
gives by 1/64 of its length under a push of T / 16. A belt pulls on its shafts even at rest, so those that turn get ball
bearings whether or not the frame asks for them.
"""
