# An invented protocol, and not an FDA guidance. It shows weekly dosing, and a bound on percent change.
format: 1
title: Invented Protocol for Actinic Keratosis (not an FDA guidance)
product: Cream for actinic keratosis
clinical:
  condition: actinic keratosis
  dosing: {per_week: 2, days: 112}
  baseline_day: 1
  endpoint_day: 168
  endpoint_name: Day 168
  window: [161, 175]
  compliance: [80, 120]
  max_gap: 10
  lack_of_effect_days: 56
  alpha: 0.05
  entry:
    - {variable: AGE, min: 18, item: 2}
    - {variable: lesions, min: 4, max: 8, item: 2}
  scores:
    lesions: {label: Lesion count, min: 0, baseline: les_b, final: les_168}
  reactions:
    signs: {erythema: Erythema, erosion: Erosion, edema: Edema}
    grades: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}
  endpoints:
    clearance:
      label: Complete clearance
      type: bounds
      bounds:
        - {variable: lesions, max: 0}
      column: clear
      limits: [-0.20, 0.20]
      item: 3
      equivalence: {decides: true, item: 6}
      superiority: {decides: true, item: 7}
    partial:
      label: Partial clearance
      type: bounds
      bounds:
        - {variable: lesions, of: percent_change, max: -75}
      column: partial
      limits: [-0.20, 0.20]
      item: 3
      equivalence: {decides: false, item: 6}
      superiority: {decides: false, item: 7}
  items: {entry: 2, safety: 4, mitt: 4, pp: 4, failure: 5}
