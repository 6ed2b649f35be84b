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
  demes: 4
  topology: ring
  migration:
    interval: 2
    rate: 0.033
    emigrants: best
    replacement: worst
    synchronous: true
  islands: []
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
