"""What the arbors run in. There are three sorts of frame.

A box, in box/, is two plates on posts, for stages on parallel axes. A round housing, in housing/, holds coaxial stages.
An angle box, in angle_box/, holds a stage that turns a corner. A rack's guide, in rack_guide/, is a part of its box.

A frame is rated by simple models, which are all assumptions, and are mostly in joints/members.py. Each takes the force
and the moment of the joint that it holds, and adds their stresses as if they acted at one point. What is printed
upright is limited to the allowable stress across the layers, and plates and feet to that along them, σ.

The modes of failure have these models:

- `posts`: Each post of a box is a cantilever from the base. They share what the top takes as its screws do.
- `walls` of a box: They take that in the posts' place, as a thin tube. A torque T shears a wall of thickness t round
  an area A by T / 2 A t, which is Bredt's formula.
- `walls` of a housing: Its rings, its floor and its lid are rated between their layers.
- `walls` of an angle box: A wall under a thrust F is a cantilever from the floor that is twice as wide as it is tall,
  which gives 3 F / t².
- `boss`: It is a round cantilever from its plate, pushed where it holds its shaft. Ribs brace it, and a shaft in a
  plain hole shares the moment by its stiffness.
- `plate`: A boss is a rigid disc of radius b in it, so a moment M gives 3 M / π b t². A thrust bends it as it would a
  round plate that rests on its edge and is as wide as the box.
- `feet`: Each is a cantilever that its bolt pulls, and is four times as wide as the bolt stands out from the wall. An
  ear is as wide as the corner that it is cut from.
"""
