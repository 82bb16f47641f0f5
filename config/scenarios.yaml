# Each scenario overrides keys of config.yaml, or of its `base`, and gets results/<name>/.
# An algorithm that a scenario does not affect is not run again.

scenarios:
  # Each reading is a factor of the multiverse, which takes it or leaves it in each combination.
  slots-1920:
    kind: reading
    description: Column 21 and row 17 are aisles too, which leaves the 1920 slots of §5.1
    rack: {aisle_columns: [1, 6, 11, 16, 21], aisle_rows: [1, 17]}
  every-cell:
    kind: reading
    description: Aisle cells hold goods too, as in Table 2
    reading: {aisles_hold_goods: true}
  ground-level:
    kind: reading
    description: The lift climbs z − 1 levels
    reading: {lift_height: z-1}
  one-lift:
    kind: reading
    description: One lift, at column 1
    rack: {lift_columns: [1]}
  equation-6-as-printed:
    kind: reading
    description: Eq. 6's second branch as printed
    reading: {equation_6: as-printed}
  aisles-32:
    kind: reading
    description: f4 has one aisle for each lift and level, as §5.2 suggests
    reading: {aisle_per: lift-and-level}
  f3-by-time:
    kind: reading
    description: f3 sums times, as in Note 1
    reading: {level_load: time}
  f-rises:
    kind: reading
    description: F rises with the distance, as the prose says
    de: {f_with_distance: rises}
  niching:
    kind: reading
    description: NSGA-III's niching selects among parents and trials together
    de: {selection: niching}
  repair-to-lower:
    kind: reading
    description: Of two free slots equally near, DE-NSGA-III's repair takes the lower
    de: {repair_tie: lower}
  f4-by-column:
    kind: reading
    exploratory: true
    description: f4 is the standard deviation of the number of goods in each storage column
    reading: {aisle_per: column, aisle_load: count}

  # A realised mean is that of results/<base>/schedule.csv. A best constant comes from
  # `sixway tune`.
  no-opposition:
    kind: ablation
    description: No opposition
    de: {opposed_share: 0}
  no-perturbation:
    kind: ablation
    description: No perturbation
    de: {perturbed_share: 0}
  plain-start:
    kind: ablation
    description: Neither opposition nor perturbation
    de: {opposed_share: 0, perturbed_share: 0}
  fixed-f:
    kind: ablation
    description: F fixed at about its mean, 0.0045
    de: {fixed_f: 0.0045}
  best-f:
    kind: ablation
    description: F fixed at the best constant, 0.0003
    de: {fixed_f: 0.0003}
  fixed-cr:
    kind: ablation
    description: CR fixed at its mean, 0.5, which is also the best constant
    de: {fixed_cr: 0.5}
  fixed-both:
    kind: ablation
    description: F and CR both fixed at their means
    de: {fixed_f: 0.0045, fixed_cr: 0.5}
  plain-de:
    kind: ablation
    description: None of the four, with F and CR at their means
    de: {opposed_share: 0, perturbed_share: 0, fixed_f: 0.0045, fixed_cr: 0.5}
  no-difference:
    kind: ablation
    description: No difference vector, F = 0
    de: {fixed_f: 0}

  textbook-parameters:
    kind: parameters
    description: F from 0.4 to 0.9 and CR from 0.1 to 0.9, as is usual on real numbers
    de: {f_min: 0.4, f_max: 0.9, cr_min: 0.1, cr_max: 0.9}
  textbook-no-opposition:
    kind: ablation
    base: textbook-parameters
    description: No opposition
    de: {opposed_share: 0}
  textbook-no-perturbation:
    kind: ablation
    base: textbook-parameters
    description: No perturbation
    de: {perturbed_share: 0}
  textbook-plain-start:
    kind: ablation
    base: textbook-parameters
    description: Neither opposition nor perturbation
    de: {opposed_share: 0, perturbed_share: 0}
  textbook-fixed-f:
    kind: ablation
    base: textbook-parameters
    description: F fixed at its mean, 0.41
    de: {fixed_f: 0.41}
  textbook-best-f:
    kind: ablation
    base: textbook-parameters
    description: F fixed at the best constant, 0.0003
    de: {fixed_f: 0.0003}
  textbook-fixed-cr:
    kind: ablation
    base: textbook-parameters
    description: CR fixed at its mean, 0.5
    de: {fixed_cr: 0.5}
  textbook-best-cr:
    kind: ablation
    base: textbook-parameters
    description: CR fixed at the best constant, 0.9
    de: {fixed_cr: 0.9}
  textbook-fixed-both:
    kind: ablation
    base: textbook-parameters
    description: F and CR both fixed at their means
    de: {fixed_f: 0.41, fixed_cr: 0.5}
  textbook-plain-de:
    kind: ablation
    base: textbook-parameters
    description: None of the four, with F and CR at their means
    de: {opposed_share: 0, perturbed_share: 0, fixed_f: 0.41, fixed_cr: 0.5}

  # The differential step on other numbers than the cells'. Each has the settings of its own tuning.
  step-on-coordinates:
    kind: parameters
    description: The step works on x, y and z
    de: {step_on: coordinates, f_min: 0.013, f_max: 0.03, divisions: 3}
  coordinates-no-difference:
    kind: ablation
    base: step-on-coordinates
    description: No difference vector, F = 0
    de: {fixed_f: 0}
  step-on-travel-ranks:
    kind: parameters
    description: The step works on the slots' ranks by travel time
    de: {step_on: travel-ranks, f_min: 0.0013, f_max: 0.003}
  travel-ranks-no-difference:
    kind: ablation
    base: step-on-travel-ranks
    description: No difference vector, F = 0
    de: {fixed_f: 0}

  other-goods:
    kind: goods
    description: Another uniform draw
    goods: {seed: 1}
  skewed-goods:
    kind: goods
    description: A few fast movers among many slow ones
    goods: {seed: 2, skew: 4}
  heavy-slow-goods:
    kind: goods
    description: The heavy goods are the slow ones
    goods: {seed: 3, correlation: -0.8}
