name: Pull request

on: pull_request

permissions:
  contents: read

jobs:
  contracts:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - name: Lint the specs
        run: npx paycontracts lint
      - name: Regenerate, and fail if the result is not what was committed
        run: |
          npx paycontracts check
          npm run generate -- --out dist/regenerated
          diff --recursive generated dist/regenerated
      - name: Show what changes for callers
        if: ${{ !cancelled() }}
        shell: bash
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: npx paycontracts diff "$BASE" --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Check conformance
        if: ${{ !cancelled() }}
        run: npx paycontracts conform --report dist/conformance.xml --report dist/conformance.html
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: dist/conformance.*

  tests:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$PWD"
      - run: bash .ci/run
