"""Pure 2D maths: one file per tooth form, and the sampling that turns its curves into polygons."""
