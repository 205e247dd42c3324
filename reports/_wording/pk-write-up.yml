# The sentences with which a PK study writes up its results. common.yml explains the form.

claim:
  whole: pharmacokinetic bioequivalence of the test product to the reference
  parameter: equivalence in {parameter}
  evaluable: the number of evaluable subjects
# In a multi-purpose study, where the verdict on adhesion follows
verdict:
  met: "{claim} was shown."
  signed: "{claim} was shown, in part through a signed review."
  not_met: "{claim} was not shown."
  needs_review: "{claim} was not settled, and needs a signed review."
  not_assessable: "{claim} could not be assessed, since the data were insufficient."

equivalence:
  means: For {parameter}, in {subjects}, the geometric least-squares mean was {test} with test and {reference} with reference.
  ratio: Their ratio was {ratio}% (90% confidence interval {lower}% to {upper}%), and the within-subject CV was {cv}%.
  apart: The interval lay wholly {side} 100%, so exposure was {level} with test than with reference.
ratios:
  told: >-
    The ratio of geometric least-squares means, test to reference, with its 90% confidence interval, was {ratios}. The
    within-subject CV was {cvs}.
  ratio: "{ratio}% ({lower}% to {upper}%) for {parameter}"
  cv: "{cv}% for {parameter}"

geometric:
  first: The geometric mean (geometric CV) of {parameter} was {means}
  next: That of {parameter} was {means}
  arm: "{value} ({geometric_cv}%) with {arm}"
with_arm: "{value} with {arm}"
before_arm: "{value} before {arm}"
tmax: The median Tmax was {medians}.
half_life: The arithmetic mean half-life was {means}.
baseline: The arithmetic mean baseline was {means}.
terminal:
  all: A terminal phase was fitted to all {profiles} profiles of the PK population.
  some: A terminal phase was fitted to {count} of the {profiles} profiles of the PK population.
  none: No terminal phase could be fitted to any profile of the PK population.
  coverage: At its lowest, AUC0-t was {percent}% of AUCinf.

peaks:
  told: The mean concentration peaked at {peaks}
  corrected: The mean baseline-corrected concentration peaked at {peaks}
  arm: "{value} after {time} {unit} with {arm}"
schedule: Samples were scheduled at {times} {unit}.
kept:
  predose: >-
    The analyte was measurable before the dose in {profiles}, at no more than {percent}% of Cmax, which was no reason for
    exclusion.
  embedded: A value below quantitation lay between measurable values in {profiles}, and was counted as zero.
missing:
  none: No sample was missing from any profile
  one: Over all the profiles, 1 sample was missing
  several: Over all the profiles, {count} samples were missing
dose:
  told: The mean apparent dose was {means}
  arm: "{mean} mg with {arm} in {subjects}"
