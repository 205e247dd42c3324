format: 1
title: Draft Guidance on Selegiline
product: Selegiline transdermal system
strength: 6 mg/24 h
scales:
  - number: Scale 1
    title: Dermal response
    columns: [Score, Skin appearance]
    rows:
      - [0, No evidence of irritation]
      - [1, "Minimal erythema, barely perceptible"]
      - [2, "Definite erythema, readily visible; or minimal edema; or minimal papular response"]
      - [3, Erythema and papules]
      - [4, Definite edema]
      - [5, "Erythema, edema and papules"]
      - [6, Vesicular eruption]
      - [7, Strong reaction spreading beyond the application site]
    note: The guidance's scale (item 17), after Berger and Bowman (1982).
  - number: Scale 2
    title: Other effects
    columns: [Letter, Value, Observation]
    rows:
      - [A, 0, Slightly glazed appearance]
      - [B, 1, Marked glazed appearance]
      - [C, 2, Glazing with peeling and cracking]
      - [F, 3, Glazing with fissures]
      - [G, 3, Film of dried serous exudates covering all or part of the patch site]
      - [H, 3, Small petechial erosions and/or scabs]
    note: The guidance's scale (item 17), after Berger and Bowman (1982).
irritation:
  scoring_days: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]  # item 15
  challenge_hours: [0.5, 24, 48, 72]
  challenge_wear: 48
  max_off: 24  # item 20
  ratio: 1.25  # item 27
  high_score: 3  # items 18 and 26
  sensitized_score: 2  # items 29 and 31
  evaluable: 200  # item 3
  ages: [18, 65]  # item 8a
  adhesion_coprimary: true  # item 1
  blood_pressure: {systolic_fall: 20, diastolic_fall: 15, systolic: 170, diastolic: 100}  # item 14
  tables: {scores: Table 1, summary: Table 2, visits: Table 3}
  items: {evaluable: 3, ages: 8a, blood_pressure: 14, carry: 18, detachment: 20, ppirr: 24, noninferiority: 27, degree: 27,
          ppsen: 30, sensitization: 31-32}
pk:
  analyte: selegiline
  wear: 24
  limits: [80, 125]
  items: {pk: Study 1, adhesion: Study 2}
adhesion:
  wear: 24
  items: {adhesion: Study 2}
dissolution:
  strength_unit: mg/24 h
  studied: 6
  waived: [9, 12]
  units: 12
  media: [FDA method, pH 1.2, pH 4.5, pH 6.8, water]
  schedule: {early: [1, 2, 4], then_every: 2, until: 80}
  items: {dissolution: Dissolution, waiver: Waiver}
