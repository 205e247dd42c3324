# The titles, notes and findings of a clinical endpoint study. common.yml explains the form.

# Analysis datasets
imputed:
  failure: Treatment failure
  no_final: No final score
  no_baseline: No baseline score

# Population rules: what must `hold`, and what to say of a subject who `fails`.
rule:
  dosed: {holds: At least one dose, fails: Never treated}
  entry: {holds: "{label} {range} at entry", fails: "{label} outside the entry range ({range})"}
  eligible: {holds: Other entry criteria met, fails: Other entry criteria not met}
  seen_again: {holds: A post-baseline visit, fails: No post-baseline visit}
  completed: {holds: Completed the study, fails: Discontinued}
  failure_known: {holds: Known whether a treatment failure, fails: ""}
  compliant: {holds: "{low}% to {high}% of scheduled doses", fails: "Outside {low}% to {high}% of scheduled doses"}
  gap: {holds: "At most {days} consecutive days missed", fails: "Over {days} consecutive days missed"}
  violation: {holds: No violation that affects the evaluation, fails: Protocol violation}
  evaluated:
    holds: Full evaluation on Days {first} to {last}
    fails: No full evaluation on Days {first} to {last}
evidence:
  doses: "{amount} doses"
  exposure: "{amount} days of exposure"
  evaluated: Day {day}
  incomplete: Day {day} lacks {scores}
  nearest: nearest visit on Day {day}
  no_visit: no visit

# Findings
ruling:
  no_model: an arm has no subjects, or the model cannot be estimated from those it has
  on_ranks: on ranks, {reason}
  disagree: "the residuals are skewed and the analyses disagree: {values}, but on ranks {ranks}"
  no_better: "{arm} did no better than placebo"
  not_significant: the advantage of {arm} over placebo is not statistically significant
  superior: "{arm} is significantly better than placebo"
caution:
  lopsided_sites:
    name: sites that lack an arm
    told: "Sites that lack an arm in the {population} population: {named}."
  inferred_failures:
    name: treatment failures that are inferred
    told: "Taken for treatment failures, since they did not finish and are flagged as PP: {named}."
  no_baseline:
    name: no baseline score
    told: "{endpoint}: no baseline score for mITT subjects {named}, who count as failures."
  no_value:
    name: no value of an endpoint
    told: "{endpoint}: no value for mITT subjects {named}, who are left out."
worse:
  percent: "{reaction} ({test}% against {reference}%)"
  mean_grade: "{reaction} (mean worst grade {test} against {reference})"
explain:
  rescue: Nothing after rescue therapy on {date} is used.
  failure: A treatment failure, who fails every binary endpoint whatever the scores.

# Methods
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
  t_test: difference of least-squares means, with its two-sided t test
definition:
  percent_change: 100 × (final − baseline) / baseline; {better} is better
  change: Final − baseline; {better} is better
  of_final: final {score} {range}
  of_change: change in {score} {range}
  fall: final {score} at least {grades} below baseline
  if_baseline: "{bound} if its baseline was {range}"

# Subjects
flow:
  title: Flow of subjects through the populations
disposition:
  title: Disposition and populations (all randomized)
baseline:
  title: Disease at baseline ({population})
compliance:
  title: Exposure and compliance (safety population)
  note: Scheduled doses are the full course or, for a treatment failure, those due during exposure.
  needs: record of doses or exposure

# Efficacy
criteria:
  arms: N is for the two arms compared. Intervals are 90%.
  continuous: "Changes: ratio of least-squares means (model: {terms})."
  binary: "Success rates: difference of proportions."
  placebo: "Over placebo: difference, with LOCF."
endpoints:
  title: Endpoints at {when}
equivalence:
  title: Equivalence of test and reference (PP population)
  continuous: "Changes: least-squares means from {model}, their ratio, and Fieller's interval."
  binary: "Success rates: n/N (%), their difference as a proportion, and the guidance's Yates-corrected interval."
  failures: Treatment failures fail a success rate, and enter a change with their last value.
superiority:
  title: Superiority to placebo (mITT population, LOCF)
  continuous: "Changes: least-squares means from {model}."
  binary: "Success rates: n/N (%), compared by {test}."
ratios:
  title: Supportive analyses of the ratio of means (PP population)
  note: >-
    The planned model is {model}. The unadjusted analysis uses plain means and their pooled variance. With no
    improvement, a treatment failure's change is zero unless it was a worsening.
skewness:
  title: Skewness of the residuals, and analyses on ranks
  note: The planned model is {model}. LOCF is used in mITT.
final_values:
  title: Endpoints at {when} ({population}, LOCF)
  note: Plain summaries, with no model.
subgroups:
  title: "{endpoint}, by {factor} (PP population)"
  note: "{cells} of test against reference. Descriptive only: no subgroup is powered to meet the limits."
  binary: n/N (%) and the Yates-corrected interval
  continuous: n; mean (SD), and the unadjusted Fieller interval
by_sex:
  title: Endpoints by sex
  needs: record of sex
over_time:
  title: "{endpoint}, over time (mITT population)"
  note: >-
    Observed scores with one standard error, no imputation and no model. Visits after rescue therapy, and visits with
    under a tenth of the usual attendance, are left out.

# Safety
reactions_interval: The interval is Yates-corrected, and descriptive. Observed scores, with no imputation.
reactions_worst:
  title: Application-site reactions by worst grade after baseline (safety population)
  cells: n (%) of subjects scored after baseline.
  needs: application-site reaction scores
reactions_by_visit:
  title: Application-site reactions by visit (safety population)
  cells: n/N (%) with the reaction, above the numbers graded {grades}.
  needs: application-site reaction scores
other_score:
  title: "{score} (safety population)"
absent_score:
  title: "{score}"
  needs: such column
worsened:
  title: Subjects whose {score} rose above {limit}
watched:
  title: Adverse events of {what}
  note: "Events whose reported or preferred term contains any of: {terms}."

# Listings
summary_listing:
  title: "Summary dataset: one line for each subject (all randomized, no LOCF)"
visit_listing:
  title: "Visit dataset: one line for each visit of each subject (all randomized, no LOCF)"
endpoint_listing:
  title: Endpoints of each subject (mITT population, LOCF)
