# Straight rows within Horns Rev's own outline. The run ends by saying what they cost in energy.
version: 1
scenario: ../scenarios/horns-rev.yaml
algorithm: {name: auto, regular_grid: true}
stop: {wall_time: 1m}
