# A synthetic irritation and sensitization study, read from a clinic's logs.
format: 1
guidance: lidocaine
kind: irritation
id: LID-341
lock_date: 2026-09-30
synthetic: true
defaults:
  date_order: mdy
  columns: {SUBJID: Subject, EXLOC: Site}
data:
  subjects: {file: demographics.csv, columns: {AGE: Age (yr), SEX: Gender}, constants: {SITEID: 01}}
  randomization:
    file: randomization.csv
    wide: {names: EXLOC, values: EXTRT}
    values: {EXLOC: {Site 1: 1, Site 2: 2, Site 3: 3}, EXTRT: {T: A, R: B, N: D}}
  visits:
    file: scoring_log.csv
    columns: {ind_n1: Score, EVAL: Scorer}
    patch_log:
      read: [Date, Time]
      file: application_log.csv
      columns: {EXSEQ: Patch No}
      on: [Date On, Time On]
      off: [Date Off, Time Off]
      spot: Spot
      reason: Reason Off
      reasons: {SCH: scheduled, DET: detached, MOV-IRR: moved for irritation, MOV-OTH: moved,
                STOP-IRR: stopped for irritation, WD: withdrew, LTFU: lost to follow-up}
  opinions: {file: opinions.csv, article_at: Site, columns: {sensitiz: Sensitized, narrativ: Comment}}
  adverse_events:
    file: adverse_events.csv
    article_at: Site
    columns: {AETERM: Event, AESTDTC: Onset Date, AESEV: Severity, AESER: Serious, AEREL: Relationship}
