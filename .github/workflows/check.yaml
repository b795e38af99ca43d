name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-24.04
    # The tests are written against Debian 12's SimGrid, Chromium and Prometheus.
    container:
      image: golang:1.26-bookworm
      # The tests of workers need an init process to reap orphans.
      options: --init
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Let Git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/emusim
            ~/.cache/go-build
            /go/pkg/mod
          key: check-${{ hashFiles('**/go.sum') }}
          restore-keys: check-
      - run: hack/install-test-tools.sh
      - run: make verify test
