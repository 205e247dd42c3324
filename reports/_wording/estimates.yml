# How the addendum and the overall conclusion quote a criterion's numbers, by its scale. common.yml explains the form.
estimate: For {name}, {measure} was {value}.
measure:
  ratio: the ratio of test to reference
  difference: the difference in proportions, test minus reference,
  percent: the ratio of geometric means
  bound: the estimate
  f2: f2
  p: the p-value
  shares: the proportion of subjects affected
  count: the number
value:
  interval: "{estimate}{unit} (90% confidence interval {lower}{unit} to {upper}{unit})"
  unbounded: "{estimate}{unit} (with an unbounded 90% confidence interval)"
  bound: "{estimate} (one-sided 95% upper bound {upper})"
  f2: "{estimate} (bootstrap lower limit {lower})"
  shares: "{percent1}% with test versus {percent2}% with reference"
  below: below
  none: not available
