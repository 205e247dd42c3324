# The overall conclusion. common.yml explains the form of an entry.

# Each study
unknown_kind: study
verdict:
  met: The {study} ({id}) met every primary criterion.
  not_met: The {study} ({id}) did not meet its criteria.
  needs_review: The {study} ({id}) failed no criterion, but needs a signed review.
  not_assessable: The {study} ({id}) could not be assessed.
criteria:
  others: "{count} more"
  not_met:
    one: The criterion for {names} was not met.
    several: The criteria for {names} were not met.
  not_assessable:
    one: The criterion for {names} could not be assessed.
    several: The criteria for {names} could not be assessed.
  needs_review:
    one: The criterion for {names} needs review.
    several: The criteria for {names} need review.
irritation:
  unknown_rule: The study's statistical report says which of these was primary.
  high: A score of {score} or more occurred in {test} of {test_n} subjects with test and {reference} of {reference_n} with reference.
  potential: Potential sensitization was found in {test} of {test_n} subjects with test and {reference} of {reference_n} with reference.
factors:
  range: In {count} comparisons of profiles, f2 ranged from {low} to {high}.
  bootstrap: A bootstrap lower limit was judged in place of f2 in {comparisons}, and was at least {lowest}.
  signed: A signed review accepted {comparisons} with a value below {limit}.
waiver:
  met: In study {id}, the conditions for waiving in vivo studies at the other strengths were met.
  not_met: In study {id}, the conditions for waiving in vivo studies at the other strengths were not all met.
  needs_review: In study {id}, the waiver of in vivo studies at the other strengths needs a signed review.
  not_assessable: In study {id}, evidence was lacking for the waiver of in vivo studies at the other strengths.

# What is outstanding
outstanding:
  missing: No results were supplied for the {study}.
other_strength:
  verdict: "{verdict}; not the recommended strength"
  told: The {study} ({id}) was of the strength {strength}, and the guidance recommends {recommended}, so its conclusion did not count.
  brief: It was of the strength {strength}, and did not count.
  missing: No results at {recommended} were supplied for the {study}.

# Tables
studies:
  title: Recommended studies and their conclusions
carried_cautions:
  title: Cautions of the studies
sources:
  title: Result files used
