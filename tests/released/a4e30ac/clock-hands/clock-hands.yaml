# A clock's going train with its motion works. The input turns once an hour and carries the minute
# hand on its shaft. One branch gears up 60:1 to the seconds arbor. The other gears down 12:1 to the
# hour wheel, a tube that turns on the minute hand's shaft and stands out of the frame.
printer: {bed: [250, 210, 210]}
load: {input_rpm: 1 rph, output_torque: 0.01}   # the hour hand
frame: {}

input:
  bore: {diameter: 4, flat: 3.5}
  spokes: 5

defaults:
  thickness: 4

# Stages stand on each other in the order of this list, whichever way the drive runs. Listing the
# seconds stage first keeps its wheel out of the way of the motion works.
stages:
  - name: seconds
    from: third
    profile: clock
    teeth: [75, 10]        # the driver, then the driven gear
    module: 1.35
    angle: 120
    arbor: {bore: {diameter: 3, flat: 2.5}, torque: 0.2 mN·m}
  - name: third
    from: input
    profile: clock
    teeth: [80, 10]
    module: 1.25
    angle: 0
    arbor: {bore: 3, spokes: 5}

  # The motion works go out and come back over one center distance, which sets their two modules.
  - name: minute
    from: input
    teeth: [12, 36]
    center_distance: 57.6
    angle: 200
    arbor: {bore: 3, spokes: 4}
  - name: hour
    teeth: [10, 40]
    center_distance: 57.6
    arbor:
      runs_on: input
      hub: {diameter: 9, length: 13}
      spokes: 4
