format: 1
guidance: lidocaine
kind: dissolution
id: LID-304
sponsor: Example Generics
lock_date: 2026-09-30
synthetic: true
data:
  profiles: profiles.csv
units:
  time: min
