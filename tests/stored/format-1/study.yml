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
  covariates: []
synthetic: true
