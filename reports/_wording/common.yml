# The titles, notes and findings that every kind of study shares. A name in braces is a blank that the code fills.
# A table's entry has its `title`, and may have a `note`, the text for when it is `empty`, and the data that it `needs`.
empty: There was nothing to list under “{title}”.
not_supplied: Data on {what} were not supplied.
some_not_supplied: Data on {what} were not supplied.
unnamed:
  test: the test product
  reference: the reference listed drug
  item: not numbered

# Why a criterion has its outcome. Each is a clause that can follow "because".
ruling:
  within: the interval lay within the limits
  below: the interval reached below the lower limit
  above: the interval reached above the upper limit
  below_and_above: the interval reached below the lower limit and above the upper limit
  unbounded: the interval was unbounded
  bound_within: the upper bound did not exceed the limit
  bound_exceeds: the upper bound exceeded the limit
  dry_run: this is a dry run, and the treatment codes are dummies
doubt:
  label: Members of the {population} population
  reason: the data did not show whether the rule “{rules}” held for {subjects}
# In the conclusion
finding:
  met: "{label}. This criterion was met, because {reason}{number}."
  not_met: "{label}. This criterion was not met, because {reason}{number}."
  needs_review: "{label}. This criterion needs review, because {reason}{number}."
  not_assessable: "{label}. This criterion could not be assessed, because {reason}."
  signed: "{label}. This criterion was referred for review, because {reason}{number}. It was judged {judged}: {signature}."
  number:
    interval: 90% CI {lower}{unit} to {upper}{unit}; limits {low}{unit} to {high}{unit}
    bound: upper bound {upper}; limit {high}
  more: The results give the outcomes of {count} more such criteria.
  dry_run: This is a dry run, and the treatment codes are dummies. No criterion is judged, and no number here is the study's.
# In the results. A claim is what a criterion would show, such as equivalence.
outcome:
  met: "{reason}, so {claim} was shown."
  not_met: "{reason}, so {claim} was not shown."
  needs_review: "{claim} needs review, because {reason}."
  not_assessable: "{claim} could not be assessed, because {reason}."
  referred: "{claim} was referred for review, because {reason}."
  judged: "It was judged {judged}: {signature}."
# The same, where the criterion is only a count or a comparison of counts, and so shows nothing. A claim is its name.
ruled:
  met: "{reason}, so the criterion for {claim} was met."
  not_met: "{reason}, so the criterion for {claim} was not met."
  needs_review: "The criterion for {claim} needs review, because {reason}."
  not_assessable: "The criterion for {claim} could not be assessed, because {reason}."
  referred: "The criterion for {claim} was referred for review, because {reason}."
# In the synopsis, and at the end of the discussion
verdict:
  claim: what the guidance asks of this study
  met: "{claim} was shown: the study met every primary criterion."
  signed: "{claim} was shown: the study met every primary criterion, in part through a signed review."
  not_met: "{claim} was not shown. The study did not meet the {noun} for {criteria}."
  needs_review: "{claim} was not settled. No primary criterion failed, but a signed review is needed for {criteria}."
  not_assessable: "{claim} could not be assessed, since the data were insufficient for {criteria}."
  # The other primary criteria
  also:
    not_assessable: The data were insufficient for {criteria}.
    needs_review: A signed review is needed for {criteria}.
    met: The study met the {noun} for {criteria}.
    many_met: The study met the other {count} primary criteria.
  others: "{count} more"
  dry_run: A dry run has no verdict.

caution:
  absent_rows:
    name: rows that may be lost
    told: "{finding}: {named}."
  wrong_treatment:
    name: a treatment other than the one assigned
    told: "The treatment differed from that of the randomization list for {named}. These subjects were analyzed as treated, except where an analysis is said to be as randomized."
  filtered:
    name: subjects of the database outside the analysis
    told: "Of the subjects in the database, {count} did not meet the conditions for being read into this analysis, and appear in no table. The appendix names them."
  needless_decision:
    name: a signed decision that had no effect
    told: "The signed decision on {named} had no effect, since no review was needed."
  reopened:
    name: a signed review that is open again
    told: "A review that was signed for the original results is open again, since its numbers have changed: {named}."

