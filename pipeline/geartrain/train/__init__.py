"""Arbors, their positions and phases, shafts, the frame, and what turns how fast and how hard."""
