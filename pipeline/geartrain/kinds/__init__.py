"""A folder for each kind of stage. Each turns a stage's keys into a `Mechanism`, which is all that the train sees.

Start with table.py, which lists them, and then assembly/mechanism.py, which says what a kind returns. internal/ is a
short kind with a printed part of its own, and bevel/ is a short one that turns a corner.
"""
