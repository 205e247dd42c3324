# The titles, notes and findings of an adhesion study. common.yml explains the form of an entry.

# The adhesion population
rule:
  followed:
    holds: A patch scored to the end, or detached, in period {period}
    fails: No patch scored to the end in period {period}
evidence:
  last_scored: last scored at time {time}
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
  no_model: too few subjects, or only one sequence, completed both periods
  ended_early: the bound is within the margin, but scoring ended at {time} {unit}, before the end of wear at {wear} {unit}
  few_pairs: the bound is within the margin, but rests on {pairs} pairs, which is fewer than {fewest}
second:
  put_back:
    told: >-
      The comparison of adhesion leaves out a patch that scored {lifted} or more for {count} ({subjects}), because it was
      not scored to the end or its subject has no pair. As planned, on {pairs} pairs, test minus reference is {estimate},
      with an upper bound of {upper}. With those patches put back, on {second_pairs} pairs, it is {second_estimate}, with
      an upper bound of {second_upper}. The margin is {margin}.
    reason: >-
      the upper bound is {upper} without the patches that lifted and were left out for {count} ({subjects}), and
      {second_upper}, which is over the margin, with them put back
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
      A patch of each of these subjects has no score at {time} {unit}, the last scheduled time, and its next score shows
      more lifting than it is analyzed with: {named}. A score after the last time does not enter the mean.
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
  note: One-sided 95% bound from a model with subject, period and treatment, with each patch's worst score carried forward.
comparison:
  title: Mean adhesion and its non-inferiority (adhesion population)
  note: >-
    Plain means over subjects; the estimate is from a model with subject, period and treatment. Each patch has its worst
    score so far.
anova:
  title: Analysis of variance (adhesion population)
scores:
  title: Adhesion scores by time (adhesion population)
  note: Each patch has its worst score so far. {scale}.
  unscored: >-
    A patch counts as 0 until it is first scored. That accounts for {test} of the scores of test and {reference} of those of
    reference, so an early rise may only reflect missing scores.
lifting:
  title: Lifting and detachment (adhesion population)
  note: N counts the patches analyzed. Detachments are counted over every patch applied, in the population or not.
detachments:
  title: Time worn by each patch that detached (all subjects)
  empty: No patch detached.
  retimed: A score within half an hour of a planned time is shown at that time.
over_time:
  title: Adhesion over time (adhesion population)
  note: Each patch has its worst score so far. Bars on the means are one standard error.
listing:
  title: Adhesion scores of every patch, as observed
  retimed: A score within half an hour of a planned time is under that time, with its recorded time in parentheses.
