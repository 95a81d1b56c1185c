"""The catalogue of bought parts and plastics. Sizes are in mm, and each module names its sources.

The figures come from open CAD libraries and from public tables that quote makers, not from the standards or the
makers' own drawings. An assumed figure has not been checked against any source.
"""
