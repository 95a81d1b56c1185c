"""Turns a need into a spec that passes its checks.

gearbox.py designs a whole machine, branches.py one with several outputs, and chain.py bare pairs. A machine begins as a
scheme of tooth counts (schemes.py), becomes a draft (estimate.py), and is sized (sizing.py) and trimmed (trimming.py).

identify.py stands apart from these: it finds the tooth size of a gear that has been measured.
"""
