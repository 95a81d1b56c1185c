# The machine that Daniels's paper hopes for: a fan motor turns a large mirror once an hour, and it holds against a
# gust of 500 N·m. It answers heliostat-500.need.yml, and docs/heliostats.md explains its sizes.
#
#   geartrain build specs/heliostat-500.yaml
printer: {bed: [250, 250, 250], epsilon: 0.2}   # such large teeth need no finer outline
material: nylon-cf
lubricant: grease
load: {input_rpm: 1500, input_watts: 15, output_torque: 50, peak_torque: 500, moment: 100, ambient: 40, hours: 3650, duty: 4%}
frame: {sealed: true, screws: M5, thickness: 3, feet: false}
input: {bore: fan motor}

defaults: {kind: planetary, profile: involute, pressure_angle: 25}

stages:
  - name: lock                      # 467.2:1. Its friction is what holds the mirror.
    kind: split-ring
    teeth: {sun: 10, planet: 32, output_planet: 31}
    module: 1.25
    thickness: 12
    planet_bore: M4                 # the carrier's own screws serve as pins
    arbor: {slips_at: 3.15}         # a clutch, which slips before the motor can break anything

  - name: light                     # 9:1
    teeth: {sun: 10, planet: 35}
    module: 1.5
    thickness: 13
    planet_bore: M5

  - name: heavy                     # 6:1, and wide enough to share the output's screws
    teeth: {sun: 12, planet: 24}
    module: 3.3
    thickness: 17
    planet_bore: 10

  - name: output                    # 3.6:1
    teeth: {sun: 20, planet: 16}
    module: 3.9
    thickness: 38
    planets: 4
    planet_bore: 15
    gap: 0.1
    arbor: {flange: {screws: 6, size: M10, circle: 105}}   # the mirror bolts on here
