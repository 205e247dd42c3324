# A synthetic study of a cream for actinic keratosis, under an invented protocol.
format: 1
guidance: keratosis.guidance.yml
id: AKE-371
lock_date: 2026-09-30
synthetic: true
data:
  subjects: subjects.csv
  visits: visits.csv
plan:
  superiority_test: fisher
