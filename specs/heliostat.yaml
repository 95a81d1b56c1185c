# The drive of Daniels's paper: a fan motor turns a mirror of 50 cm once an hour, and the wind cannot turn it back.
# It answers heliostat.need.yml. Lengths are in mm, and torques in N·m.
#
#   geartrain build specs/heliostat.yaml
printer: {nozzle: 0.4, epsilon: 0.08, bed: [220, 220, 250]}   # ε: how far a tooth may stray from its true curve
material: nylon-cf         # PLA would soften in the sun
lubricant: grease

load:
  input_rpm: 1500          # the speed and the power of the motor
  input_watts: 15
  output_torque: 1.2       # from a breeze on the mirror
  peak_torque: 10          # from a gust
  moment: 3                # from the mirror's weight
  ambient: 50
  hours: 3650              # ten years, at an hour a day
  duty: 4%

frame: {sealed: true, thickness: 3, feet: false}
input: {bore: fan motor}

defaults:                  # every stage starts from these
  kind: split-ring         # planets roll in two rings that are nearly alike, so one ring creeps round
  profile: cycloid         # the paper's teeth, cut short and stout
  addendum: 1 module
  clearance: 0.25 module   # from a tooth's tip to its mate's root
  generating_radius: 2 module

stages:
  - name: fast             # 353:1
    teeth: {sun: 13, planet: 31, output_planet: 30}
    module: 0.8            # the size of a tooth: a gear's diameter is module × teeth
    thickness: 4
    planets: 2
    carrier: false         # under so light a load, its planets need no pins
    arbor: {slips_at: 0.115}   # a clutch, which slips before the motor can break anything

  - name: slow             # 253:1
    teeth: {sun: 10, planet: 23, output_planet: 22}
    module: 1.05
    thickness: 12.5
    planet_bore: 4
    gap: 0.1
    arbor: {flange: {screws: 3, size: M5, circle: 24}}   # the mirror bolts on here
