# Runs every check, verifies each example against its committed results, renders it twice, and keeps the PDFs.
name: ci
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: .ci/run
        env:
          KEEP_REPORTS: ${{ github.workspace }}/out/reports
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: reports
          path: out/reports
