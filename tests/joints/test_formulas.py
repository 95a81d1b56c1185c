"""Each formula against a published figure, or a model that shares nothing with it.

The books were not seen, only the pages that are named here. The tests of the forces read `joints` in report.json, and
some stand in the files beside this one or in tests/analysis.

The forces are held to these:

- Spur gears: Problem 13-31 of Shigley's Mechanical Engineering Design, as coursehero.com shows its solution: 622 and
  226 lbf on the teeth, and 331 lbf on each bearing. Also examples 17.3 and 17.4 in folder 698 of FOSSEE's Scilab
  textbook companions, for an idler and a countershaft.
- Helical gears: Shigley's overhung pinion, as holooly.com solves it: 40.4, 17.0 and 23.3 lbf on the teeth, and the
  reactions of both bearings, within 0.1 lbf.
- Bevels: FOSSEE's 17.9: 2,136, 738 and 246 N, within 0.3%. The bearings' loads are worked from those.
- A worm: FOSSEE's 17.11: 1,340 and 3,476 N at a friction of 0.1, within 0.1%. The separating force and the bearings'
  loads are worked from those.
- A planetary set: The statics of a lever, worked by hand. No worked example was found.
- Every kind, with a frame and without: Each body balances in force and in moment, and the power that is not delivered
  is what friction takes. With no friction, no joint does any work.

The elements are held to these:

- Tooth bending: A plane finite-element model of the written outlines, for seven pairs that cover each tooth form. The
  reported stress is 0.81 to 1.14 times the model's, and is lowest on a sharp root.
- Flank pressure: Shigley's elastic coefficient for steel, 191 √MPa, and the closed form for involutes at the lowest
  point of single contact.
- Loss factor: The closed form for involutes, π (1/z₁ + 1/z₂)(1 − ε + ε₁² + ε₂²), within 10%; and with −1/z₂ for a
  ring. Here z counts teeth, ε is the contact ratio, and ε₁ and ε₂ are its two parts.
- A set's efficiency: Müller's formula for a fixed ring, from each mesh's own efficiency and a pin's drag worked by
  hand, within 0.2%.
- A split-ring set's efficiency: The closed forms for a Wolfrom set, forward and driven back, as a public program
  quotes them. The paper was not seen.
- A ring's rim: A plane finite-element model under 3 and 5 forces. The formula gives between 1 and 1.3 times its
  stress.
- A lantern: The cap's share against a rigid plate on springs, solved as a linear system, and the rest worked by hand.
  No handbook's figure is used.
- A cycloidal drive's pins: With no play, the closed forms, within 1%. A public program quotes those for the ring's
  force and curvature; no handbook was seen. With play, the overlap of the written disc with its pins, within 6%.
- That drive's friction: A sum over every contact, with friction against its own sliding, forward and driven back,
  within 0.3%.
- Its webs: A plane finite-element model of webs 1 to 4 mm wide beside 8 mm holes. The formula gives 1.1 to 1.6 times
  its stress.
- Its unbalance: The masses and centers of the written solids, within 1%.
- Its other elements: Worked by hand. No handbook's figure is used, and the models are assumptions.
- A worm's forces and efficiency: The closed forms of the Mechanical Engineer's Data Handbook, section 2.10.6, for 1,
  4 and 6 starts
- A bevel's forces: The closed forms, within 1%. For both kinds, the forces and moments on the two gears cancel in the
  assembled machine.
- A bevel's teeth: A sum over slices; and a flat pair, within 5%, when the shafts are 2° apart
- An angle box's shafts, bearings, spacers and screws: Worked by hand. No handbook's figure is used, and the models
  are assumptions.
- A rack's section and its fence: A sum over the points of the section, and a cantilever of the size that is measured
  in the written files
- Play in a plug: A hexagon that is turned in its socket until it touches, within 3%
- Drag and ring pins: Balances of power and of torque
- Plates, bosses, posts, walls, feet and idlers: Worked by hand for a spec in which each is the weakest. No handbook's
  figure is used, and the models are assumptions.
- Uneven planets: Lami's theorem for three forces.
- Layers and tubes: MecMovies, example M6.4: a tube of 40 and 30 mm takes 430 N·m at 50 MPa.
- Key: A textbook's exercise, as holooly.com solves it: a key of 12.5 × 37.5 mm on a 50 mm shaft takes 2.344 kN·m at
  200 MPa. A round-ended key of 5 × 5 × 10 mm is worked by hand.
- Plain bore: The worked example on bnb-industries.com: 35 lb on 5/8 × 1 1/32 in at 120 rpm is 54.3 psi, and 1,066
  psi·ft/min.
- Shaft stress: The closed forms for a round bar. No handbook's figure is used.
- Deflection: The closed forms for a beam and a cantilever, and a sine series for two meshes on one shaft. No
  handbook's figure is used.
- Flat and hexagon: A sum over strips. No handbook's figure was found, and the model is an assumption.
- Bursting: The limits of a thin wall and of an endless one. No handbook's figure is used.
- Set screw, flange, spokes and rim; pins, carriers, plugs and circles of screws: The formulas, worked by hand for a
  spec. No handbook's figure for plastic was found, and the models are assumptions.
"""

import numpy as np
import pytest

from geartrain.analysis.sections import polar_modulus
from geartrain.assembly.rating import Demand, margin
from geartrain.joints.grip.flats import bursting_pressure, flat_torque
from geartrain.joints.grip.key import key_torque


def test_a_hollow_shaft_in_torsion():
    """MecMovies M6.4: 40 mm outside and 30 inside, at 50 MPa."""
    assert 50 * polar_modulus(15, 20) == pytest.approx(429_514.53, rel=1e-6)


def test_a_key():
    """A textbook's exercise: a square key of 12.5 mm, 37.5 long, shears at 200 MPa on a 50 mm shaft."""
    assert key_torque(200, 12.5, 37.5, 50) == pytest.approx(2.344e6, rel=1e-3)


def test_a_flat_is_the_sum_of_its_strips():
    across = (np.arange(1000) + 0.5) / 1000 * 1.5  # half of a flat that is 3 mm wide
    assert flat_torque(10, 3, 8) == pytest.approx(np.sum(10 * across / 1.5 * across) * 8 * 1.5 / 1000, rel=1e-5)


def test_bursting_meets_the_thin_wall_and_the_endless_one():
    assert bursting_pressure(20, 100, 100.1) == pytest.approx(20 * 0.1 / 100, rel=1e-3)
    assert bursting_pressure(20, 1, 1000) == pytest.approx(20, rel=1e-3)


def test_a_capacity_allows_for_the_other_ends():
    def under(steady, growing):
        return margin(5, Demand(np.array([[growing], [steady]], float)), 1)

    assert under((3, 0), (0, 2)).capacity == pytest.approx(2)
    assert under((3, 0), (-2, 0)).capacity == pytest.approx(4)
    assert under((6, 0), (2, 0)).capacity == 0
    apart = under((10, 0), (0, 0))
    assert (apart.capacity, apart.safety_factor) == (None, 0.5)
