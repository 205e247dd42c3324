# A synthetic crossover of two estradiol patches, under an invented protocol.
format: 1
guidance: estradiol-pk.guidance.yml
id: EST-381
lock_date: 2026-09-30
synthetic: true
units: {conc: pg/mL, time: h}
lloq: 2.5
data:
  subjects: subjects.csv
  concentrations: concentrations.csv
plan:
  blq: zero
  auc: linear
