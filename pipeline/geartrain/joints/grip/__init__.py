"""How a part holds on to what turns it: a flat, a key, a hexagon or a set screw on a shaft, or a plug in a socket.

Most arbors only spin on their shafts. Torque passes between an arbor and its shaft in four places: at the input, at
the output, at an end with a `torque`, and on a shaft that runs into an angle box. The list gives the torque that each
kind of grip holds there.

An arbor with no bore is not rated, because you couple it in a way of your own. Where a shaped bore also has a set
screw, the better of the two counts, and they are not added.

- Flat, two flats, hexagon. Torque: n σ L w² / 12, for n faces of width w, engaged over L. Assumptions: The pressure
  rises from the middle of each face to one edge. Friction is left out. A motor's flat counts only where it reaches
  into the bore.
- Key. Torque: σ h L d / 2, for a key that stands h out of a shaft of diameter d. Assumptions: A DIN 6885 A key has
  round ends, so L is its length less its width, as strokeforge.tech's page on that standard has it. The pressure is
  even. The steel key's own shear is checked too.
- Set screw. Torque: μ P d, and on a flat also P × a quarter of the screw's diameter. Assumptions: The screw presses
  with the force P that the plastic allows, and rubs at its tip and at the far wall. Creep will lower P.
- Flange. Torque: n R σ d e / 4, for n screws of diameter d, sunk by e at a radius R. Assumptions: Each screw is a
  rigid peg, whose peak pressure is four times the mean. Friction from clamping is left out.
- Round bore alone. Torque: None. Assumptions: Glue, a press fit, and nuts on a threaded rod are not counted.

The force P of a set screw is limited by what holds its thread. In a plain hole or an insert, P is the force that
shears half of the cylinder of plastic round the thread or the knurl, at τ. A nut either crushes the wall behind it at
σ, or punches it out at τ.

The faces of a shaft, and a set screw, also push the hub's wall outward and could burst it. That force is spread into
a pressure. For a wall with an outer radius R and an inner radius r, Lamé's formula for a thick ring limits that
pressure to σ (R² − r²) / (R² + r²).

A plug is a printed hexagon in a socket, which joins a sun, a quill or a disc to the next part. It is rated as a
hexagonal shaft is, with the bursting of the socket's wall, and of its own wall if it is hollow.
"""
