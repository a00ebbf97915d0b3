name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    name: make ${{ matrix.targets }} (Python ${{ matrix.python }}, Java ${{ matrix.java }})
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          # `test-all` installs Spark 3.5 and 4.0 beside the locked one, and runs the jobs on all three.
          # Java 17 is the only version that they share. The runner has the Chrome and npm that the tests need.
          - { python: "3.11", java: "17", targets: test-all }
          - { python: "3.12", java: "17", targets: test }
          - { python: "3.13", java: "21", targets: test }
          - { python: "3.14", java: "21", targets: test run dist }
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: requirements.lock
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - run: make ${{ matrix.targets }}

  laptop:
    name: the local engine on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        system: [windows-2022, macos-14]
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install ".[wordfreq]"
      # A step for each, since PowerShell goes on after a command that fails.
      - run: paramorph learn wordfreq:en,ru con=README.md --max-words 5000 --out out
      - run: paramorph learn wordfreq:en,ru con=README.md --max-words 5000 --out out --overwrite
      - run: paramorph show out
      - run: paramorph segment out README.md --language en --output tsv --out words.tsv
      - run: paramorph export out --language ru --to solr --out solr.txt
      - run: paramorph report out --out report.html
