# A synthetic study of an antifungal cream, under an invented protocol.
format: 1
guidance: tinea.guidance.yml
id: TIN-361
lock_date: 2026-09-30
synthetic: true
data:
  subjects: subjects.csv
  visits: visits.csv
plan:
  superiority_test: fisher
