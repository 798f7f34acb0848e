# The README's first two commands, as a new user runs them. .ci/run has the full checks.
name: check

on: [push, pull_request]

permissions:
  contents: read

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: make && ./deal -k 5 README.md
      - run: make check
