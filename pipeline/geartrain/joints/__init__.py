"""A module or a folder for each way in which parts hold each other. `assembly/joint.py` says what they all do.

In the formulas of this package and of the kinds, σ is the material's allowable stress, which also serves as its limit
for crushing. A print has a lower one across its layers, and τ, the allowable shear between layers, is that divided by
√3. μ is the coefficient of friction.
"""
