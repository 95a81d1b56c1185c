# What a heliostat for a mirror of 50 cm must do. docs/heliostats.md goes from the wind to these figures.
#
#   geartrain design specs/heliostat.need.yml
need: {period: 1 h, tolerance: 1%, holds: true, clutch: true, least: parts}
printer: {nozzle: 0.4, epsilon: 0.08, bed: [220, 220, 250]}
material: nylon-cf
lubricant: grease
load: {input_rpm: 1500, input_watts: 15, output_torque: 1.2, peak_torque: 10, moment: 3, ambient: 50, hours: 3650, duty: 4%}
frame: {sealed: true}
input: {bore: fan motor}
defaults: {profile: cycloid}
