name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      image: python:3.11-bookworm # for Debian's SLURM and Chromium
      options: --privileged --init # the test cluster makes its own namespaces
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
