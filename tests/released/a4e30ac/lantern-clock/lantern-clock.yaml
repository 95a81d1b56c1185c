# A clock's going train with lantern pinions, geared up 60:1 from the minute arbor to the seconds
# arbor. Each pinion is a cage of bought steel pins, so that no small tooth has to be printed.
printer: {bed: [250, 210, 210]}
load: {input_rpm: 0.0166667, output_torque: 0.0005}   # one turn an hour
frame: {}

input:
  bore: {diameter: 6, flat: 5}
  spokes: 5

defaults:
  profile: lantern
  pin_diameter: 1.5           # steel wire or dowels; left out, a size is chosen to suit the module
  thickness: 4

stages:
  - name: third
    teeth: [90, 12]           # the wheel is listed first, so it drives
    module: 1.2
    arbor: {bore: 3, spokes: 5}
  - name: seconds
    teeth: [96, 12]
    module: 1.1               # smaller, so that this wheel clears the input's shaft
    angle: 120
    arbor: {bore: {diameter: 3, flat: 2.5}}
