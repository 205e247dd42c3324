# cover-note.md, which goes beside a report, for the sponsor's team. These sentences are Markdown.
title: Cover note to the report of study {id}
opening: This note is for the sponsor's team. It is not part of the report, and is not for filing.
dry_run: The report is a dry run with dummy treatment codes, so no result in it is the study's.

defaults:
  title: Defaults to confirm against the protocol
  none: None. The study file, the analysis plan or the guidance makes every choice that bears on this study.
  some: >-
    The study file does not make these choices, so the analysis took the defaults. To confirm one, or to change it, set
    it under `plan`. After the lock, that needs a new lock. An unverified default follows common practice, and has not
    been checked against FDA's texts.
  choice: "{key} is {value}: {meaning}."
  unverified: "{key} is {value} (unverified): {meaning}."
  nothing: none, which is written {value}
  limit: "{key} is {value}: {meaning}. The guidance file {file} does not set it."
  # The limits that a sponsor's own guidance file may leave to their defaults.
  limits:
    max_gap: the longest run of missed days allowed in PP
    alpha: the significance level
    challenge_hours: the hours after removal at which the challenge is read
    challenge_wear: the hours for which the challenge is worn
    rest_days: the days of rest before the challenge
    rechallenge_weeks: the weeks before a rechallenge
    max_off: the most hours for which a patch may be off
    ratio: the non-inferiority margin, as a ratio
    high_score: the least score that counts as high
    sensitized_score: the least score that can show sensitization
    evaluable: the number of evaluable subjects needed
    ages: the ages allowed at entry
    limits: the bioequivalence limits, in percent
    units: the number of units in each profile

facts:
  title: Missing study facts
  none: None. The study file gives every fact that the report prints.
  some: The report leaves these out until the study file has them. They may be added after the lock.
  item: "{what}: {keys}"
  sponsor: The sponsor
  version: The version of the report
  protocol:
    title: The protocol's title
    number: The protocol's number
    amendments: The protocol's amendments, or `none`
    objectives: The protocol's objectives
    first_subject: The day on which the first subject was enrolled
    last_subject: The day on which the last subject was last seen
  product: The {details} of the {arm} product
  sites: The study's sites
  site: The name of site {sites}
  several_sites: The names of sites {sites}
  events_dictionary: The version of MedDRA with which the adverse events were coded
  drugs_dictionary: The dictionary with which the medications were coded, and its version
  signatures: The roles of those who sign, in place of the usual three

tables:
  title: Tables that were not supplied
  none: None. Every table that this kind of study takes was supplied.
  some: The report has no results from these. Add any that the study recorded.
  item: "{what}: {key}"

warnings:
  title: Data warnings
  none: None. The checks of the data gave no warning.
  some: None of these stopped the analysis. Settle each with data management.
  cause: "In {place}: {message}. Remedy: {remedy}"
  unplaced: "Warning: {message}. Remedy: {remedy}"
  instance: At {instance}
  value: The value {instance}
  more: And {count} more. `beanalysis check STUDY.yml --out problems.xlsx` writes them all.

reviews:
  title: Open reviews
  none: None. No criterion, item of the checklist or narrative needs review.
  some: >-
    A signed row of the table `decisions` resolves a criterion's review. It names the `target` given here, and the
    `decision` `met` or `not_met`.
  criterion: "The criterion “{label}” needs review: {reason}. Its target is {target}."
  item: "The checklist marks “{asks}” (item {item}) as in need of review. Comment on it in `discussion.md`."
  worse: "{told} The medical monitor is to judge this finding."
  narratives: "The medical monitor is to review the drafted narrative of each {what}: {subjects}."
  deaths: death
  serious: serious adverse event
  withdrawals: withdrawal for an adverse event
  subject: subject {subjects}
  subjects: subjects {subjects}

texts:
  title: Texts not yet written
  none: None. Every text has been written.
  some: Each is optional, and may be written after the lock.
  item: "{file}: {what}"

plan:
  title: Changes to the planned analysis
  some: The report lists these, each with its reason from `plan_changes` in the study file.
  none: The choices of method and the guidance's rules are as the analysis plan set them down.
  item: "{what}: planned as {planned}, and applied as {applied}."

lock:
  title: The lock
  none: The study is not locked, so the report is a draft. `beanalysis lock STUDY.yml` locks it.
  locked: The study was locked on {date}.
  broken: The study has changed since the lock of {date}, so the report is a draft.

render:
  title: Warnings from making the files
  none: None. Making the files gave no warning.
  item: "Warning: {warning}"
