# A roller blind's drive on an N20 gear motor. It fits inside the blind's cassette, and hangs by a bracket of its own.
#
#   geartrain build specs/blind-drive.yaml
printer: {bed: [220, 220, 250]}
lubricant: grease
load: {input_rpm: 200, output_torque: 0.1}
fits_in: [40, 40, 70]
frame: {feet: false, thickness: 2, screws: M2}
input: {bore: N20}

stages:
  - name: output
    kind: planetary
    teeth: {sun: 12, planet: 12}
    module: 0.7
    thickness: 5
    profile: involute
    pressure_angle: 25
    gap: 0.1
    planet_bore: 2
    arbor: {flange: {screws: 3, size: M2, circle: 7}}

edits:
  # A square plate, 2 mm thick, with a hole in each corner for the cassette's M3 screws. Its top is at z = 22.8.
  - {part: frame-lid, add: blind-bracket.stl}
