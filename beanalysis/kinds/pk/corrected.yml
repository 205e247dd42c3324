# The variables that baseline correction adds, or gives another meaning.
concn:
  label: Concentration analyzed
  description: Less the baseline, and at least 0. Missing for a pre-dose or dropped sample; each curve starts from 0 at time 0
  type: number
baseline: {label: Baseline concentration, description: Mean of the period's baseline samples, type: number, min: 0}
basefl: {label: Sample used for the baseline, type: flag}
