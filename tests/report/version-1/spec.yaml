# Saved with format version 1, beside its report. Neither file may be edited: later releases must read both.
version: 1
formats: [stl]
printer: {nozzle: 0.4, ε: 0.1, bed: [200, 200, 200]}
load: {input_rpm: 100, input_watts: 5, output_torque: 0.1}
input: {bore: nema17}
stages:
  - teeth: {pinion: 10, wheel: 20}
    module: 2
    thickness: 6
    arbor: {bore: 5, hub: {diameter: 14, length: 6, set_screw: M3}}
