# An invented protocol, and not an FDA guidance. It shows total and highest scores, results in words, and an
# either-or entry criterion.
format: 1
title: Invented Protocol for Tinea Pedis (not an FDA guidance)
product: Antifungal cream
clinical:
  condition: tinea pedis
  dosing: {per_day: 2, days: 28}
  baseline_day: 1
  endpoint_day: 42
  endpoint_name: Day 42
  window: [38, 46]
  compliance: [75, 125]
  max_gap: 3
  lack_of_effect_days: 14
  alpha: 0.05
  entry:
    - {variable: AGE, min: 18, item: 2}
    - {variable: culture, equals: Positive, item: 2}
    - {variable: signs, min: 4, item: 2}
    - any_of:
        - {variable: scaling, min: 2}
        - {variable: pruritus, min: 2}
      item: 2
  scores:
    fissure: {label: Fissuring, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: fiss_b, final: fiss_42}
    erythema: {label: Erythema, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: eryth_b, final: eryth_42}
    macerate: {label: Maceration, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: macer_b, final: macer_42}
    scaling: {label: Scaling, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: scal_b, final: scal_42}
    pruritus: {label: Pruritus, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: prur_b, final: prur_42}
    burning: {label: Burning, codes: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}, baseline: burn_b, final: burn_42}
    signs:
      label: Total sign score
      total: [fissure, erythema, macerate, scaling, pruritus, burning]
      baseline: signs_b
      final: signs_42
    worst:
      label: Highest sign score
      highest: [fissure, erythema, macerate, scaling, pruritus, burning]
      baseline: worst_b
      final: worst_42
    koh: {label: KOH test, codes: {0: Negative, 1: Positive}, baseline: koh_b, final: koh_42}
    culture: {label: Fungal culture, codes: {0: Negative, 1: Positive}, baseline: cult_b, final: cult_42}
  endpoints:
    cure:
      label: Complete cure
      type: bounds
      bounds:
        - {variable: koh, equals: Negative}
        - {variable: culture, equals: Negative}
        - {variable: signs, max: 2}
        - {variable: worst, max: 1}
      column: cure
      limits: [-0.20, 0.20]
      item: 3
      equivalence: {decides: true, item: 6}
      superiority: {decides: true, item: 7}
    mycological:
      label: Mycological cure
      type: bounds
      bounds:
        - {variable: koh, equals: Negative}
        - {variable: culture, equals: Negative}
      column: mycocure
      limits: [-0.20, 0.20]
      item: 3
      equivalence: {decides: false, item: 6}
      superiority: {decides: false, item: 7}
  items: {entry: 2, safety: 4, mitt: 4, pp: 4, failure: 4}
