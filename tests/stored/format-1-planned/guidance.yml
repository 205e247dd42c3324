format: 1
title: Example analysis plan for ADAS-Cog
product: Xanomeline patch
clinical:
  condition: Alzheimer's disease
  dosing: {per_day: 1, days: 168}
  endpoint_day: 168
  endpoint_name: week 24
  window: [141, 286]
  lack_of_effect_days: 56
  entry:
    - {variable: adas, min: 10}
  scores:
    adas: {label: ADAS-Cog total, type: number, min: 0, max: 70, baseline: adas_b, final: adas_24}
  endpoints:
    adas:
      label: ADAS-Cog total, change
      type: change
      variable: adas
      better: lower
      column: chgadas
      limits: [0.80, 1.25]
      equivalence: {decides: true}
      superiority: {decides: true}
