# Saavedra-Moreno et al.'s table 1: greedy, the EA and the seeded EA on 15 terrains, each to its own end as in the paper.
scenarios: ../../scenarios/hilly-onshore.yaml
instances:
  wind.terrain.hills.seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
methods: [greedy, ea, seeded-ea]
seeds: 1
