root: README
subtrees:
  - caption: The paper
    entries:
      - file: docs/tutorials/check-the-paper
      - file: docs/workflow
      - file: docs/cluster
      - file: config/README
      - file: reports/reproduction
      - file: reports/appendix
      - file: reports/table5
      - file: docs/algorithm
      - file: docs/assumptions
      - file: docs/reproduction-method
      - file: docs/tutorials/try-your-algorithm
      - file: docs/own-algorithm
  - caption: Your warehouse
    entries:
      - file: docs/guide
      - file: docs/tutorials/plan-and-simulate
      - file: docs/rack
      - file: docs/ledgers
      - file: docs/questions
      - file: docs/put-away
      - file: docs/restrictions
      - file: docs/simulation
      - file: docs/policies
      - file: docs/lanes
      - file: reports/operation
      - file: docs/inputs
      - file: docs/tables
      - file: docs/limits
      - file: docs/rack-keys
      - file: docs/outputs
  - caption: For both
    entries:
      - file: docs/commands
      - file: docs/api
      - file: docs/model
      - file: docs/certified
      - file: docs/benchmarks
      - file: docs/glossary
  - caption: Project
    entries:
      - file: docs/architecture
      - file: README.zh-CN
      - file: CONTRIBUTING
      - file: CHANGELOG
