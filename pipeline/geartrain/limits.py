"""Bounds on a spec, far above real use, that keep a slip of the finger from eating the machine."""

FILE_BYTES = 256 * 1024  # bytes in a spec's file
NESTING = 20  # levels of nesting
VALUES = 50_000  # values, with every alias expanded
STAGES = 500  # stages, with `repeat` and idlers counted, or loose gears
TEETH = 5_000  # teeth on a gear
PLANETS = 12  # planets in a stage
STARTS = 12  # starts on a worm
RING_PINS = 200  # pins in a cycloidal drive's ring
OUTPUT_PINS = 24  # output pins
LENGTH_MM = 5_000  # mm in any length
NAME_BYTES = 120  # bytes in a name
FLANK_POINTS = 5_000  # points on a flank
GEAR_POINTS = 1_000_000  # points on a gear
TRAIN_POINTS = 20_000_000  # points in a train
EDITS = 50  # edits
EDIT_BYTES = 10_000_000  # bytes in an edit's file
EDIT_TRIANGLES = 20_000  # triangles in an edit
