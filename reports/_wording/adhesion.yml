# The titles, notes and findings of an adhesion study. common.yml explains the form of an entry.

# The adhesion population
rule:
  followed:
    holds: A patch scored to the end, or detached, in period {period}
    fails: No patch scored to the end in period {period}
evidence:
  last_scored: last scored at {time}
  never_scored: never scored

# Why a row of ADADH, or a patch, is not analyzed
unused:
  not_scored: No score
  not_scheduled: Not at a scheduled time
  worse_before: A worse score came before
  same_time: Another score at this time is as high or higher
  percent: The score is analyzed in its place
  not_followed: Neither scored to the end nor detached

ruling:
  no_model: too few subjects, or the subjects of only one sequence, completed both periods
  ended_early: scoring ended at {time} {unit}, before the end of wear at {wear} {unit}, although the bound lay within the margin
  few_pairs: the comparison had only {pairs}, and the minimum was {fewest}
# A choice's value in words.
choice:
  times: {none: "none, so the usual times in the data"}
second:
  put_back:
    told: >-
      The comparison of adhesion left out at least one patch that had scored {lifted} or more in {all}, because the
      patch was not scored to the end or the subject lacked the other period. In the primary analysis (N = {pairs}), test minus
      reference was {estimate}, with an upper bound of {upper}. With every such patch put back (N = {second_pairs}), it was
      {second_estimate}, with an upper bound of {second_upper}. The margin was {margin}.
    reason: >-
      the upper bound rose from {upper} to {second_upper}, which was over the margin, when the lifted patches of
      {few} were put back
put_back:
  population: adhesion population and the subjects put back
  heading: With the patches that scored {lifted} or more put back
caution:
  ended_early:
    name: scoring ended before the end of wear
    told: "Adhesion was scored only until {time} {unit}, before the end of wear."
  worse_afterwards:
    name: a worse adhesion score after the last time
    told: >-
      In {all}, a patch had no score at {time} {unit}, the last scheduled time, and its next score showed more
      lifting than the score that was analyzed. A score after the last time did not enter the mean.
method:
  crossover: model with subject, period and treatment; one-sided 95% bound
explain:
  mean: "Mean score: {mean}"
  not_analyzed: "Not analyzed: {reason}."
  lost: It scored {lifted} or more and is left out of the comparison, so its subject is put back.
  put_back: "Mean score in the second analysis: {mean}"
  second_analysis: Adhesion values in the second analysis
  own_patches: Mean over all the period's scored patches ({count})
  reported_mean: No score in this period, so it is given the product's reported mean

criteria:
  note: >-
    The estimate is test minus reference, with its one-sided 95% upper bound. Pairs: the subjects who had a score with both
    products.
comparison:
  title: Mean adhesion and its non-inferiority (adhesion population)
  note: >-
    Each patch had its worst score carried forward. The means are arithmetic; the estimate is from a model with subject,
    period and treatment.
anova:
  title: Analysis of variance of adhesion (adhesion population)
scores:
  title: Adhesion scores by time (adhesion population)
  note: Each patch had its worst score carried forward. {scale}.
  empty: No patch of the adhesion population was scored.
  unscored: >-
    A patch was counted as 0 until it was first scored. That accounts for {test} of the scores with test and {reference}
    with reference, so an early rise may only reflect missing scores.
lifting:
  title: Lifting and detachment (adhesion population)
  note: >-
    In the column headings, N counts the patches analyzed. Detachments were counted over all patches applied, in the
    population or not.
detachments:
  title: Time worn by each patch that detached (all subjects)
  retimed: A score within half an hour of a planned time is shown at that time.
over_time:
  title: Adhesion over time (adhesion population)
  note: Each patch had its worst score carried forward. Bars on the means are one standard error.
listing:
  title: Adhesion scores of every patch, as observed
  note: "Evaluable: scored to the end of the schedule, or detached."
  retimed: A score within half an hour of a planned time is under that time, with its recorded time in parentheses.
