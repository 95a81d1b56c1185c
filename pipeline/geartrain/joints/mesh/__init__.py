"""Two rows of teeth: on parallel axes, on crossed axes, a lobed disc among its pins, or a belt on its pulleys.

A tooth can fail in two ways. It can break off at its root, which is `tooth bending`, or its flank can be dented,
which is `flank pressure`. Both depend on how much of the force one tooth takes, so that is found first.

Each mesh is turned through one pitch, on the true curves of its teeth. At each step, the pairs of teeth in contact
share the force according to their stiffness. For that, a tooth is a cantilever with its real outline. It bends,
shears and shortens, its foot tilts, and its flank flattens.

Two teeth that face each other across a small gap take part once the load has closed that gap, but the corner of a tip
gets no share. The load that closes gaps is assumed to be 0.00075 × modulus × module for each mm of face. The teeth
are taken to be perfect, so the errors of a real print will make the sharing worse.

Bending may stress a tooth up to σ. The stress is found where the root's fillet leans 30° from the tooth's center
line. If the tooth narrows above its root and then widens again, it is also found on up to that neck. A ring's root is
rated where its fillet leans 60°, because its flank alone may lean 30°.

The corner at the root is a notch, which raises the stress. The factor for that is ISO 6336's, as public programs
quote it; the standard itself was not seen. Here s is the width of the tooth at the section, h is the force's lever,
and ρ is the fillet's radius:

    stress = 6 × force across the tooth × h / (face × s²) × (1.2 + 0.13 s/h) × (s/2ρ)^(1 / (1.21 + 2.3 h/s))

A sharp root is assumed to print with a radius of 0.1 module. Helical teeth are rated as straight ones. An idler's
teeth are bent both ways, and are derated as a planet's are.

Flank pressure comes from Hertz's formula for two curved surfaces that touch along a line, at the place where it is
worst. Let F be the force on the pair of teeth, κ the sum of their two curvatures, E the modulus, and ν = 0.35
Poisson's ratio, which says how much the plastic bulges sideways when it is squeezed. Then

    pressure = √(F κ E / (2π (1 − ν²) × face))

A flank starts to dent at about 1.6 times the plastic's strength. The pressure may reach 1.6 √3 σ, which leaves the
same margin of three on the load as the root has.

Where a cycloid crosses its pitch circle, its curvature is infinite, though its pressure is not, so each curvature is
averaged over 0.3 module of flank. That length is an assumption, and it matters: the force that a cycloid's flank is
allowed goes about as its square root. It hardly changes an involute's rating.

The loss factor says how much the teeth slide, and so how much power they lose. It is each pair's force times its
sliding speed, averaged over the cycle and divided by the power. The force that pushes the two axes apart, called the
separating force, is found along the same path.

A gear's `form_factor` is the Y of Lewis's classic formula for the strength of a tooth, with the whole load on one tip
and no notch. It serves to compare a tooth with a handbook's, and no rating uses it.

For 12, 20, 30 and 60 teeth of 14.5°, Lewis's table has 0.210, 0.283, 0.320 and 0.358. With no backlash and a
clearance of 0.157 module, ours are 0.216, 0.274, 0.307 and 0.345.
"""
