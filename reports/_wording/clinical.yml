# The titles, notes and findings of a clinical endpoint study. common.yml explains the form.

# Analysis datasets
imputed:
  failure: Treatment failure
  no_final: No final score
  no_baseline: No baseline score
  zero_baseline: No percent change from a baseline of zero
  put_back: Treatment failure with no final score

# Population rules: what must `hold`, and what to say of a subject who `fails`.
rule:
  dosed: {holds: At least one dose, fails: Never treated}
  entry: {holds: "{label} {range} at entry", fails: "{label} outside the entry range ({range})"}
  entry_result: {holds: "{label} {range} at entry", fails: "{label} not {range} at entry"}
  entry_any: {holds: "{either} at entry", fails: "Neither {nor} at entry"}
  eligible: {holds: Other entry criteria met, fails: Other entry criteria not met}
  seen_again: {holds: A post-baseline visit, fails: No post-baseline visit}
  completed: {holds: Completed the study, fails: Discontinued}
  failure_known: {holds: Known whether a treatment failure, fails: ""}
  compliant: {holds: "{low}% to {high}% of scheduled doses", fails: "Outside {low}% to {high}% of scheduled doses"}
  gap: {holds: "At most {days} consecutive days missed", fails: "Over {days} consecutive days missed"}
  gap_weekly:
    holds: At most {days} consecutive days without a dose
    fails: Over {days} consecutive days without a dose
  violation: {holds: No violation that affects the evaluation, fails: Protocol violation}
  evaluated:
    holds: Full evaluation on Days {first} to {last}
    fails: No full evaluation on Days {first} to {last}
evidence:
  doses: "{amount} doses"
  exposure: "{amount} days of exposure"
  began: dosing began, and its total is unknown
  evaluated: Day {day}
  incomplete: Day {day} lacks {scores}
  nearest: nearest visit on Day {day}
  no_visit: no visit
  missing: missing

# Findings
ruling:
  no_model: an arm had no subjects, or the model could not be estimated from those it had
  nobody_scored: no subject had the scores that it takes to tell success from failure
  on_ranks: on ranks, {reason}
  no_better: "{arm} did no better than placebo"
  no_better_by_site: within sites, {arm} did no better than placebo
  not_significant: the advantage of {arm} over placebo was not statistically significant
  superior: "{arm} was significantly better than placebo"
interval:
  bounded: "{lower} to {upper}"
  unbounded: unbounded
  missing: not estimable
  within: within the limits
  not_within: not within the limits
second:
  failures_put_back:
    told: >-
      {endpoint}: the PP population had treatment failures with no final value, who were left out of the model:
      {subjects}. Without them the 90% interval was {first}. Put back with no change from baseline, they made it
      {second}, which was {finding}.
    reason: the interval was {first}, but {second} with unscored treatment failures put back ({subjects})
  site_weights:
    told: >-
      {endpoint}: with every site weighing equally, the 90% interval was {first}. With sites
      weighing by their size it was {second}, which was {finding}.
    reason: the interval was {first} with equal site weights, but {second} with weights by size
  planned_weights:
    told: >-
      {endpoint}: with every site weighing equally, the 90% interval was {first}. With sites weighing by their size it was
      {second}, which was {finding}. The plan chose equal weights, so this called for no review.
    reason: ""
  interval_on_ranks:
    told: >-
      {endpoint}: the residuals were skewed ({skewness}), so the analysis was repeated on ranks. The 90% interval was
      {first} on the values. On ranks it was {second}, which was {finding}.
    reason: the residuals were skewed, and the interval was {first} on the values but {second} on ranks
  test_on_ranks:
    told: >-
      {endpoint}: the residuals of {arm} versus placebo were skewed ({skewness}), so the test was repeated on ranks. On
      the values {arm} was significantly better (p: {first}). On ranks it was not (p: {second}, in favor of {favored}).
    reason: "the residuals were skewed, and {arm} was superior on the values (p: {first}) but not on ranks (p: {second})"
