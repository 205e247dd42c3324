# The sentences with which every kind of study writes up its subjects and their safety. common.yml explains the form.
# Where each subject has one treatment, {arms} is a colon and each arm's share; otherwise it is empty.

excluded:
  one: The reason for exclusion was {reasons}.
  several: The reasons for exclusion were {reasons}.

demographics:
  age: The mean age was {mean} years (range {low} to {high}).
  SEX: The subjects were {shares}.
  RACE: By race, they were {shares}.
  share: "{percent}% {label}"

events:
  some: A total of {events} occurred in {subjects}{arms}.
  none: No treatment-emergent adverse event was reported.
  only: The only such event was {terms}.
  all: The events were {terms}.
  commonest: The most common were {terms}.
  commonest_one: The most common was {terms}.
  rare: No single event occurred in more than {most}.
related:
  some: At least one event was counted as related to treatment in {subjects}{arms}.
  none: No event was counted as related to treatment.
  unknown: The events' relation to treatment was not supplied.
severe:
  some: At least one severe event occurred in {subjects}{arms}.
  none: No event was graded severe.
  unknown: The events' severity was not supplied.
  unrecorded: Severity was not recorded for {events}.

notable:
  deaths:
    some: Death was reported for {subjects}{arms}.
    none: No death was reported.
    unknown: Data on deaths were not supplied.
    unrecorded: The outcome was missing, unknown or not in standard terms for {events}.
  serious:
    some: A serious adverse event was reported for {subjects}{arms}.
    none: No serious adverse event was reported.
    unknown: Data on serious adverse events were not supplied.
    unrecorded: Seriousness was not recorded for {events}.
  withdrawals:
    some: An adverse event led to withdrawal from treatment or from the study for {subjects}{arms}.
    none: No withdrawal for an adverse event was reported.
    unknown: Data on withdrawals for adverse events were not supplied.
    unrecorded: The action taken was missing, unknown or not in standard terms for {events}.
  events:
    same: The event was {terms}.
    only: The only event recorded as such was {terms}.
    all: The events were {terms}.
    commonest: The most common events were {terms}.
    commonest_one: The most common event was {terms}.
    rare: No single event accounted for more than {most}.
  one_arm: " in the {arm} group"
  named:
    one: This was subject {named}.
    several: These were subjects {named}.

medications:
  some: Concomitant medication was taken by {subjects}{arms}.
  none: No concomitant medication was recorded.
  only: The only medication recorded was {terms}.
  all: The medications recorded were {terms}.
  commonest: The most common were {terms}.
  commonest_one: The most common was {terms}.
  rare: No single medication was taken by more than {most}.
medical_history:
  some: A medical history was recorded for {subjects}{arms}.
  none: No medical history was recorded.
  only: The only condition was {terms}.
  all: The conditions were {terms}.
  commonest: The most common conditions were {terms}.
  commonest_one: The most common condition was {terms}.
  rare: No single condition was recorded for more than {most}.
deviations:
  some: A protocol deviation was recorded for {subjects}{arms}.
  none: No protocol deviation was recorded.
  categories: The deviations were classed as {categories}.
  blank: uncategorized
vitals:
  told: After baseline, the mean changes were {ranges}.
  range: between {low} and {high} for {sign}
  one: "{high} for {sign}"

robustness:
  sites: with each of the {count} {place}s left out in turn
  choices: under {choices} of method, one at a time
  agree: The primary analysis was repeated {how}, and every primary criterion had the same outcome in {all}.
  all: {1: that analysis, 2: both analyses, more: "all {count} analyses"}
  repeated: The primary analysis was repeated {how}.
  agreeing: Every primary criterion had the same outcome in {agreeing} of the {count} analyses.
  changes: An outcome changed in {analyses}, and the conclusion changed in {verdicts} of them.
  all_change: An outcome changed in {analyses}, and so did the conclusion.
  verdict_stands: An outcome changed in {analyses}, but the conclusion did not.
  headcount: In {count} of those, the only change was that too few subjects remained for the recommended number.
  left: The data did not allow {analyses}.

# The study's facts
amendments:
  title: Amendments to the protocol
  none: The protocol was not amended.
  some: The protocol had {amendments}.
products:
  title: Study products
sites:
  title: Study {place}s
signatures:
  title: Signatories
  roles: Study statistician; Medical writer; Sponsor's representative
product:
  maker: made by {maker}
  lot: lot {lot}
  expiry: expiry {expiry}
