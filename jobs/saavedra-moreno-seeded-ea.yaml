# Saavedra-Moreno et al.'s EA, seeded by their greedy layout, to its own stop rule. Try --algorithm greedy or ea.
version: 1
scenario: ../scenarios/hilly-onshore.yaml
algorithm: seeded-ea
model: single
