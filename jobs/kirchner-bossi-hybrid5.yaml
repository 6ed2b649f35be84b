# One of Kirchner-Bossi and Porté-Agel's 13 algorithms, with the paper's parameters and search rose.
version: 1
scenario: ../scenarios/horns-rev-free-shape.yaml
overrides: {search: {directions: 72, speeds: 1}}
algorithm: {name: hybrid5, population: 300}
model: master-slave
stop: {generations: 1000}
