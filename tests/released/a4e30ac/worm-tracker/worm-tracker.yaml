# A star tracker: a geared stepper turns a worm, whose wheel turns a camera once in a sidereal day.
# The worm cannot be driven back, so the camera stays where it is when the power is off.
#
#   geartrain build specs/worm-tracker.yaml
printer: {bed: [220, 220, 250]}
load: {input_rpm: 0.1254, output_torque: 0.7}   # 180 turns in 23 h 56 min
frame: {bearings: auto}
input: {bore: NEMA 17}

stages:
  - name: first
    teeth: [14, 42]
    module: 1.25
    thickness: 6
    arbor: {bore: {diameter: 5, flat: 4.5}}
  - name: output
    kind: worm
    teeth: {worm: 1, wheel: 60}
    module: 1.5
    thickness: 10
    pressure_angle: 45           # a thread this steep prints upright, with no support
    arbor: {bore: {diameter: 8, flat: 7}}
