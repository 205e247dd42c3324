# The supportive analyses and the figures of a clinical endpoint study. common.yml explains the form.

# Datasets, and what `explain` says of them
not_among_dosed:
  not_in_safety: Not in the safety population
  ruled_out: Taken out of mITT by a signed decision or a reanalysis
  no_baseline: No change can be computed from the baseline
explain:
  in: In, as {arm}
  carried: In, as {arm}, with baseline carried forward
  out: "Out: {reason}"
  worsened: Counted, for lack of an endpoint visit with every score needed

# Methods
everyone_dosed: everyone dosed, as randomized
method:
  f_test: F test
  breslow_day: Breslow–Day test

# Findings
found:
  every: every endpoint
  change_in: "the {measure} in {name}"
  mitt:
    within: The 90% interval lay within the limits for {names}.
    outside: The 90% interval did not lie within the limits for {names}.
    unknown: There was no interval for {names}.
  itt:
    both: Both products were superior to placebo on {names}.
    test: Only test was superior to placebo on {names}.
    reference: Only reference was superior to placebo on {names}.
    neither: Neither product was superior to placebo on {names}.
    unknown: Not every comparison could be made on {names}.
  tipping:
    arm: "{shift} with {arm}"
    values: >-
      For superiority on {name} to be lost, each subject without a full evaluation in the window would have had to be
      worse by {shifts}.
    successes: >-
      For superiority on {name} to be lost, success without a full evaluation in the window would have had to be failure
      for {shifts}.
    never: No worsening of the subjects without a full evaluation in the window removed the superiority of {arms} on {name}.
    already: On {name}, superiority was not found for {arms} even with no worsening.
  pools:
    planned: "Each of these pools counted as one site wherever site was analyzed: {pools}."
    by_rule: >-
      Sites were merged from the smallest up until none had under {below} randomized subjects or
      only one was left. Each pool counted as one wherever site was analyzed: {pools}.
    pool: sites {sites}
  interaction:
    endpoint: "{p} for {name}"
    tested: The p-value for the interaction of treatment with site was {tests}.
    none: No interaction was significant at the 5% level.
    some: At the 5% level, the interaction was significant for {names}.
    untested: The data allowed no test of the interaction of treatment with site.

# Tables
cells:
  continuous: "Changes: n; mean (SD), and the unadjusted ratio of test to reference with Fieller's interval."
  binary: "Success rates: n/N (%), and test less reference with the Yates-corrected interval."
second_ratios:
  put_back: Where treatment failures are put back, each who has no final value has no change from baseline.
  put_back_ranks: That interval is on ranks only where the primary interval is.
  size_weighted: Weighted by size, each site counts in proportion to its subjects.
mitt_equivalence:
  title: Equivalence of test and reference (mITT population, LOCF)
  note: The ratio of means, or the difference of success rates, and its interval were calculated as in the PP population.
dropouts:
  title: Superiority to placebo in all treated subjects, and its tipping point
  note: >-
    The difference is the active arm's less placebo's, in least-squares means or as a proportion. The tipping point's
    subjects are those with a value, but with no endpoint visit that has every score needed. {shifts} Placebo was left
    unchanged. The shift is 0 if the arm is not superior to begin with, and None if no shift tips it.
  percent_change: For a percent change, the shift is the percentage points by which each is worsened, up to {greatest}.
  change: For a change, the shift is the units by which each is worsened, up to {greatest}.
  bounds: For a success rate, the shift is how many of their successes become failures, in order of subject identifier.
by_site:
  title: "{endpoint}, by site (PP population)"
  tested: "For treatment by site, the p-value of the {test} was {p}."
  untested: Treatment by site could not be tested.
  pool: Row {pool} pools sites {sites}.
by_subgroup:
  title: "{endpoint}, by {factors} (PP population)"
  note: "{cells} There is no interval with under two subjects on test or on reference."
no_subgroups:
  title: Endpoints by sex, race and age
  needs: sex, race or age
by_visit:
  title: Endpoints at each scheduled visit (PP population, observed cases)
  note: >-
    {cells} The day of a visit is its median study day. Nothing was carried forward, and nothing after rescue therapy
    was used.

# Figures
flow:
  title: Flow of subjects through the populations
flow_with_moves:
  title: Flow of subjects through the populations
  note: >-
    A subject who received a product other than the one assigned moves between arms. The top row is as randomized,
    the safety and PP populations are as treated, and mITT is as {mitt}.
forest:
  title: Test versus reference by subgroup (PP population)
  note: >-
    Estimates and 90% intervals, without covariates. The band marks the limits for the whole study. Any interval that
    runs off the axis ends in an arrow. An estimate needs two subjects on test and two on reference.
over_time:
  title: "{endpoint}, over time (mITT population)"
  note: >-
    Bars are one standard error. Each subject's latest result was carried to each visit, with {unscored} before the first.
    A result counted up to halfway to the next visit, so the last point may differ from the primary analysis.
  continuous: no change
  binary: no success
