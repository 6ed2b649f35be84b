# A stand-in for the experiments of Saavedra-Moreno et al. (2011, section 6), which print no site. From the paper: 20
# turbines on 500 × 500 cells of 10 m, 90 m apart, Weibull A 10 and k 1.6, and the costs. Made up: the outline, the
# rose, the terrain and the starting grid. The V80's curves are the figures that PyWake (DTU, MIT licence) holds.
version: 1
name: hilly-onshore

turbines:
  - name: V80
    count: 20
    rotor_diameter: 80
    hub_height: 70
    speeds: [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25]
    power_kw: [0, 66.6, 154, 282, 460, 696, 996, 1341, 1661, 1866, 1958, 1988, 1997, 1999, 2000, 2000, 2000, 2000, 2000,
               2000, 2000, 2000, 2000]
    thrust: [0, 0.818, 0.806, 0.804, 0.805, 0.806, 0.807, 0.793, 0.739, 0.709, 0.409, 0.314, 0.249, 0.202, 0.167, 0.14,
             0.119, 0.102, 0.088, 0.077, 0.067, 0.06, 0.053]

wind:
  frequencies: [0.02, 0.02, 0.03, 0.09, 0.19, 0.11, 0.04, 0.02, 0.02, 0.03, 0.05, 0.09, 0.14, 0.09, 0.04, 0.02]
  weibull_a: 10
  weibull_k: 1.6
  # Each seed is another instance: --set wind.terrain.hills.seed=2 with evaluate, scenario.wind.terrain.hills.seed with run.
  terrain:
    hills: {seed: 1, count: 25, lowest: 0.8, highest: 1.2}
  # The Weibull distribution is integrated exactly. For the paper's random draws, add `monte_carlo: {samples: 1000, seed: 1}`.

wake: {name: mosetti, thrust_coefficient: 0.88, roughness: 0.3}

site:
  spacing: 90
  boundary:
    - polygon: [[0, 2100], [600, 900], [1500, 700], [2100, 0], [3400, 300], [3700, 1100], [5000, 1700], [4700, 3100],
                [3900, 3500], [4100, 4500], [2900, 5000], [2200, 4100], [1100, 4400], [700, 3200]]
  grid: {step: 10, origin: [5, 5], columns: 500, rows: 500}

objectives: [profit]
costs:
  profit: {turbine_cost: 1000000, connection_cost_per_km: 100000, price_per_mwh: 75, hours_per_year: 3000, years: 10}

# A starting point.
layout:
  x: [1505, 2005, 2505, 3005, 3505, 1505, 2005, 2505, 3005, 3505, 1505, 2005, 2505, 3005, 3505, 1505, 2005, 2505, 3005,
      3505]
  y: [1505, 1505, 1505, 1505, 1505, 2005, 2005, 2005, 2005, 2005, 2505, 2505, 2505, 2505, 2505, 3005, 3005, 3005, 3005,
      3005]
