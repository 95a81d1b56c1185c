# A replacement change gear for an inch lathe. The broken one has 45 teeth and measures 74.6 mm
# across its tips, from which this command finds 16 teeth to the inch:
#
#   geartrain identify --teeth 45 --outer-diameter 74.6
material: nylon

gears:
  - name: change-45
    teeth: 45
    diametral_pitch: 16
    pressure_angle: 14.5
    thickness: 3/8 in
    arbor: {bore: {diameter: 5/8 in, keyway: true}}
