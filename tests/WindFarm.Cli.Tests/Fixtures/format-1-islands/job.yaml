version: 1
name: job
label: null
scenario: inputs/site.yaml
overrides: null
objectives: null
seed_layouts: []
algorithm:
  name: auto
  regular_grid: false
model:
  name: island
  demes: 6
  topology: ring
  migration:
    interval: 2
    rate: 0.033
    emigrants: best
    replacement: worst
    synchronous: true
  islands:
    - name: auto
      regular_grid: false
    - name: annealing
      initial_temperature: 0.05
      final_temperature: 0.0001
      cooling: 0.95
      global_share: 0.9
      local_reach: 1
      moves: 200
      grid_step: 10
    - name: greedy
      grid_step: null
    - name: ga
      population: 4
      seeding:
        seed_layouts: true
        scenario_layout: false
        greedy: false
        share: 0.2
      adult_selection: generational_mixing
      parent_selection: tournament
      tournament_size: 3
      final_tournament_size: null
      crossover: uniform
      crossover_rate: 0.9
      elites: 1
      flip_rate: null
      interchange_rate: 0.1
      inversion_rate: 0.02
      move_rate: 0.6
      nearby_share: 0.8
      grid_step: null
    - name: ea
      population: 4
      seeding:
        seed_layouts: true
        scenario_layout: false
        greedy: false
        share: 0.2
      opponents: 10
      crossover_rate: 0.9
      mutation_rate: null
      patience: 75
      max_generations: 500
    - name: v-cega
      population: 6
      seeding:
        seed_layouts: true
        scenario_layout: false
        greedy: false
        share: 0.2
      crossover: cega
      mutation: cega
      parents: random
      selection: vertex
      structure: select_first
      generation_gap: 0.9
      reservoir: 1000
      crossover_rate: 0.9
      crossover_index: 20
      mutation_rate: 0.1
      mutation_index: 20
      cega:
        threshold: 0.9
        child_rate: 0.99
        turbine_rate: 0.8
        distance: 70
stop:
  generations: 5
  evaluations: null
  wall_time: null
  stall: null
checkpoint:
  every: 10m
front_size: 4
seed: 1
threads: null
slurm:
  nodes: null
  tasks_per_node: null
  tasks: null
  threads: null
  partition: null
  account: null
  time_limit: 24h
  warning: null
  max_failures: 3
  modules: []
  directives: []
  mpi: auto
  mpi_library: null
  launcher: []
