# NSGA-II on four islands. Its demes and generations are fixed, so any number of ranks gives the same bytes:
#   mpiexec.mpich -n 4 windfarm run jobs/horns-rev-mpiexec.yaml
version: 1
scenario: ../scenarios/horns-rev-free-shape.yaml
algorithm: {name: nsga2, population: 100}
model: {name: island, demes: 4, topology: ring, migration: {interval: 20, rate: 0.033}}
stop: {generations: 400}
