# The titles, notes and findings of a dissolution study. common.yml explains the form.

# How a sentence names a medium, a comparison, and one pair of its lots
medium:
  buffer: at {medium}
  method: by the {medium}
  other: in {medium}
comparison:
  label: Test {strength} against {comparator} {medium}
  unparted: Test against {comparator} ({profile})
  of_lots: "{comparison}, lot {lot} against lot {other}"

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
  profile: one of the two profiles was missing, or they shared no time
  units: f2 needed {needed} units of each product, and had only {count}
  times: f2 needed {needed} sampling times, and had only {count}

# Findings
statistic:
  plain: f2
  bootstrap: the bootstrap lower limit of f2
method:
  f2: Similarity factor of the mean profiles
  bootstrap: Lower limit of the 90% percentile bootstrap interval of f2
  early: Mean with test minus mean with reference
criterion:
  media: The required media and strengths
  schedule: The required sampling times
  studies: Acceptable studies at {strength}
  proportionality: Proportional similarity of the strengths
  dissolution: Acceptable dissolution of all strengths
ruling:
  similar: "{statistic} was {value}, which is at least {limit}"
  dissimilar: "{statistic} was {value}, which is below {limit}"
  of_lots: "for lot {lot} against lot {other}, {reason}"
  every_profile: both products were tested at every required strength in every required medium
  no_profile: there was no profile of {profiles}
  no_profiles: "{count} required profiles were missing, among them {profiles}"
  on_schedule: every profile had the samples that the guidance asks for
  gap: "{profile} had {gap}"
  more: and likewise for {count} more
  proportionality: no signed judgment of the formulations had been made
caution:
  unmatched_times:
    name: sampling times that did not match
    told: Only the sampling times that both profiles had were used for {comparisons}.
  different_products:
    name: studies that named different test products
    told: >-
      The studies did not all name the same test product: they named {products}. They support one another only if these
      are one formulation.
choice:
  f2_stop: {both: both profiles, either: either profile}

# The waiver's evidence. A study's standing completes "the PK study SEL-1 ...".
standing:
  met: met its criteria
  not_met: did not meet its criteria
  needs_review: needed review
  not_assessable: could not be assessed
evidence:
  study: the {kind} study {id} {standing}
  name: the {kind} study {id}
  all_met: "{studies} met every primary criterion"
  missing: no results were supplied for the {kinds} study
  other_strength: the {kind} study {id}, which {standing}, was of {strength} and did not count
  no_others: the guidance names no other study
  untested: the test product was not tested at {strengths}
  own:
    met: this study met every primary criterion
    not_met: a comparison in this study failed a signed review
    needs_review: a comparison in this study awaited a signed review
    not_assessable: the testing in this study was incomplete

# Tables and figures
f2_grid:
  title: Similarity factor f2 of the mean profiles
  note: Unless it is marked otherwise, a comparison met the criterion of {limit} or more.
  bootstrap: "In parentheses: the bootstrap lower limit, which was judged in place of f2."
  lots: Where there were several lots, this is the lowest f2 and the worst outcome of any pair of lots.
  empty: No sample had a value, so no profiles could be compared.
completeness:
  title: Completeness of the testing
similarity:
  title: Similarity factors and their conditions
  note: "Units: the fewest of either product at any time used. Times: the number of sampling times used."
  bootstrap: A bootstrap lower limit is given only where the CV was too high for f2 alone.
  empty: No sample had a value, so no profiles could be compared.
release_summary:
  title: Percent released {medium}
  empty: No sample {medium} had a value.
release_profiles:
  title: Mean dissolution profiles {medium}
early_release:
  title: Early release of test and reference
  note: Cells are the mean percent released, with the highest single unit in parentheses.
  empty: No early sample had a value.
waiver:
  title: Conditions of the waiver
  study: "{kind} study {id}: {verdict}"
  draft: "{row} (draft results)"
  missing: "{kind} study: not supplied"
  other_strength: "{row}, at {strength}; not counted"
signed_reviews:
  title: Signed decisions
  empty: No outcome was changed by a signed decision.
unit_listing:
  title: Percent released by every unit
