format: 1
title: Draft Guidance on Dapsone
product: Dapsone gel
strength: 5%
scales:
  - number: Table 1
    title: IGA scale for acne vulgaris
    columns: [Grade, Description]
    rows:
      - [0, Clear skin with no inflammatory or noninflammatory lesions]
      - [1, Almost clear; rare noninflammatory lesions with no more than one small inflammatory lesion]
      - [2, "Mild severity; greater than Grade 1; some noninflammatory lesions with no more than a few inflammatory
          lesions (papules/pustules only, no nodular lesions)"]
      - [3, "Moderate severity; greater than Grade 2; up to many noninflammatory lesions and may have some inflammatory
          lesions, but no more than one small nodular lesion"]
      - [4, "Severe; greater than Grade 3; up to many noninflammatory lesions and may have some inflammatory lesions,
          but no more than a few nodular lesions"]
    note: The guidance's sample scale (item 3c). Worsening beyond grade 4 is recorded as 5 and described under safety.
clinical:
  condition: acne vulgaris
  dosing: {per_day: 2, days: 84}  # item 1
  baseline_day: 1
  endpoint_day: 84
  endpoint_name: week 12
  window: [80, 88]  # item 11a
  max_gap: 3
  compliance: [75, 125]
  lack_of_effect_days: 28  # item 12
  entry:
    - {variable: AGE, min: 12, max: 40, item: 3a}
    - {variable: numinf, min: 20, item: 3b}
    - {variable: numnon, min: 25, item: 3b}
    - {variable: numnod, max: 2, item: 3b}
    - {variable: iga, min: 2, max: 4, item: 3c}
  scores:
    numinf: {label: Inflammatory lesions, description: Total number of inflammatory lesions on the face, min: 0,
             baseline: numinfb, final: numinf12}
    numnon: {label: Noninflammatory lesions, description: Total number of noninflammatory lesions on the face, min: 0,
             baseline: numnonb, final: numnon12}
    numnod: {label: Nodules and cysts, description: Total number of nodular or cystic lesions on the face, min: 0,
             baseline: numnodb, final: numnod12}
    iga:
      label: IGA score
      description: Investigator's Global Assessment
      codes: {0: Clear, 1: Almost clear, 2: Mild, 3: Moderate, 4: Severe, 5: Worse than severe}
      baseline_max: 4
      worsened_above: 4
      baseline: iga_b
      final: iga_12
  reactions:
    signs: {erythema: Erythema, dryness: Dryness, burning: Burning or stinging, erosion: Erosion, edema: Edema,
            pain: Pain, itching: Itching}
    grades: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}
  endpoints:
    inflammatory:
      label: Inflammatory lesions, percent change
      type: percent_change
      variable: numinf
      column: pchginf
      item: 9
      limits: [0.80, 1.25]
      equivalence: {decides: true, item: 21}
      superiority: {decides: true, item: 22}
    noninflammatory:
      label: Noninflammatory lesions, percent change
      type: percent_change
      variable: numnon
      column: pchgnon
      item: 9
      limits: [0.80, 1.25]
      equivalence: {decides: true, item: 21}
      superiority: {decides: true, item: 22}
    iga:
      label: IGA success
      type: bounds
      bounds:
        - {variable: iga, of: change, max: -2}
      column: iga_f
      item: 10
      limits: [-0.20, 0.20]
      equivalence: {decides: false, item: 24}
      superiority: {decides: false}
  tables: {summary: Table 2, visits: Table 3}
  items: {entry: 3-4, safety: 11c, mitt: 11b, pp: 11a, failure: 12, medications: 13, adverse_events: 14, reactions: 15,
          ranks: 25, datasets: 26, summary: 27, visits: 28}
