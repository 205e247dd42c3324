# The titles, notes and findings of a dissolution study. common.yml explains the form.

# Analysis datasets
unused:
  no_value: No value
  time_zero: Time zero
  unmatched: Only one of the two profiles has this time
  after_plateau: After the first time above {plateau}%
gap:
  early: no sample at {hour} h
  later: no sample at {hour} h, before {until}% was released
lacking:
  profile: one of the two profiles is missing, or they share no time
  units: f2 needs {needed} units of each product, and has {count}
  times: f2 needs {needed} times, and has {count}

# Findings
statistic:
  plain: f2
  bootstrap: the bootstrap limit of f2
method:
  f2: Similarity factor of the mean profiles
  bootstrap: Lower limit of the 90% percentile bootstrap interval of f2
ruling:
  similar: "{statistic} is at least {limit}"
  dissimilar: "{statistic} is below {limit}"
  of_lots: "for lot {lot} against {other}, {reason}"
  every_profile: each has a profile of both products
  no_profile: no profile of {profile}
  on_schedule: every profile follows the schedule
  gap: "{profile} has {gap}"
  more: and {count} more
  proportionality: the formulations are not among the data, so this needs a signed decision
caution:
  unmatched_times:
    name: sampling times that do not match
    told: "{named}: only the times that both profiles have were used."
  different_products:
    name: studies that name different test products
    told: >-
      The studies do not all name the same test product: they name {products}. They support one another only if these are
      one formulation.

# Tables and figures
f2_grid:
  title: Similarity factor f2 of the mean profiles
  note: >-
    Each is met, with f2 of at least {limit}, unless marked. In parentheses: the bootstrap lower limit, where it decides.
  lots: Where there are several lots, this is the lowest f2 and the worst outcome of any pair of lots.
completeness:
  title: Completeness of the testing
similarity:
  title: Similarity factors and their conditions
  note: Units is the fewest at any time used. A bootstrap limit is given only where the CV is too high for plain f2.
release_summary:
  title: Percent released in {medium}
release_profiles:
  title: Mean dissolution profiles in {medium}
early_release:
  title: Early release of test beside reference
  note: Mean percent released (highest single unit).
waiver:
  title: Conditions of the waiver
  not_supplied: not supplied
  supplied: "Results supplied: {studies}."
  other_strength: "{id} ({verdict}) is of {strength}, which is not the recommended strength, and does not count"
  untested: This report has no profile of the test product at {strengths}.
  own_evidence: This report.
unit_listing:
  title: Percent released by every unit
