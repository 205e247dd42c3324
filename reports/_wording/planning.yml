# The sample size, and what the analysis plan has beside the report's methods.

assumptions:
  title: Assumptions for the sample size
assumed:
  allocation: Allocation to test, reference and placebo
  mitt: Randomized subjects in the mITT population
  pp: Randomized subjects in the PP population
  evaluable: Subjects who are evaluable with both products
  rates: "Success: {rates}"
  changes: "Means: {means}; SD {sd}"
  exposure: Ratio of test to reference {ratio}; within-subject CV {cv}
  irritation: Mean cumulative irritation score
  scores: "Means: test {test}, reference {reference}; SD {sd}; correlation within a subject {correlation}"
  correlation: Correlation between the continuous endpoints
  correlation_of_parameters: Correlation between the parameters, within a subject
power:
  title: Power and type I error with {n} subjects
  note: >-
    Type I error: the chance that the criterion is met when the truth lies on its limit; of two limits, the one with the
    higher chance.
  together: All these together
curve:
  title: Power by the number of subjects
  note: The point marks the planned size{target}.
  target: ", and the horizontal line the target"

size:
  all: all the primary criteria for which assumptions were made
  one: the primary criterion for which assumptions were made
  least: >-
    The least size with a power of at least {target} is {n} subjects{arms}. It has a power of {power}% to meet
    {criteria}.
  given: With {n} subjects{arms}, the study has a power of {power}% to meet {criteria}.
  evaluable: Of these subjects, {n} are expected to be evaluable.
  population: The {population} population is expected to have {arms}.
minimum:
  of_the_guidance: The guidance recommends at least {evaluable} evaluable subjects, which is more.
  of_practice: By common practice, a result on fewer than {evaluable} evaluable subjects is referred for review.
  takes: >-
    To expect that many takes {n} subjects, with whom the power is {power}%. That leaves no margin for more dropouts than
    were assumed.
left_out:
  endpoint: "{label} is primary too, but nothing was assumed of it. The power leaves it out, and so may be too high."
  placebo: >-
    {label}: nothing was assumed of placebo. The power leaves out superiority to placebo, and so may be too high.
  irritation: >-
    The power leaves out the degree of irritation and sensitization. Those are primary too, but any excess with test is
    referred for review, and even identical products often have one by chance.
beyond:
  limits: the assumed {what} is {true}, which is not inside the limits of {low} to {high}
  bound: the assumed mean of {form} is {true}, which is not below the limit of {limit}
  placebo: "{arm} is assumed to be no better than placebo, on an endpoint where {better} is better"
  fall: "{clause} (a fall from baseline is negative)"
  told: "{label}: {clause}. Its power is therefore the chance of a wrong pass."
too_liberal: >-
  {label}: the type I error is {error}%, far above the nominal level. The method is approximate, and needs more subjects
  or rates that are further from 0% and 100%.
method:
  rates: >-
    The power of a comparison of success rates is exact: it is the sum, over both binomial distributions, of the outcomes
    that meet the criterion. It rises in steps, so that a slightly larger study may have slightly less power.
  cmh: The stratified test against placebo is taken as at one site, so its power is approximate.
  changes: >-
    A change from baseline is taken to be normal, with the same SD in each arm once any covariates are allowed for, and
    the sites to be of like size. The power of each comparison is then exact, but for the degrees of freedom that
    covariates take.
  ranks: >-
    Since the analysis on ranks is primary, the variance was multiplied by π/3, which approximates the loss of efficiency
    of ranks on normal data.
  independent_rates: Success on one endpoint is taken to be independent of the other endpoints.
  populations: >-
    Subjects are taken to leave the populations at random, so the assumptions hold in both, treatment failures included.
  pk: >-
    The power for a pharmacokinetic parameter is that of the two one-sided t tests, and is exact if the parameter is
    log-normal and the sequences are as nearly equal in size as they can be.
  adhesion: >-
    The power for adhesion is that of the one-sided t test, and is exact if the differences within subjects are normal.
    Where most scores are 0, they are not, and it is only approximate.
  independent_adhesion: Adhesion is taken to be independent of the pharmacokinetic parameters.
  irritation: >-
    The power is that of the one-sided t test, and is exact if the contrast within subjects is normal. Where the patches
    hardly irritate, it is not, and the power is only approximate.
  simulation: >-
    The power of the criteria together comes from {trials} simulated studies, and has a standard error of {error}
    percentage points.

subtitle: Statistical analysis plan
status:
  undated: Draft. The plan has no date yet.
  synthetic: Synthetic. This plan describes no real study.
figures:
  title: Planned figures

amendments:
  none: The protocol has not been amended.
  some: The protocol has {amendments}.

# The report's account of the plan, and of the changes since
standing:
  undated: The plan was a draft, and had no date.
  after_lock: The plan was dated after the database lock of {lock_date}.
  not_in_lock: The record of the plan was not part of the lock of {date}, at which the treatment codes were known.
changes:
  title: Changes to the planned analysis
  no_reason: No reason was given.
  stated: "{value}, as the sponsor's own choice"
  data: "Data: {what}"
  rule: "Guidance: {key}"