criteria:
  title: Criteria and outcomes
  item: "Item: the number in the guidance."
intervals:
  title: Confidence intervals against their limits
  note: Shading marks the acceptable range. A filled point is a criterion met; an open point is any other outcome.
robustness:
  title: Primary results in each robustness analysis
  note: >-
    Each analysis differed from the primary analysis only as named. Its conclusion rests on every primary criterion, not
    only those shown.
  not_run: "Under this choice, {obstacle}"
  no_criteria: no criterion could be judged
robustness_changes:
  title: Analyses in which an outcome changed

# Populations
within:
  rule: In the {population} population
  failure: Not in the {population} population
excluded:
  flag: Excluded in the study database
  reason_given: "reason given: {reason}"
  no_reason: no reason given
  decision: Excluded by a signed decision
  post_hoc: Excluded post hoc
several_reasons: Cells are n (%). A subject who was excluded for several reasons is counted under each.
exclusions:
  title: Subjects excluded from each population
  empty: No subject was excluded from any population.
population_rules:
  title: Population rules, and how often each was failed
  note: Counts of the {counted} to which each rule applied. A subject could fail several rules.
disagreements:
  title: Disagreements between the recorded and the derived populations
  agree: The populations that were recorded in the study database agreed with those derived from the data.
  no_flags: Membership of each population was derived from the recorded data.
  no_failure: No checked rule failed
decisions:
  title: Signed decisions
  empty: The sponsor made no case-by-case decision on any population or criterion.
demographics:
  title: Demographics ({population})
  needs: age, sex or race
explain:
  mentions: Cautions and second analyses that name this subject
  flag: "Supplied flag: {flag}"
  flag_contradicted: "Supplied flag: {flag}, which the data contradict"
  decision: "Signed decision to {choice}: {signature}; {source}"
  screen_failure: failed screening, and is in no table; {source}
  filtered: left out of every table by the study file's filter; {source}

screening:
  screened: Screened
  failures: Screen failures
  filtered: In the database, and outside this analysis
  told: Of {screened} subjects screened, {failures} failed screening.

# Safety
subject_counts: Cells are n (%) of subjects; a subject is counted once in each row.
events:
  title: "{title} (safety population)"
  empty: No treatment-emergent adverse event was reported.
  needs: adverse events
  needs_column: the {label} of adverse events
  needs_product: the product with which each adverse event occurred
  emergent: "Treatment-emergent: not known to have begun or ended before the first dose."
  highest_grade: A subject is counted at the highest grade, and an unknown grade as the highest.
  untied: The data named no product for {events}, which could therefore be counted under none.
ae_overview:
  title: Overview of adverse events
  related: An event was counted as related unless it was judged unrelated, unlikely or remote.
  others: "The listing also has {events} before the first dose or in untreated subjects."
  unrecorded: "Events with nothing recorded for: {gaps}."
  unlisted: "Events with a value outside the standard terms, and so counted in no row: {gaps}."
deaths:
  told: Subject {subject} died, according to {evidence}.
  disc_rs: the reason for discontinuing
  AEOUT: the outcome of an adverse event
deviations:
  title: Protocol deviations by category (all subjects)
ae_terms:
  title: Adverse events by system organ class and term
ae_severity:
  title: Adverse events by term and severity
ae_relation:
  title: Adverse events by term and relation to treatment
ae_serious:
  title: Serious adverse events
  empty: No serious adverse event was reported.
  unknown: Data on seriousness were not supplied for {events}.
medications:
  title: Concomitant medications (safety population)
  needs: concomitant medications
  dates: Every recorded medication is counted, whatever its dates.
  coded: Each is under its coded term or, without one, its reported name.
medical_history:
  title: Medical history (safety population)
  needs: medical history
vitals:
  title: Vital signs and their change from baseline (safety population)
  needs: vital signs
  empty: No vital sign was recorded.
  note: Baseline is each subject's earliest visit. Repeated readings were averaged.

# Listings and definitions
by_subject:
  title: "{what}, by subject"
  needs: "{what}"
  empty: There were no {what} to list.
