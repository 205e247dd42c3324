format: 1
title: Draft Guidance on Lidocaine
product: Lidocaine topical patch
strength: 5%
scales:
  - number: Scale 1
    title: Dermal response
    columns: [Score, Skin appearance]
    rows:
      - [0, No evidence of irritation]
      - [1, "Minimal erythema, barely perceptible"]
      - [2, "Definite erythema, readily visible; minimal edema or minimal papular response"]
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
  scoring_days: [3, 5, 8, 10, 12, 15, 17, 19, 22]  # item 13
  challenge_hours: [0.5, 24, 48, 72]
  challenge_wear: 48
  max_off: 24  # item 20
  ratio: 1.25  # item 27
  high_score: 3  # items 18 and 26
  sensitized_score: 2  # items 29 and 31
  evaluable: 200  # item 5
  ages: [18, 65]  # item 10a
  elapsed: ELTMBL
  tables: {scores: Table 1, summary: Table 2, visits: Table 3}
  items: {evaluable: 5, ages: 10a, carry: 18, detachment: 20, ppirr: 24, noninferiority: 27, degree: 27, ppsen: 30,
          sensitization: 31-32}
pk:
  analyte: lidocaine
  wear: 12
  limits: [80, 125]
  apparent_dose: true
  required_times: [24]
  lloq: 0.20
  items: {pk: Study 1, adhesion: Study 2}
adhesion:
  wear: 12
  items: {adhesion: Study 2}
dissolution:
  strength_unit: "%"
  studied: 5
  units: 12
  items: {dissolution: Dissolution}
