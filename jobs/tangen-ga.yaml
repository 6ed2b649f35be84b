# Tangen's genetic algorithm on a GECCO scenario. Try the other population models with --model.
version: 1
scenario: ../scenarios/gecco-lakes.xml
algorithm: {name: ga, population: 100, adult_selection: generational_mixing, crossover: uniform}
model: {name: island, demes: 4}
stop: {generations: 200}
