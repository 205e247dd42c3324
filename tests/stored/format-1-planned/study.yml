data:
  decisions: decisions.csv
  subjects: subjects.csv
  visits:
    columns:
      SUBJID: Subject
    file: visits.csv
format: 1
guidance: guidance.yml
id: T-1
lock_date: '2026-09-30'
plan:
  late_days: 7
  covariates: []
synthetic: true
plan_date: 2026-01-15
assumptions:
  n: 90
  adas: {test: -10, reference: -10, placebo: -2, sd: 2}
plan_changes: {late_days: The protocol allows a week.}
