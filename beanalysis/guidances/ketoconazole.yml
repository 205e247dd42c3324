format: 1
title: Draft Guidance on Ketoconazole
product: Ketoconazole gel
strength: 2%
scales:
  - number: Scale 1
    title: Sign and symptom scales for erythema, scaling and pruritus
    columns: [Symptom, Score, Description]
    rows:
      - [Erythema, 0, "None: no evidence of erythema"]
      - ["", 1, "Mild: barely perceptible erythema which is faint or patchy, blanches easily to the touch"]
      - ["", 2, "Moderate: distinct erythema, more difficult to blanch"]
      - ["", 3, "Severe: intense (fiery red) erythema, does not blanch"]
      - [Scaling, 0, "None: no scaling evident on lesions"]
      - ["", 1, "Mild: barely detectable, scattered, small flaking scales"]
      - ["", 2, "Moderate: scales clearly visible and prominent"]
      - ["", 3, "Severe: coarse, thick scales, with flaking into clothes or skin"]
      - [Pruritus, 0, "None: no evidence of pruritus"]
      - ["", 1, "Mild: present with minimal discomfort"]
      - ["", 2, "Moderate: appreciable discomfort which interferes with daily activities"]
      - ["", 3, "Severe: extreme discomfort which prevents the completion of daily activities and may disrupt sleep"]
    note: The guidance's sample scale (item 5).
  - number: Scale 2
    title: IGA scale for the overall severity of seborrheic dermatitis
    columns: [Score, Description]
    rows:
      - [0, Complete clear]
      - [1, "Almost clear: only slight pink color or trace amounts of scaling"]
      - [2, "Mild: pink to red color, or slight scaling"]
      - [3, "Moderate: distinct redness or clearly visible scaling"]
      - [4, "Severe: severe score in erythema or scaling"]
    note: The guidance's sample scale (item 5).
clinical:
  condition: seborrheic dermatitis
  dosing: {per_day: 1, days: 14}  # item 1
  baseline_day: 0  # item 3d
  endpoint_day: 28
  endpoint_name: Day 28
  window: [25, 31]  # item 8a
  max_gap: 3
  compliance: [75, 125]
  lack_of_effect_days: 7  # item 9
  elapsed: ELTMBL
  entry:
    - {variable: AGE, min: 12, item: 3a}
    - {variable: erythema, min: 2, item: 3b}
    - {variable: scaling, min: 2, item: 3b}
    - {variable: pruritus, min: 1, item: 3b}
    - {variable: iga, min: 3, item: 3c}
  scores:
    erythema: {label: Erythema score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: eryth_b, final: eryth_28}
    scaling: {label: Scaling score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: scal_b, final: scal_28}
    pruritus: {label: Pruritus score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: prur_b, final: prur_28}
    iga:
      label: IGA score
      description: Investigator's Global Assessment
      codes: {0: Clear, 1: Almost clear, 2: Mild, 3: Moderate, 4: Severe}
      baseline: iga_b
      final: iga_28
  reactions:
    signs: {dryness: Dryness, burning: Burning or stinging, erosion: Erosion, edema: Edema, pain: Pain}
    grades: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}
  endpoints:
    cure:
      label: Overall cure
      type: bounds
      bounds:
        - {variable: erythema, max: 0, if_baseline: {max: 2}}
        - {variable: erythema, max: 1, if_baseline: {min: 3}}
        - {variable: scaling, max: 0, if_baseline: {max: 2}}
        - {variable: scaling, max: 1, if_baseline: {min: 3}}
        - {variable: iga, max: 1}
      column: final_ds
      item: 7
      limits: [-0.20, 0.20]
      equivalence: {decides: true, item: 18}
      superiority: {decides: true, item: 19}
  tables: {summary: Table 1, visits: Table 2}
  items: {entry: 3-4, safety: 8c, mitt: 8b, pp: 8a, failure: 9, medications: 10, adverse_events: 11, reactions: 12,
          datasets: 21, summary: 22, visits: 23}
