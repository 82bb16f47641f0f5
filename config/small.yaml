# Overrides that make the workflow quick enough for tests: --configfile config/small.yaml
seeds: 4
batch_size: 2
goods: {count: 24}
budget: {population: 12, generations: 8}
de: {divisions: 2}
