# Proves that the study's report reproduces, and keeps it.
# Set the repository variable BEANALYSIS_SOURCE to what pip should install: a wheel's path, or git+URL@commit.
name: report
on: [push, pull_request]
permissions:
  contents: read
jobs:
  report:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "PYTHON"
      - name: Install beanalysis
        env:
          SOURCE: ${{ vars.BEANALYSIS_SOURCE }}
        run: pip install --constraint constraints.txt "${SOURCE:?Set the repository variable BEANALYSIS_SOURCE}"
      - name: Render twice
        run: |
          beanalysis render study.yml --out regenerated
          beanalysis verify study.yml regenerated
      - name: Compare with the committed package, or its results
        run: |
          if [ -d package ]; then beanalysis verify study.yml package
          elif [ -f results.json ]; then beanalysis verify study.yml results.json
          else echo "::warning::Commit package/ or results.json, so that there is something to compare with."
          fi
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: report
          path: regenerated
