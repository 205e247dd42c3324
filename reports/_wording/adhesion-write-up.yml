# The sentences with which a study writes up its adhesion scores. common.yml explains the form.

claim:
  whole: non-inferiority of the test product to the reference in adhesion
  short: non-inferiority
model: the mean score
# In the synopsis, and at the end of the discussion
verdict:
  met: "{claim} was shown: the upper bound on the difference in mean score, {upper}, lay within the margin of {margin}."
  not_met: "{claim} was not shown: the upper bound on the difference in mean score, {upper}, exceeded the margin of {margin}."
  needs_review: "{claim} was not settled, and needs a signed review, because {reason}."
  not_assessable: "{claim} could not be assessed, because {reason}."
  signed:
    met: "{claim} was shown, through a signed review."
    not_met: "{claim} was not shown: a signed review found that its criterion was not met."

means: >-
  In the {subjects} of the adhesion population, the mean adhesion score was {test} with test and {reference} with
  reference; a lower score is better adhesion.
bound: >-
  The estimated difference, test minus reference, was {estimate}, with a one-sided 95% upper confidence bound of {upper}
  (margin {margin}).

course:
  told: Between {first} and {last} {unit} after application, the mean score went {steps}
  arm: from {first} to {last} with {arm}
at_end: >-
  At {time} {unit}, the proportion of patches that had never scored above 0 was {test} with test and {reference} with reference
median: "{time} {unit} with {arm}"
lifted:
  none: None of the patches analyzed reached a score of {lifted} (under 75% adhered)
  some: >-
    Of the patches analyzed, a score of {lifted} or more (under 75% adhered) was reached by {arms}, at a median time of
    {medians}
detached:
  none: No patch detached
  some: Of all the patches applied, detachment was found in {arms}, at a median time of {medians}
