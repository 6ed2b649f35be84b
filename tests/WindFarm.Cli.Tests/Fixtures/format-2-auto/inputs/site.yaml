name: small
turbines: {name: T, count: 6, rotor_diameter: 80, hub_height: 70, speeds: [3, 12, 25], power_kw: [0, 2000, 2000], thrust: [0.8, 0.7, 0.1]}
wind: {frequencies: [0.1, 0.2, 0.3, 0.4], weibull_a: 9, weibull_k: 2, turbulence: 0.08}
wake: gaussian
evaluation: {directions: 24, speed_step: 2}
site: {spacing: 200, boundary: [{polygon: [[0, 0], [1500, 0], [1500, 1200], [0, 1200]]}]}
objectives: [energy, cable_length]
layout: {x: [0, 500, 1000, 0, 500, 1000], y: [0, 0, 0, 500, 500, 500]}
