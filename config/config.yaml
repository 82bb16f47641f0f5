# yaml-language-server: $schema=../workflow/schemas/config.schema.json
# The experiment, with every assumption. config/README.md describes the keys;
# docs/assumptions.md gives the reason for each value that the paper does not state.

seeds: 30  # runs of each algorithm, with the seeds 1 to 30
other_goods_seeds: 10  # at most so many in scenarios of the kind `goods`
batch_size: 30  # runs in one job; the results do not depend on it

goods:
  file: null  # a goods file to use in place of random goods
  count: 200
  seed: 2025
  weight: [1, 50]  # kg
  turnover: [0, 1]
  skew: 1
  correlation: 0

rack:  # or the path of a rack file
  columns: 21
  rows: 17
  levels: 8
  aisle_columns: [1, 6, 11, 16]
  aisle_rows: [1]
  lift_columns: null  # null: the aisle columns
  cell: {length: 1.0, width: 1.0, height: 0.6}
  shuttle: {speed: 2.0, acceleration: 0.5}
  lift: {speed: 1.5, acceleration: 0.5}
  max_weight: null
  blocked_slots: []

reading:
  aisles_hold_goods: false
  lift_height: z  # or z-1
  equation_6: as-equation-5  # or as-printed
  level_load: count  # or time
  aisle_per: lift  # or lift-and-level, or column
  aisle_load: time  # or count

weights: [1, 1, 1, 1]  # of f1 to f4 in the score, which picks the best compromise

budget:
  population: 120
  generations: 500

de:
  divisions: 7
  opposed_share: 0.5
  perturbed_share: 0.2
  perturbed_genes: 0.2
  # F and CR are tuned on other goods; docs/reproduction-method.md has the search.
  # f_min: 0.0044
  # f_max: 0.01
  cr_min: 0.1
  cr_max: 0.9
  fixed_f: null
  fixed_cr: null
  f_with_distance: falls  # or rises
  selection: against-parent  # or niching
  repair_tie: higher  # or lower
  step_on: cell-numbers  # or coordinates, or travel-ranks

ga:
  tournament: 4
  crossover_rate: 0.9
  mutations: 1
  swap_share: 0.4

gap: 0.001  # at which the certified solver stops

sensitivity:  # the report's figure over F and CR
  f_max: [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.9]
  cr: [0.1, 0.3, 0.5, 0.7, 0.9]  # constants, beside eq. 26
  seeds: 5

multiverse:  # its other factors are the readings in scenarios.yaml
  generations: [50, 100, 200, 500, 1000, 2000]
  population: [60, 120]
  goods_seed: [1, 2, 3, 2025]
  combinations: 528  # a balanced sample; `all` is the full grid, which is a job for a cluster
  seeds: 5  # runs of each algorithm in a combination
  seed: 1  # of the sample
  batch_size: 33  # combinations in one job