caution:
  late_first_dose:
    name: a late first dose
    told: "The first dose came over {days} days after the baseline visit for {named}. Their baseline may not show the disease as it was when treatment began."
  late_scores:
    name: scores too late to use
    told: "These mITT subjects had no endpoint visit, and were scored after Day {last_day}: {named}. Those scores were not used, and each final value was the last earlier one, if there was any."
  rescue_undated:
    name: rescue therapy with no date
    told: "These mITT subjects needed additional treatment on an unknown date, and had a final value from Day {first_day} or later: {named}. That value was used, and may show the effect of the other treatment."
  major_deviation:
    name: a major deviation in PP
    told: "These subjects were in the PP population with a major protocol deviation: {named}. No signed decision was made on their inclusion."
  impossible_doses:
    name: more doses than the days allow
    told: "These PP subjects had over {percent}% of the doses due in their days of treatment: {named}. Either the doses or the days may be wrong."
  ranks_only:
    name: equivalence on ranks only
    told: "{endpoint}: the 90% interval was within the limits on ranks ({ranks}), which were the primary analysis, and not on the values ({values}). Ranks do not estimate the ratio of means."
  outlier:
    name: an outlying value
    told: "{endpoint}: the studentized residual in the equivalence model was beyond ±{limit} for {named}. These values were analyzed as recorded."
  small_sites:
    name: small sites
    told: "These sites, or their pools, had under {fewest} PP subjects on test or on reference in an equivalence model: {named}. Where sites weigh equally, each of their subjects counts for more than one at a large site."
  lopsided_sites:
    name: sites that lack an arm
    told: "These sites lacked an arm in the {population} population: {named}."
  inferred_failures:
    name: treatment failures that are inferred
    told: "These subjects were counted as treatment failures, since they did not finish and were recorded as PP: {named}."
  no_baseline:
    name: no baseline score
    told: "{endpoint}: these mITT subjects had no baseline score, and were counted as failures: {named}."
  zero_baseline:
    name: a baseline of zero
    told: "{endpoint}: these mITT subjects had a baseline of zero, and so no percent change, and were counted as failures: {named}."
  no_value:
    name: no value of an endpoint
    told: "{endpoint}: these mITT subjects had no value, and were left out: {named}."
worse:
  told: "These application-site reactions were worse with test than with reference: {reactions}."
  percent: "{test}% versus {reference}%"
  interval: "{shares}; difference {estimate} points, 90% CI {lower} to {upper}"
  severe: severe in {subjects} with test alone
explain:
  rescue: Nothing after rescue therapy on {date} is used ({source}).
  failure: A treatment failure, who fails every binary endpoint whatever the scores.
  inferred_failure: "Inferred, and not recorded: the subject did not finish, yet is flagged as PP ({source})."
  put_back: "{score}: put back with no change from baseline ({source}), in a second analysis only."
  from_parts: its parts
  first_dose: "First dose: {date}; {source}"
  first_dose_assumed: "First dose: not recorded, and taken to be on the date of the baseline visit."
  other_arm: "Randomized to {planned}, and recorded under {actual}. The mITT analyses count the subject under {analyzed}."
  pooled: "Site {site} is analyzed in one pool with {others}."
  part:
    baseline: Baseline visit
    earlier_baseline: Gives the baseline of a score that later visits lack
    endpoint: Endpoint visit
    carried: Gives a final value
    superseded: Gives no final value
    unused: "Unused: {why}"

