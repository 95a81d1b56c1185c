"""The coupon: one small print that finds what a printer does to this machine's own fits.

It has these samples:

- A bar of 80 × 4 mm. Its length and its width give `shrinkage` and `oversize`, and its first layer `elephant_foot`.
- Holes of five allowances for each shaft, loose pin, nut and insert. The most that any of them needs is
  `hole_allowance`.
- The same for each bearing and pressed pin, which gives `press_allowance`. Any hole of over 10 mm is one ring that
  narrows in steps.
- For each tooth form, and for each in a ring, arcs of the finest gear at four backlashes, with their mate and its pegs.
  These give `backlash`. The page adds 0.1 mm for what a short arc does not show, which is an assumption.

Flat gears stand in for bevels, worms and racks, and cycloids for a lantern. A pulley's arcs are tried on the belt,
and clock teeth have no backlash to find. Each example's coupon takes under an hour with PrusaSlicer's default
profile. For that, a hole of over 30 mm has three allowances, and so has every hole of a machine with very many fits.
"""
