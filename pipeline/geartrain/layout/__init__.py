"""How the frames of a train join, into one machine.

Start with assemble.py, which leads from a spec to a `Machine`. On the way, units.py lays out each run of stages in its
frame, and whole.py makes one assembly of them all.
"""
