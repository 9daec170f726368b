# Only the steps for Linux have been run, and those on Debian 12 outside GitHub.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    name: Test and build for ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # A native program needs a C library as new as the one that it was built on.
          - { system: linux, runner: ubuntu-latest, container: "buildpack-deps:bookworm" }
          - { system: windows, runner: windows-latest }
          - { system: macos, runner: macos-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          # The public API is compared with that of each release.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: matrix.system == 'linux'
        name: Install what a release needs
        run: |
          apt-get update && apt-get install -y python3-pip python3-setuptools python3-wheel
          git config --global --add safe.directory '*'
      - if: matrix.system == 'macos'
        run: brew install redis open-mpi
      - if: matrix.system != 'linux'
        uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: matrix.system != 'linux'
        name: Install Python's modules
        run: |
          python -m pip install flake8 mypy networkx numpy pandas pytest scipy setuptools wheel
          echo "PYTHON=$(command -v python)" >>"$GITHUB_ENV"
      - name: Build the release
        run: '"${PYTHON:-python3}" scripts/release.py artifacts'
      - name: Try it, and run the tests
        run: .ci/run
        env:
          QAP_RELEASE: artifacts
          # The public instances are not in the repository.
          QAP_MAY_SKIP: 1
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: qapsharp-${{ matrix.system }}
          path: artifacts
