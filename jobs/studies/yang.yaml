# Yang et al.'s layouts for energy and for uniformity. `windfarm evaluate` on the scenario gives the existing one.
scenarios: ../../scenarios/mixed-onshore.yaml
methods:
  - {label: for energy, algorithm: annealing, objectives: energy}
  - {label: for uniformity, algorithm: annealing, objectives: uniformity}
seeds: 5
stop: {evaluations: 60000}
metrics: [energy, wake_loss, uniformity, worst_loss]
