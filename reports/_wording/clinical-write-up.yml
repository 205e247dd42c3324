# The sentences with which a clinical endpoint study writes up its results. common.yml explains the form.

claim: bioequivalence of the test product to the reference

completion:
  some: "Of these, {completed} completed the study and {left} left it early: {arms}."
  none: Of these, {completed} completed the study, and no subject was recorded as having left it early.
  unknown: Data on who completed the study were not supplied.
  unrecorded: Completion was not recorded for {subjects}.
  reason: The reason for leaving was {reasons}.
  reasons: The reasons for leaving were {reasons}.
  no_reason: No reason was recorded for {subjects}.
excluded:
  safety: Of those randomized, {subjects} did not enter the safety population.
  mitt: Of the safety population, {subjects} did not enter the mITT population.
  pp: Of the mITT population, {subjects} did not enter the PP population.
failures: Treatment failed in {subjects}, of whom {in_pp} remained in the PP population.
baseline:
  told: At baseline in the mITT population, {scores}.
  mean: the mean {score} was {mean}
  count: the mean number of {score} was {mean}
  grade: the most common grade of {score} was “{grade}” ({percent}% of subjects)
balance:
  similar: The arms were similar at baseline in {what}.
  differ: The arms differed at baseline in {what}.
  measured: "{what} (largest standardized difference {difference})"
  apart: "{what}"
exposure:
  days: The mean number of days of treatment was {means} (range {low} to {high}).
  percent: Mean compliance, as a percentage of the scheduled doses, was {means} (range {low}% to {high}%).

supportive: "{name}, a supportive comparison"
estimate:
  bounded: "{what} was {estimate} (90% confidence interval {interval}; limits {limits})"
  unbounded: "{what} was {estimate}, with an unbounded 90% confidence interval (limits {limits})"
  ratio: the ratio of test to reference
  ranks: the ratio of test to reference on ranks
  difference: the difference in proportions, test minus reference,
equivalence:
  means: For {name}, the least-squares mean was {test} with test and {reference} with reference.
  rates: For {name}, the rate was {test} with test and {reference} with reference.
  estimate: In the PP population, {estimate}.
  claim: equivalence on {name}
  apart: The interval lay wholly {side} {same}, the value for identical products.
superiority:
  means: For {name}, the least-squares mean was {compared}.
  rates: For {name}, the rate was {compared}.
  compared: "{active} with {arm} versus {placebo} with placebo ({p})"
  ranks: on ranks
  both: Both products were superior to placebo on this endpoint.
  claim: the superiority of {arm} on {name}
brief:
  equivalence: For {name}, {estimate}.
  means: In the mITT population, the least-squares mean was {compared}.
  rates: In the mITT population, the rate was {compared}.
other_models: >-
  For {name}, the 90% confidence interval was {unadjusted} without covariates, and {unimproved} when treatment failures
  were assigned no improvement.
carried: A final value was carried forward for {pp} in the PP population and for {mitt} in the mITT population
course:
  told: From {first} to {last}, the {what} of {name} went {steps}.
  arm: from {first} to {last} with {arm}
in_mitt: The estimate and its 90% confidence interval were {estimates}.
outlying_subgroups:
  some: For {name}, the estimate lay outside the limits for the whole study in {subgroups}.
  none: In no subgroup did the estimate for a primary endpoint lie outside the limits for the whole study.
  subgroup: "the subgroup “{level}” ({estimate}, in {subjects})"
by_sex:
  ratio: For {name}, the ratio and its 90% confidence interval were {F} in females and {M} in males.
  difference: For {name}, the difference and its 90% confidence interval were {F} in females and {M} in males.

reactions:
  commonest: The most common application-site reaction after baseline was {reaction}, in {arms}.
  none: No application-site reaction was scored as present after baseline.
other_score: At {when}, the {score} was higher than at baseline in {arms}.