ae_listing:
  abbreviations: "TEAE: treatment-emergent adverse event."
dataset_listing:
  source: From {name}.xpt, under its variable names and codes, which the variable definitions explain.
datasets:
  title: Datasets
variables:
  title: Variables of {files}
transliterations:
  title: Text respelled in ASCII for the transport files
  empty: No text had to be respelled for the transport files.

# Provenance
plan:
  title: Choices of method
  note: >-
    Convention: common practice, where neither the guidance nor the study plan specified the choice.
  idle: "{origin}; no bearing on this study"
inputs:
  title: Input files
locks:
  title: History of the lock
  empty: The analysis had not been locked.
warnings:
  title: Warnings from the data checks
  empty: The data checks gave no warning.
problems:
  title: Problems in the data
  empty: The checks found no problem.
versions:
  title: Software versions
  others: "Also used: {others}."
checklist:
  title: Checklist of the guidance's items
  note: >-
    Met: a criterion was tested and passed. Reported: this report gives the data or description that the item asks for.
    Needs review: the findings call for judgment. Not supplied: the analysis lacked what is named. Study conduct: a
    matter for the protocol and the study's records, which this analysis did not check.
  empty: No checklist was drawn up for this guidance.
  # What is not supplied, where the name of the condition does not say it well.
  lacking:
    text: a description of the {topic}
    all_opinions: a full set of opinions and narratives
    adhesion: adhesion scores
    challenge: challenge readings
    event_sites: the article at each event's site
    pressures: both pressures, supine and standing
    rest: dates of application
    pressure: blood pressure at baseline
    lloq: the limit, or its unit
    vitals: vital signs
    residual: residual amounts
    other_results: their results

# A choice's value in words, where the study file's spelling would not do.
choice:
  populations: {derived: the one derived from the data, supplied: the one recorded in the database}

# The blinded review
review:
  one_of_several: a file of the {table} table
  rescued: Needed additional treatment
  rescued_undated: Needed additional treatment, and its date is not given
  outlying: "{value}; half of the values lie from {low} to {high}"
  major_deviations:
    title: Major deviations
    empty: No deviation is marked as major or important.
    note: A major deviation excludes nobody by itself. Sign a decision on each.
  prohibited_or_rescue:
    title: Prohibited or rescue medication
    empty: No medication is marked as prohibited or rescue.
    note: Only what the data mark so, in CMCAT or add_trt, is here. No medication was held against the protocol's list.
  outlying_values:
    title: Outlying values
    empty: No value is outlying.
    note: >-
      Counts, vital signs and PK values that lie over {reach} interquartile ranges beyond a quartile of their visit or
      sampling time, with all treatments together, and on logarithms for PK. Check each against its source; an outlying
      value is no reason for exclusion.
proposed:
  exclude: exclude
  exclude_firmly: exclude (no decision overrides this)
  exclude_by_flag: exclude by the supplied flag; no checked rule fails
  cannot_tell: cannot tell from the data
  nothing: no rule of its own fails
  unchecked: "Not checked: {rule}"
  flag_includes: "{proposed}; the supplied flag includes"
proposed_exclusions:
  title: Proposed exclusions
  note: A subject out of one population is out of those within it, and is listed there only for further reasons.
  empty: No exclusion is proposed.
standing_populations:
  title: Populations as they stand
  note: Counts of {counted}.
  empty: The study has no subjects.

# The title page
status:
  draft: Draft. The analysis has not been locked.
  dry run: Dry run. The treatment codes are dummies, so no result here is the study's.
  post hoc: Post hoc. This analysis was made after the report, and is to be read with it.
  blinded: ""
  locked: ""
  locked_on: Locked on {date}.
  relocked: Locked on {date}, after {earlier}.
  quick: "Abridged: without the long listings or the datasets."
  synthetic: Synthetic. This report describes no real study.

# The qualification
cases:
  title: Cases
  refused: "{case} was refused: {why}"
origins:
  title: Origins of the expected values
differing:
  title: Values that differ
  empty: No value differs.
every_value:
  title: Every value, expected and observed
