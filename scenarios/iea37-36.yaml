# IEA37 case study 1: 36 turbines in a circle, under one wind speed from 16 directions. The figures are those of the IEA
# Wind Task 37 case studies (Baker et al.; github.com/byuflowlab/iea37-wflo-casestudies).
version: 1
name: iea37-36

turbines:
  - name: IEA37-3.35MW
    count: 36
    rotor_diameter: 130
    hub_height: 110
    curve: cubic
    rated_power_kw: 3350
    cut_in: 4
    rated_speed: 9.8
    cut_out: 25
    thrust: 0.888888889

wind:
  frequencies: [0.025, 0.024, 0.029, 0.036, 0.063, 0.065, 0.1, 0.122, 0.063, 0.038, 0.039, 0.083, 0.213, 0.046, 0.032,
                0.022]
  speeds: 9.8
  turbulence: 0.075

wake: iea37

site:
  spacing: 2D
  boundary:
    - circle: {centre: [0, 0], radius: 2000}

objectives: [energy]

# The case study's example.
layout:
  x: [0, 666.6667, 206.0113, -539.3447, -539.3447, 206.0113, 1333.3333, 1154.7005, 666.6667, 0, -666.6667, -1154.7005,
      -1333.3333, -1154.7005, -666.6667, 0, 666.6667, 1154.7005, 2000, 1879.3852, 1532.0889, 1000, 347.2964, -347.2964,
      -1000, -1532.0889, -1879.3852, -2000, -1879.3852, -1532.0889, -1000, -347.2964, 347.2964, 1000, 1532.0889,
      1879.3852]
  y: [0, 0, 634.0377, 391.8568, -391.8568, -634.0377, 0, 666.6667, 1154.7005, 1333.3333, 1154.7005, 666.6667, 0,
      -666.6667, -1154.7005, -1333.3333, -1154.7005, -666.6667, 0, 684.0403, 1285.5752, 1732.0508, 1969.6155, 1969.6155,
      1732.0508, 1285.5752, 684.0403, 0, -684.0403, -1285.5752, -1732.0508, -1969.6155, -1969.6155, -1732.0508,
      -1285.5752, -684.0403]
