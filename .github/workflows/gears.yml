name: gears

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
      - name: Install geartrain
        run: |
          sudo apt-get update -qq && sudo apt-get install -y -qq libgl1
          pip install .
      # Entries are keyed by their content, so the newest cache is always safe to start from.
      - uses: actions/cache@v4
        with:
          path: build/.cache
          key: geartrain-${{ github.sha }}
          restore-keys: geartrain-
      - name: Build
        run: geartrain build specs/*.yaml --strict
      - name: Drop cache entries that this build did not use
        run: geartrain clean --prune
      # A failed build has a report too. Hidden files, and so the cache, are left out.
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: gears
          path: build/
