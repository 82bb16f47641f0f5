weights:
- 1.0
- 1.0
- 1.0
- 1.0
budget:
  population: 12
  generations: 8
de:
  divisions: 7
  opposed_share: 0.5
  perturbed_share: 0.2
  perturbed_genes: 0.2
  f_min: 0.0044
  f_max: 0.01
  cr_min: 0.1
  cr_max: 0.9
  fixed_f: null
  fixed_cr: null
  f_with_distance: falls
  selection: against-parent
  repair_tie: higher
ga:
  tournament: 4
  crossover_rate: 0.9
  mutations: 1
  swap_share: 0.4
gap: 0.001
kind: own
description: ''
base: paper
exploratory: false
seeds: 2
goods:
  file: null
  count: 24
  seed: 2025
  weight:
  - 1.0
  - 50.0
  turnover:
  - 0.0
  - 1.0
  skew: 1.0
  correlation: 0.0
rack:
  columns: 7
  rows: 4
  levels: 3
  aisle_columns:
  - 1
  - 5
  aisle_rows:
  - 1
  lift_columns: null
  cell:
    length: 1.0
    width: 1.0
    height: 0.6
  shuttle:
    speed: 2.0
    acceleration: 0.5
  lift:
    speed: 1.5
    acceleration: 0.5
  max_weight: null
  blocked_slots: []
random_stock: 0
reading:
  aisles_hold_goods: false
  lift_height: z
  equation_6: as-equation-5
  level_load: count
  aisle_per: lift
  aisle_load: time
versions:
  python: 3.11.7
  sixway: 0.4.0
  numpy: 2.4.6
  numba: 0.68.1
  llvmlite: 0.50.0
  pandas: 3.1.2
  moocore: 0.3.2
