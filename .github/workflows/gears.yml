# This project's own workflow. For a repository of specs alone, copy the one in docs/commands.md.
name: gears

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Windows and macOS are untested: these jobs have not yet run.
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq libgl1
      - run: pip install . nox
      # Entries are keyed by their content, so the newest cache is always safe to start from.
      - uses: actions/cache/restore@v6
        id: cache
        with:
          path: build/.cache
          key: geartrain-${{ runner.os }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: geartrain-${{ runner.os }}-
      - name: Build
        run: geartrain build specs/*.yaml --strict
      - name: Drop cache entries that this build did not use
        run: geartrain clean --prune
      - uses: actions/cache/save@v6
        if: ${{ !cancelled() }}
        with:
          path: build/.cache
          key: ${{ steps.cache.outputs.cache-primary-key }}
      # A failed build has a report too. Hidden files, and so the cache, are left out.
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: gears-${{ runner.os }}
          path: build/
      - name: Test the workers, the cache and the files
        if: ${{ !cancelled() }}
        run: nox -s spawned
