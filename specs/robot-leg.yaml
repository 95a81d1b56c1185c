printer: {bed: [220, 220, 250]}
lubricant: grease
load: {input_rpm: 600, output_torque: 1.4, peak_torque: 10, moment: 5, hours: 20}
frame: {feet: false, thickness: 3}
input: {bore: M6C12}
stages:
  - name: leg
    kind: planetary
    teeth: {sun: 11, planet: 31}
    module: 1.04
    profile_shift: {sun: 0.2, planet: 0}
    thickness: 12
    gap: 0.1
    profile: involute
    pressure_angle: 25
    planet_bore: MR84
    arbor: {flange: {screws: 6, size: M4, circle: 30}}
