# The first prototype of Daniels's paper: fifteen stages of 2:1 (32,768:1). It shows how a long train is written and
# packed, and it is a case of the benchmark. To turn a mirror, print heliostat.yaml instead. Lengths are in mm.
#
#   geartrain build specs/fifteen-stages.yaml
printer: {nozzle: 0.4, bed: [250, 210, 210]}
material: pla
lubricant: grease

load:
  input_rpm: 1500          # the speed and the power of the paper's motor
  input_watts: 15
  output_torque: 1.2       # N·m, from a breeze on the paper's mirror
  peak_torque: 4           # from a gust
  hours: 1000
  goal_torque: 500         # what the paper hopes for; the report says how far off that is

layout: compact            # chooses each stage's height and direction, for a small box
frame: {walls: true, bearings: auto}

# An arbor is one printed part on one shaft. Fifteen stages make sixteen: this one, which carries
# the first pinion, and one named after each stage, with its wheel and the next stage's pinion.
input: {bore: NEMA 17}

# Every stage starts from these. Its own values win, and mappings merge.
defaults:
  teeth: [12, 24]          # the driver, then the driven gear
  module: 1.25             # tooth size: the pitch diameter is module × teeth
  addendum: 1 module       # the cycloids' tall tips are cut down, so that the gears pack closer
  thickness: 5
  arbor: {bore: 3}         # these arbors spin freely on fixed rods

stages:
  # At the fast end there is almost no torque, but plastic bores would run hot.
  - {name: fast, repeat: 2, arbor: {bore: MR63}}    # `repeat` makes fast-1 and fast-2
  - {name: middle, repeat: 5}

  # Torque nearly doubles at each stage. So do teeth, faces and shafts.
  - {name: slow, repeat: 2, module: 1.5, thickness: 6}
  - {name: slow-3, module: 1.5, thickness: 8, arbor: {bore: 4}}
  - {name: slow-4, module: 1.5, thickness: 13, arbor: {bore: 4}}
  - {name: slow-5, module: 2, thickness: 12, arbor: {bore: 5}}
  - {name: slow-6, module: 2, thickness: 18, arbor: {bore: 6}}
  - {name: slow-7, module: 2.5, thickness: 17, arbor: {bore: 8}}
  - name: output
    module: 2.5
    thickness: 26
    arbor:                 # a flat or a set screw would not hold this, so the mirror is bolted on
      bore: 8
      flange: {screws: 6, size: M4, circle: 27, mount: insert}
