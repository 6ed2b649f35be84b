# Yang et al.'s future work: energy against wake uniformity, from eight chains that weigh the two differently.
version: 1
scenario: ../scenarios/mixed-onshore.yaml
objectives: [energy, uniformity]
algorithm: annealing
model: {name: island, demes: 8}
stop: {generations: 500}
