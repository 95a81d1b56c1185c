"""Bounds on a spec, far above real use, that keep a slip of the finger from eating the machine."""

FILE_BYTES = 256 * 1024
NESTING = 20
VALUES = 50_000  # with every alias expanded
STAGES = 500
TEETH = 5_000
PLANETS = 12
STARTS = 12
RING_PINS = 200
OUTPUT_PINS = 24
LENGTH_MM = 5_000
NAME_BYTES = 120
FLANK_POINTS = 5_000
GEAR_POINTS = 1_000_000
TRAIN_POINTS = 20_000_000
EDITS = 50
EDIT_BYTES = 10_000_000
EDIT_TRIANGLES = 20_000
