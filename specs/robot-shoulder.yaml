# A robot's shoulder on a NEMA 17: a 29:1 cycloidal drive, whose flange carries the arm's weight.
#
#   geartrain build specs/robot-shoulder.yaml
printer: {bed: [220, 220, 250]}
lubricant: grease
load: {input_rpm: 300, output_torque: 2.5, peak_torque: 12, moment: 5, hours: 20}
frame: {feet: false, thickness: 3}   # with no ears, it is mounted by six holes in its face

input:
  bore: NEMA 17
  hub: {diameter: 18, length: 7, set_screw: {size: M3, mount: nut}}   # the shaft's flat alone would not hold the peak

stages:
  - name: shoulder
    kind: cycloidal-drive
    teeth: {pins: 30}
    pin_circle: 66
    eccentricity: 0.89
    thickness: 5                     # thin discs on a narrow bearing bend the motor's shaft less
    disc_bearing: 6703
    output_pins: {count: 7, diameter: 6, circle: 41}   # inside the flange's bearings, which saves height
    gap: 0.1
    arbor: {flange: {screws: 6, size: M4, circle: 28}}
