# Kirchner-Bossi and Porté-Agel's experiment: their 13 algorithms for 144 hours, one an island, feeding one front.
#   windfarm submit jobs/kirchner-bossi-144h.yaml
#   windfarm compare --by-origin runs/kirchner-bossi-144h-*
version: 1
scenario: ../scenarios/horns-rev-free-shape.yaml
overrides:
  search: {directions: 72, speeds: 1}    # The paper's search rose.
  # site: {max_length_km: null}          # Its second experiment has no length limit.
model:
  name: island
  topology: none    # The paper's algorithms run apart. With `ring` they trade layouts.
  islands: [nsga2, nsga2-spx, hybrid1, hybrid2, hybrid3, hybrid4, hybrid5, hybrid6,
            v-cega-pmut, v-cega-sbx, v-cega-spx, v-cega-nohf, v-cega]
  demes: 13
stop: {wall_time: 144h}
front_size: 500
slurm: {tasks: 13, time_limit: 24h}
