# Yang et al.'s annealing for wake uniformity.
version: 1
scenario: ../scenarios/mixed-onshore.yaml
objectives: [uniformity]
algorithm: annealing
stop: {generations: 1000}
