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
  percent: The score is analyzed in its place
  not_followed: Neither scored to the end nor detached

ruling:
  no_model: too few subjects, or only one sequence, completed both periods
caution:
  ended_early:
    name: scoring ended before the end of wear
    told: "Adhesion was scored only until {time} {unit}, before the end of wear."
method:
  crossover: model with subject, period and treatment; one-sided 95% bound
explain:
  mean: "Mean score: {mean}"
  not_analyzed: "Not analyzed: {reason}."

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
lifting:
  title: Lifting and detachment (adhesion population)
  note: N counts patches.
detachments:
  title: Time worn by each patch that detached (all subjects)
  empty: No patch detached.
over_time:
  title: Adhesion over time (adhesion population)
  note: Each patch has its worst score so far. Bars on the means are one standard error.
listing:
  title: Adhesion scores of every patch, as observed
