# The pair that Daniels's paper works through: a wheel of 16 teeth and a pinion of 6.
# The paper draws it at module 1 with no backlash; this one is sized and loosened for a printer.
input: {bore: {diameter: 4, flat: 3.5}}
stages:
  - teeth: {pinion: 6, wheel: 16}
    module: 3.5
    thickness: 8
    arbor: {bore: {diameter: 8, flat: 7}}
