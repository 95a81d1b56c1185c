"""Involute teeth, as a rack cutter makes them.

An involute gear has the shape that a real cutting tool would leave. That tool, the cutter, is a straight bar of teeth
that rolls past the gear. Its sides leave the involute flanks. Its corners leave the curves at the root, called
trochoids, and any undercut. The contact ratio counts only as much of the involute as the undercut leaves.

The addendum is 1 module. With a profile shift, the tips are shortened so that they still have their clearance at the
distance where the pair really runs.

A large `pressure_angle` has limits. From about 33°, the gaps come to a point before they are as deep as the default
clearance asks. The root then rises, and the mate's tips are shortened to leave at least 0.1 module. From about 40°, a
pair with straight teeth has a contact ratio under 1, and only a helix keeps it in contact.
"""
