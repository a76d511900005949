name: Build

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Lint
        if: runner.os == 'Linux'
        run: python run.py lint
      - name: Build the executables and start them
        run: python run.py smoke
      - name: Pack, keeping permissions and links
        run: tar -cf reorder-planner-${{ runner.os }}.tar -C dist .
      - uses: actions/upload-artifact@v4
        with:
          name: reorder-planner-${{ runner.os }}
          path: reorder-planner-${{ runner.os }}.tar
      - name: Test
        run: python run.py test
