# A robot's leg: a 7.6:1 planetary stage, whose sun is bolted to the bell of an outrunner. The load can turn it back.
#
#   geartrain build specs/robot-leg.yaml
printer: {bed: [220, 220, 250]}
lubricant: grease
load: {input_rpm: 600, output_torque: 1.4, peak_torque: 10, moment: 5, hours: 20}
frame: {feet: false, thickness: 3}   # with no ears, it is mounted by six holes in its face
input: {bore: M6C12}

stages:
  - name: leg
    kind: planetary
    teeth: {sun: 11, planet: 31}
    module: 1.04
    thickness: 12
    profile: involute
    pressure_angle: 25
    profile_shift: {sun: 0.2, planet: 0}   # so that the planets' teeth are as strong as the sun's
    planet_bore: MR84
    gap: 0.1
    arbor: {flange: {screws: 6, size: M4, circle: 30}}
