# The titles, notes and sentences that PK and adhesion studies share. common.yml explains the form of an entry.
disposition:
  title: Disposition by sequence (all subjects)
  no_sequence: The last column includes {subjects} whose sequence was not known.
treatment_events:
  title: Adverse events by treatment and severity
anova:
  title: "{title}"
  note: Type III sums of squares, with all effects fixed. Sequence, and any dosing group, were tested against subject within sequence.
  empty: No analysis of variance was possible.

# The write-up
enrolled:
  told: "The study enrolled {subjects}{sites}: {sequences}"
  sites: " at {sites}"
  TR: "{count} had test first"
  RT: "{count} had reference first"
  unknown: "{count} had no data from which to tell the sequence"
periods:
  all: Every subject had data in both periods.
  some: Data from both periods were available for {subjects}.
  none: No subject had data in both periods.
completion:
  all: Every subject completed the study.
  some: Of those enrolled, {completed} completed the study and {left} left it early.
  none_left: Of those enrolled, {completed} completed the study, and none was recorded as having left it early.
  left: Of those enrolled, {left} left the study early.
  unknown: Data on who left the study early, and why, were not supplied.
  unrecorded: Completion was not recorded for {subjects}.
  reason: The reason for leaving was {reasons}.
  reasons: The reasons for leaving were {reasons}.
  no_reason: No reason for leaving was recorded for {subjects}.
population:
  all: The {population} population comprised every subject enrolled.
  some: "The {population} population comprised {subjects}: {TR} who had test first and {RT} who had reference first."
  none: "No subject qualified for the {population} population: {reasons}."
  excluded: "It excluded {subjects}: {reasons}."
  size: "{count} in the {population} population"
sequences:
  told: Among those who had test first and those who had reference first, respectively, {compared}.
  age: the mean age was {TR} and {RT} years
  share: "{TR}% and {RT}% were {label}"
received:
  told: The data showed exposure to the test product in {test}, and to the reference in {reference}.
by_treatment:
  all: Of the subjects who received each product, treatment-emergent adverse events occurred in {arms}
  some: >-
    Leaving aside {events} for which no product was recorded, treatment-emergent adverse events occurred in {arms}
effects:
  none: No effect of {terms} was significant at the 5% level
  some: At the 5% level, {effects}
  effect: the effect of {term} was significant for {models}
  group: dosing group
  sequence: sequence
  sequence_by_group: sequence by group
  period: period
