# The titles, notes and findings that every kind of study shares. A name in braces is a blank that the code fills.
# A table's entry has its `title`, and may have a `note`, the text for when it is `empty`, and the data that it `needs`.
empty: None.
not_supplied: "Not supplied: the study has no {what}."
some_not_supplied: "Not supplied: {what}."
unnamed:
  test: the test product
  reference: the reference listed drug
  item: not numbered

# Why a criterion has its outcome. Each follows "Met: ", "Not met: " and so on.
ruling:
  within: the interval lies within the limits
  below: the interval reaches below the lower limit
  above: the interval reaches above the upper limit
  below_and_above: the interval reaches below the lower limit and above the upper limit
  unbounded: the interval is unbounded, so equivalence is not shown
  bound_within: the upper bound does not exceed the limit
  bound_exceeds: the upper bound exceeds the limit, so non-inferiority is not shown
  dry_run: this is a dry run, and the treatment codes are dummies
doubt:
  label: Members of the {population} population
  reason: neither the data nor a supplied flag settles “{rules}” for {subjects}
finding:
  plain: "{label}. {outcome}{number}: {reason}."
  signed: "{label}. Referred for review{number}: {reason}. Judged {judged}: {signature}."
  more: And {count} more criteria, as the results show.
  dry_run: This is a dry run, and the treatment codes are dummies. No criterion is judged, and no number here is the study's.
caution:
  absent_rows:
    name: rows that may be lost
    told: "{finding}: {named}."
  wrong_treatment:
    name: a treatment other than the one assigned
    told: "The treatment differs from that of the randomization list for {named}. The guidances speak of the assigned product; these subjects are analyzed as treated unless an analysis is said to be as randomized, and a signed decision can exclude them."
  filtered:
    name: subjects left out by a filter
    told: "Subjects in the files whom a filter leaves out of every table: {count}. The provenance names them."
  needless_decision:
    name: a signed decision that changes nothing
    told: "The signed decision on {named} changes nothing: it needs no review."
  reopened:
    name: a signed review that is open again
    told: "A review that was signed for the original results is open again, since its numbers have changed: {named}."

criteria:
  title: Criteria and outcomes
  item: "Item: the guidance's item."
intervals:
  title: Confidence intervals against their limits
  note: Shading marks the acceptable range. A filled point is a criterion met; an open point is any other outcome.
robustness:
  title: Deciding results with one thing changed at a time
  note: >-
    Supportive only. Every method is the planned one but for the change named, and signed decisions stay in force. Each
    verdict weighs every criterion that decides, not only those shown.
  not_run: "Under this choice, {obstacle}"

# Populations
within:
  rule: In the {population} population
  failure: Not in the {population} population
excluded:
  flag: Excluded by the supplied flag
  reason_given: "reason given: {reason}"
  no_reason: no reason given
  decision: Excluded by a signed decision
  post_hoc: Excluded post hoc
several_reasons: Cells are n (%). A subject who is out for several reasons counts under each.
exclusions:
  title: Subjects excluded from each population
  empty: No subject was excluded.
population_rules:
  title: Population rules, and how each was checked
  note: Counts of the {counted} that each rule applies to. One may fail several rules.
disagreements:
  title: Disagreements between supplied and derived population flags
  agree: The supplied and the derived flags agree.
  no_flags: No population flags were supplied.
  no_failure: No checked rule fails
decisions:
  title: Signed decisions
  empty: No decision was signed.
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
  filtered: Left out by the study file's filter

# Safety
subject_counts: Cells are n (%) of subjects; a subject counts once in each row.
events:
  title: "{title} (safety population)"
  empty: No such event was reported.
  needs: adverse events table
  needs_column: column for {label}
  needs_product: column that ties an adverse event to a product
  emergent: "Treatment-emergent: not known to have begun or ended before the first dose."
  highest_grade: A subject counts at the highest grade; an unknown grade counts as the highest.
  untied: "Not counted here, since the data name no product: {events}."
