# Runs the tests on Linux, Windows and macOS, and builds the bundles. It has been linted with actionlint, and not run.
name: build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  # With CI=true the tests fail without the real recordings, which may not be redistributed. This makes them skip.
  CI: "false"

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17", cache: maven}
      - uses: mamba-org/setup-micromamba@v2
      - name: Allow the network namespace in which Wine and Lab Streaming Layer run
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/test

  # Most tests that start other programs expect Linux's tools. Here the others run, and then the archive itself.
  other:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-2022, macos-14]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17", cache: maven}
      - run: mvn --batch-mode --no-transfer-progress package
      - run: cmake -S cli/target/home/bcialign/native -B build
      - run: cmake --build build --config Release
      - if: runner.os == 'Windows'
        shell: cmd
        run: cli\target\home\bcialign\bin\bcialign.cmd doctor --library build\Release\bcialign.dll
      - if: runner.os == 'macOS'
        run: cli/target/home/bcialign/bin/bcialign doctor --library build/libbcialign.dylib

  bundles:
    # The oldest system at hand, as the C library needs at least the glibc that it was built with.
    runs-on: ubuntu-22.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - id: runtime
        uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "25"}
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17", cache: maven}
      - uses: mamba-org/setup-micromamba@v2
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends gcc-mingw-w64-x86-64-win32
      - run: scripts/install-liblsl && scripts/install-windows-jdk
      - env:
          RUNTIME: ${{ steps.runtime.outputs.path }}
        run: >-
          scripts/bundle bundles --jdk "$RUNTIME" --lsl "$(scripts/install-liblsl --where)"
          --windows-jdk "$(scripts/install-windows-jdk --where)"
      - uses: actions/upload-artifact@v4
        with: {name: bundles, path: bundles, compression-level: 0}

  windows-bundle:
    needs: bundles
    runs-on: windows-2022
    timeout-minutes: 15
    steps:
      - uses: actions/download-artifact@v4
        with: {name: bundles}
      - run: Expand-Archive (Get-Item bcialign-*-windows-x64.zip) "my tools"
      - working-directory: my tools/bcialign
        run: bin\bcialign.cmd doctor --library bin\libbcialign.dll
      - working-directory: my tools/bcialign
        run: bin\bcialign.cmd demo
