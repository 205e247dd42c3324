# The sentences with which a dissolution study's results are written up. common.yml explains the form.
claim: comparable dissolution
no_comparison: Comparable dissolution could not be assessed, since no sample had a value.

range: "{low} to {high}"
factors:
  one: For {comparison}, f2 was {f2}.
  several: In the {count} comparisons {against}, f2 ranged from {low} to {high}. It was lowest for {comparison}.
  equal: In each of the {count} comparisons {against}, f2 was {low}.
  lots: Where a product had several lots, f2 was the lowest of any pair of lots.
  against:
    reference: of test with reference
    studied: of the other test strengths with test {studied}
conditions:
  extent: "{what} rested on {units} of each product and on {times}."
  one: This value
  several: These values
  cv: The highest CV was {first}% at the first time and {later}% after it.
  first_cv: The highest CV was {first}%.
bootstrap:
  one: For {comparison}, the CV was too high for f2 alone, and the bootstrap lower limit was {limit}.
  few: "The CV was too high for f2 alone in {count} pairs of profiles. The bootstrap lower limit was {limits}."
  limit: "{limit} for {comparison}"
  many: >-
    The CV was too high for f2 alone in {count} pairs of profiles, whose bootstrap lower limits ranged from {low} to
    {high}. The lowest was for {comparison}.
tally:
  only: The comparison {outcome}.
  both: Both comparisons {outcome}.
  all: All {count} comparisons {outcome}.
  mixed: Of the {count} comparisons, {outcomes}.
  met: met the criterion for f2
  needs_review: needed review
  not_assessable: could not be assessed
  signed_met: met the criterion through a signed review
  signed_not_met: failed a signed review
other_stop:
  told: The analysis was repeated with f2 taken up to the first time at which {means} exceeded {plateau}%.
  means: {both: both means, either: either mean}
  lowest: The lowest f2 or bootstrap limit was then {lowest}.
  lowest_f2: The lowest f2 was then {lowest}.
  agree: No outcome changed.
  verdict_stands: The outcome changed for {comparisons}, but the conclusion did not.
  verdict_changes: The outcome changed for {comparisons}, and so did the conclusion.

early:
  time: At {time}, the mean release was {means}, and the highest for a single unit was {highest}.
  faster: The early mean with test exceeded that with reference by at most {difference} percentage points, after {time} for the {strength} strength {medium}.
  slower: At no early time did the mean with test exceed that with reference.
arms:
  one: "{what} with {arm}"
  both: "{what} with both products"
profiles:
  reached: "{medium}, the mean release reached {level}% {arms}."
  one_reached: "{medium}, the mean release reached {level}% {arms}, but did not with {other}."
  not_reached: "{medium}, the mean release did not reach {level}%."
  all: after {times}
  some: in {count} of {of} profiles (after {times})
  last: At the last sample it was {means}.

waiver:
  met: The condition of {condition} was met, because {reason}.
  not_met: The condition of {condition} was not met, because {reason}.
  needs_review: The condition of {condition} needs review, because {reason}.
  not_assessable: The condition of {condition} could not be assessed, because {reason}.
  signed: "The condition of {condition} was judged {judged} in a signed review: {signature}."
  drafts: The results of {studies} were drafts, made before the data were locked.
  verdict:
    met: All three conditions for waiving in vivo studies at {waived} were met.
    not_met: The conditions for waiving in vivo studies at {waived} were not all met, so the waiver was not supported.
    not_assessable: Evidence was lacking for at least one condition for waiving in vivo studies at {waived}, so the waiver was not yet supported.
    needs_review: No condition for waiving in vivo studies at {waived} failed, but the waiver needs a signed review.