ae_overview:
  title: Overview of adverse events
  related: An event counts as related unless it was judged unrelated, unlikely or remote.
  others: "{count} other events, before the first dose or in untreated subjects, are in the listing."
  unrecorded: "Events with nothing recorded for: {gaps}."
  unlisted: "Events whose value is in no code list, and so counts in no row: {gaps}."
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
  unknown: "Not supplied: for {events}, the data do not say whether it was serious."
medications:
  title: Concomitant medications (safety population)
  needs: concomitant medications table
  dates: Every one supplied counts, whatever its dates.
  coded: Each is under its coded term or, without one, its reported name.
medical_history:
  title: Medical history (safety population)
  needs: medical history table
vitals:
  title: Vital signs and their change from baseline (safety population)
  needs: vital signs table
  note: Baseline is each subject's earliest visit. Repeated readings are averaged.

# Listings and definitions
by_subject:
  title: "{what}, by subject"
  needs: "{what} table"
ae_listing:
  abbreviations: "TE: treatment-emergent. SAE: serious."
dataset_listing:
  source: From {name}.xpt, under its variable names and codes, which the variable definitions explain.
datasets:
  title: Datasets
variables:
  title: Variables of {files}
transliterations:
  title: Text respelled in ASCII for the transport files
  empty: No text needed respelling.

# Provenance
plan:
  title: Choices of the analysis plan in force
  note: >-
    Key: its name in the study file. † Follows common practice or later FDA texts, and has not been checked against this
    study's protocol.
  idle: "{origin}; no bearing on this study"
inputs:
  title: Input files
locks:
  title: History of the lock
  empty: "None: the files behind this report have not been locked."
warnings:
  title: Warnings from the data checks
  empty: The data checks gave no warning.
problems:
  title: Problems in the data
  empty: The checks found no problem.
versions:
  title: Software versions
checklist:
  title: Checklist of the guidance's items
  note: >-
    Where an item asks for data or a description, met means that this report gives it, not that it is adequate. Trial
    conduct is for the protocol and the trial's records to show. Only the criteria in the conclusion decide.
  empty: The guidance file has no checklist.
  # What is not supplied, where the name of the condition does not say it well.
  lacking:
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

# The post hoc addendum
comparison:
  title: Original and post hoc results
  note: N is test/reference, or treatment/placebo.
sizes:
  title: Size of each population
  empty: The study has no subjects.
moved:
  title: Subjects whose membership changed
  empty: No subject left or joined a population.
correction:
  same_files: The rules are those of this release, which corrects the one that made the report. The input files are the same, byte for byte.
  changed_files: "The rules are those of this release, and not of the one that made the report. These input files differ from the filed ones, and may also account for a difference: {files}."
  unknown: The filed results are not reproduced. They came without their manifest, so it is not known whether the rules or the input files differ.
  outcomes:
    title: Filed and corrected outcomes
  differences:
    title: Headline results that differ from the filed ones
    empty: No headline result differs.
    note: Each result is under its key. A headline result that is not here is as it was filed.
    others: "Other results that differ: {count}. This addendum's results.json has them all."
change:
  site: Site {site} is left out.
  subjects: "Left out by name: {subjects}."
  choice: "{what}: {after}, in place of {before}."

# The title page
status:
  draft: Draft. The files behind this report have not been locked against change.
  dry run: Dry run. The treatment codes are dummies, so no result here is the study's.
  post hoc: Post hoc. This analysis was not planned, and does not replace the report.
  blinded: ""
  locked: ""
  locked_on: Locked on {date}.
  relocked: Locked on {date}, after {earlier}.
  quick: A quick render, without the long listings or the datasets.
  synthetic: Synthetic. This report describes no real subject.

# The overall conclusion
studies:
  title: Recommended studies and their verdicts
sources:
  title: Result files used
outstanding:
  missing: "{study}: no results were supplied."
  open: "{study} {id}: {verdict}."
  waiver: "Waiver for the other strengths, in {id}: {verdict}."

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
