root: README
subtrees:
  - caption: Tutorials
    entries:
      - file: docs/tutorials/check-the-paper
      - file: docs/tutorials/plan-and-simulate
      - file: docs/tutorials/try-your-algorithm
  - caption: Plan a warehouse
    entries:
      - file: docs/guide
      - file: docs/put-away
      - file: docs/inputs
      - file: docs/tables
      - file: docs/rack
      - file: docs/lanes
      - file: docs/outputs
      - file: docs/simulation
      - file: reports/operation
  - caption: Check the paper
    entries:
      - file: reports/reproduction
      - file: reports/table5
      - file: docs/model
      - file: docs/algorithm
      - file: docs/assumptions
      - file: docs/reproduction-method
      - file: docs/own-algorithm
      - file: docs/workflow
      - file: config/README
      - file: docs/cluster
  - caption: Reference
    entries:
      - file: docs/interface
      - file: docs/api
      - file: docs/certified
      - file: docs/benchmarks
      - file: docs/glossary
  - caption: Project
    entries:
      - file: docs/architecture
      - file: README.zh-CN
      - file: CONTRIBUTING
      - file: CHANGELOG
