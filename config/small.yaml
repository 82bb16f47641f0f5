# Overrides that make the workflow quick enough for tests: --configfile config/small.yaml
seeds: 4
batch_size: 2
goods: {count: 24}
budget: {population: 12, generations: 8}
de: {divisions: 2}
sensitivity: {f_max: [0.01, 0.9], cr: [0.5], seeds: 2}
multiverse: {generations: [8], population: [12], combinations: 4, seeds: 2}
