# Mosetti et al. (1994) and Grady et al. (2005), case b: 10 × 10 cells of 200 m, a free number of turbines at their
# centres, and 12 m/s from 36 directions alike.
version: 1
name: mosetti-b

turbines:
  - name: mosetti
    count: {min: 1, max: 100}
    rotor_diameter: 40
    hub_height: 60
    curve: cube_law
    cube_coefficient: 0.3
    thrust: 0.88

wind:
  directions: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170, 180, 190, 200, 210, 220,
               230, 240, 250, 260, 270, 280, 290, 300, 310, 320, 330, 340, 350]
  speeds: 12

wake: {name: mosetti, thrust_coefficient: 0.88, roughness: 0.3}

site:
  spacing: 200
  boundary:
    - rectangle: [0, 0, 2000, 2000]
  grid: 200

objectives: [cost_per_power]

# A starting point: Grady's layout for case a.
layout:
  x: [100, 300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900, 100, 300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900, 100,
      300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900]
  y: [1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 1900, 900, 900, 900, 900, 900, 900, 900, 900, 900, 900, 100,
      100, 100, 100, 100, 100, 100, 100, 100, 100]
