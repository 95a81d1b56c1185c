# A clock's going train, geared up 60:1 from the minute arbor to the seconds arbor, with the
# BS 978 teeth of clockmakers. Their play is built in, so there is no backlash to set.
printer: {bed: [250, 210, 210]}
load: {input_rpm: 0.0166667, output_torque: 0.0005}   # one turn an hour
frame: {}

input:
  bore: {diameter: 6, flat: 5}
  spokes: 5

defaults:
  profile: clock
  driver: wheel
  thickness: 4

stages:
  - name: third
    teeth: {pinion: 10, wheel: 80}
    module: 1.25
    arbor: {bore: 3, spokes: 5}
  - name: seconds
    teeth: {pinion: 10, wheel: 75}
    module: 1.3
    angle: 120
    arbor: {bore: {diameter: 3, flat: 2.5}}
