"""Mends that have been tried: a changed spec is read and laid out again before its value is recommended.

The mend of `overload`, `runs-hot`, `short-life` or `carries-nothing` gives a value with which geartrain has laid the
machine out again and found that the element holds. Where no single key is enough, it gives the load that the machine
does carry, and for a round bore the best grip that was tried too. These trials check the teeth, the loads and
collisions, but not the rest of the proof, so check the spec again after the edit. They share a fixed amount of work,
so the last of very many overloads may get only a lower load.

A spec that is refused for a size is treated alike: both ends of the range that the error recommends have been tried.
This holds for the first three such errors in a spec.
"""
