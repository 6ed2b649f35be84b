# Kirchner-Bossi and Porté-Agel's 13 algorithms on Horns Rev, on the paper's search rose, with the LCOE choice.
scenarios: ../../scenarios/horns-rev-free-shape.yaml
job: {overrides: {search: {directions: 72, speeds: 1}}, front_size: 20}
methods: [nsga2, nsga2-spx, hybrid1, hybrid2, hybrid3, hybrid4, hybrid5, hybrid6,
          v-cega-pmut, v-cega-sbx, v-cega-spx, v-cega-nohf, v-cega]
seeds: 3
stop: {evaluations: 30000}
metrics: [hypervolume, lcoe]
