"""Mends that have been tried: a changed spec is read and laid out again before its value is recommended."""
