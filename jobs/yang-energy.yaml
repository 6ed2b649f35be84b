# Yang et al.'s annealing for energy, with the paper's temperatures.
version: 1
scenario: ../scenarios/mixed-onshore.yaml
algorithm: annealing
stop: {generations: 1000}
