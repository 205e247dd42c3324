# A synthetic pharmacokinetic crossover with adhesion, read from a clinic's logs and a laboratory's workbook.
format: 1
guidance: lidocaine
kind: pk
id: LID-331
lock_date: 2026-09-30
synthetic: true
units: {conc: ng/mL, time: h}
defaults:
  date_order: mdy
  columns: {SUBJID: Subject}
  prefix: {SUBJID: S-}
data:
  subjects: {file: demographics.csv, columns: {AGE: Age (yr), SEX: Gender}, constants: {SITEID: 01}}
  randomization:
    - {file: randomization.csv, constants: {period: 1}, columns: {EXTRT: Sequence}, values: {EXTRT: {TR: A, RT: B}}}
    - {file: randomization.csv, constants: {period: 2}, columns: {EXTRT: Sequence}, values: {EXTRT: {TR: B, RT: A}}}
  concentrations:
    file: blood_draws.csv
    columns: {time: Timepoint (h)}
    hours:
      actual: {start: [Dose Date, Time Applied], end: [Draw Date, Draw Time]}
    join:
      - dosing.csv
      - {file: concentrations.xlsx, sheet: Period 1, constants: {period: 1}, footer: N, columns: {SUBJID: Sample ID},
         wide: {names: time, values: conc}, flags: {R: reassayed, H: hemolyzed}}
      - {file: concentrations.xlsx, sheet: Period 2, constants: {period: 2}, footer: N, columns: {SUBJID: Sample ID},
         wide: {names: time, values: conc}, flags: {R: reassayed, H: hemolyzed}}
  adhesion: {file: adhesion.csv, wide: {names: time, values: adh, keep: Assessor}}
  residual:
    file: residual_drug.csv
    columns: {SUBJID: Sample ID, left: Used Patch (mg), skin: Skin Swab (ug)}
    constants: {content: 700}
  adverse_events:
    file: adverse_events.csv
    columns: {AETERM: Event, AESTDTC: Onset Date, AEENDTC: Resolved Date, AESEV: Severity, AESER: Serious,
              AEREL: Relationship}
