# What the large heliostat of Daniels's paper must do. docs/heliostats.md goes from the wind to these figures.
#
#   geartrain design specs/heliostat-500.need.yml
need: {period: 1 h, tolerance: 1%, holds: true, clutch: true, least: mass}
printer: {bed: [250, 250, 250], epsilon: 0.2}
material: nylon-cf
lubricant: grease
load: {input_rpm: 1500, input_watts: 15, output_torque: 50, peak_torque: 500, moment: 100, ambient: 40, hours: 3650, duty: 4%}
frame: {sealed: true}
input: {bore: fan motor}
