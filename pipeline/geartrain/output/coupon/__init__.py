"""The coupon: one small print that finds what a printer does to this machine's own fits.

Sample, and what it finds:
- A bar of 80 × 4 mm: `shrinkage` and `oversize`, from its length and its width, and `elephant_foot` from its first
  layer.
- Each shaft, loose pin, nut and insert, in holes of five allowances: `hole_allowance`, which is the most that any of
  them needs.
- Each bearing and pressed pin, likewise: `press_allowance`. A hole of over 10 mm is one ring that narrows in steps.
- For each tooth form, and for each in a ring, arcs of the finest gear at four backlashes, with their mate and its
  pegs: `backlash`. The page adds 0.1 mm for what a short arc does not show, which is an assumption.

Flat gears stand in for bevels, worms and racks, and cycloids for a lantern. A pulley's arcs are tried on the belt,
and clock teeth have no backlash to find. Each example's coupon takes under an hour with PrusaSlicer's default
profile. For that, a hole of over 30 mm has three allowances, and so has every hole of a machine with very many fits.
"""
