# Mosetti et al. (1994) and Grady et al. (2005), case a: 10 × 10 cells of 200 m, a free number of turbines at their
# centres, and 12 m/s from the north.
version: 1
name: mosetti-a

turbines:
  - name: mosetti
    count: {min: 1, max: 100}
    rotor_diameter: 40
    hub_height: 60
    curve: cube_law
    cube_coefficient: 0.3
    thrust: 0.88

wind:
  directions: [0]
  speeds: 12

wake: {name: mosetti, thrust_coefficient: 0.88, roughness: 0.3}

site:
  spacing: 200
  boundary:
    - rectangle: [0, 0, 2000, 2000]
  grid: 200

objectives: [cost_per_power]

# Grady's layout: rows 1, 6 and 10 from the north.
layout:
  x: [100, 300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900, 100, 300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900, 100,
      300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900]
  y: [1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 900, 900, 900, 900, 900, 900, 900, 900, 900, 900, 100,
      100, 100, 100, 100, 100, 100, 100, 100, 100]
