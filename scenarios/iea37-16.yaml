# IEA37 case study 1: 16 turbines in a circle, under one wind speed from 16 directions. The figures are those of the IEA
# Wind Task 37 case studies (Baker et al.; github.com/byuflowlab/iea37-wflo-casestudies).
version: 1
name: iea37-16

turbines:
  - name: IEA37-3.35MW
    count: 16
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
    - circle: {centre: [0, 0], radius: 1300}

objectives: [energy]

# The case study's example.
layout:
  x: [0, 650, 200.861, -525.861, -525.861, 200.861, 1300, 1051.7221, 401.7221, -401.7221, -1051.7221, -1300, -1051.7221,
      -401.7221, 401.7221, 1051.7221]
  y: [0, 0, 618.1867, 382.0604, -382.0604, -618.1867, 0, 764.1208, 1236.3735, 1236.3735, 764.1208, 0, -764.1208,
      -1236.3735, -1236.3735, -764.1208]