# Methods
choice:
  baseline_visit: {last_before_dose: the last before the first dose}
  compliance: {parts: "{0} to {1}"}
  endpoint_visit: {nearest: the nearest to the target day, scheduled: a scheduled one}
  efficacy_arm: {treated: as treated, randomized: as randomized}
  covariates: {"site, baseline": site and baseline, "baseline, site": site and baseline}
  pool_below: {none: no pooling by size}
  model_arms: {pair: the two compared, all: all arms}
  site_weights: {size: by size}
  ranks: {supportive: supportive, if_skewed: primary if the residuals are skewed, always: primary}
  superiority_test: {fisher: Fisher's exact, cmh: Cochran–Mantel–Haenszel, chi_square: chi-square}
defaulted:
  max_gap: the longest run of missed days
  alpha: the significance level
model:
  pair: a linear model with {terms}, fitted to the two arms compared
  all: a linear model with {terms}, fitted to all arms
test:
  fisher: Fisher's exact test
  cmh: the Cochran–Mantel–Haenszel test by site
  chi_square: the Yates-corrected chi-square test
method:
  yates: difference of proportions, with the Yates-corrected 90% interval
  fieller: ratio of least-squares means, with Fieller's 90% interval
  ranks: ratio on ranks, with its 90% interval
  unadjusted: ratio of plain means, with Fieller's 90% interval
  unimproved: ratio of least-squares means with no improvement for treatment failures, with Fieller's 90% interval
  put_back: ratio of least-squares means with unscored treatment failures put back, with Fieller's 90% interval
  put_back_ranks: ratio on ranks with unscored treatment failures put back, with its 90% interval
  size_weighted: ratio of least-squares means with sites weighing by size, with Fieller's 90% interval
  t_test: difference of least-squares means, with its two-sided t test
definition:
  percent_change: 100 × (final − baseline) / baseline; {better} is better
  change: Final − baseline; {better} is better
  of_final: final {score} {range}
  of_change: change in {score} {range}
  of_percent_change: percent change in {score} {range}
  fall: final {score} at least {amount} below baseline
  if_baseline: "{bound} if its baseline was {range}"
  either: either {conditions}
  age: an age of {range} years
  score: "{article} {label} of {range}"
  count: "{range} {label}"
  total: the sum of {parts}
  highest: the highest of {parts}
  composite: "{score} is {how}."
  derived: "{how}; missing if any of them is"
  of_parts: "{how}, from their values here"
dosing:
  daily: "{times} daily"
  weekly: "{times} a week"
  weekly_gap: Longest run of days without a dose
  weekly_reason: Too many consecutive days without a dose
  weekly_missed: "{usual}; rounded down"

# Subjects
disposition:
  title: Disposition and populations (all randomized)
baseline:
  title: Disease at baseline ({population})
compliance:
  title: Exposure and compliance (safety population)
  note: Scheduled doses are the full course or, for a treatment failure or a subject who left, those due during exposure.
  needs: doses and exposure

# Efficacy
criteria:
  arms: N is for the two arms compared. Intervals are 90%.
  continuous: "Changes: ratio of least-squares means (model: {terms})."
  binary: "Success rates: difference of proportions."
  placebo: "Over placebo: difference, with LOCF."
  ranks: "The interval or p is on ranks for {comparisons}."
  every_change: every change
endpoints:
  title: Endpoints at {when}
equivalence:
  title: Equivalence of test and reference (PP population)
  continuous: "Changes: least-squares means from {model}, their ratio, and Fieller's interval."
  binary: "Success rates: n/N (%), their difference as a proportion, and the Yates-corrected interval."
  failures: Treatment failures were counted as failures in a rate, and entered a change with their last value.
superiority:
  title: Superiority to placebo (mITT population, LOCF)
  continuous: "Changes: least-squares means from {model}."
  binary: "Success rates: n/N (%), compared by {test}."
ratios:
  title: Supportive analyses of the ratio of means (PP population)
  note: >-
    The primary model was {model}. The unadjusted analysis used plain means and their pooled variance. With no
    improvement, a treatment failure's change was zero unless it was a worsening.
skewness:
  title: Skewness of the residuals, and analyses on ranks
  note: The primary model was {model}. LOCF was used in mITT.
final_values:
  title: Endpoints at {when} ({population}, LOCF)
  note: Plain summaries, with no model.

# Safety
reactions_interval: The interval is Yates-corrected, and descriptive. Observed scores, with no imputation.
reactions_worst:
  title: Application-site reactions by worst grade after baseline (safety population)
  cells: n (%) of subjects scored after baseline.
  needs: application-site reactions
visit:
  label: Visit {number} (Day {day})
reactions_by_visit:
  title: Application-site reactions by visit (safety population)
  cells: n/N (%) with the reaction, above the numbers graded {grades}. The day of a visit is its median study day.
  needs: application-site reactions
other_score:
  title: "{score} (safety population)"
absent_score:
  title: "{score}"
  needs: "{name}"
worsened:
  title: Subjects whose {score} rose above {limit}
  empty: In no subject did the {score} rise above {limit}.
watched:
  title: Adverse events of {what}
  empty: No adverse event of {what} was reported.
  note: "Events whose reported or preferred term contains any of: {terms}."

# Listings
summary_listing:
  title: "Summary dataset: one line for each subject (all randomized, no LOCF)"
visit_listing:
  title: "Visit dataset: one line for each visit of each subject (all randomized, no LOCF)"
endpoint_listing:
  title: Endpoints of each subject (mITT population, LOCF)
