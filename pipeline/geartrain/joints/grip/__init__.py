"""How a part holds on to what turns it: a flat, a key, a hexagon or a set screw on a shaft, or a plug in a socket.

Most arbors only spin on their shafts. Torque passes between an arbor and its shaft in four places: at the input, at the
output, at an end with a `torque`, and on a shaft that runs into an angle box. Each kind of grip holds this torque:

- One or two flats, a square or a hexagon hold n σ L w² / 12, for n faces of width w that are engaged over L. The
  pressure rises from the middle of each face to one edge, and friction is left out. A motor's flat counts only where it
  reaches into the bore.
- A key that stands h out of a shaft of diameter d holds σ h L d / 2, under an even pressure. A DIN 6885 A key has round
  ends, so L is its length less its width, as strokeforge.tech's page on that standard has it. The steel key's own shear
  is checked too.
- A set screw holds μ P d, and on a flat also P × a quarter of the screw's diameter. It presses with the force P that
  the plastic allows, and rubs at its tip and at the far wall. Creep will lower P.
- A flange holds n R σ d e / 4, for n screws of diameter d that are sunk by e at a radius R. Each screw is a rigid peg,
  whose peak pressure is four times the mean. Friction from clamping is left out.
- A round bore alone holds nothing. Glue, a press fit, and nuts on a threaded rod are not counted.

An arbor with no bore is not rated, because the user couples it in a way of their own. Where a shaped bore also has a
set screw, the better of the two counts, and they are not added.

The force P of a set screw is limited by what holds its thread. In a plain hole or an insert, P is the force that
shears half of the cylinder of plastic round the thread or the knurl, at τ. A nut either crushes the wall behind it at
σ, or punches it out at τ.

The faces of a shaft, and a set screw, also push the hub's wall outward and could burst it. That force is spread into
a pressure. For a wall with an outer radius R and an inner radius r, Lamé's formula for a thick ring limits that
pressure to σ (R² − r²) / (R² + r²).

A plug is a printed hexagon in a socket, which joins a sun, a quill or a disc to the next part. It is rated as a
hexagonal shaft is, with the bursting of the socket's wall, and of its own wall if it is hollow.
"""
