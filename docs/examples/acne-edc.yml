# A synthetic acne study, read from an EDC export with one file for each form.
format: 1
guidance: benzoyl-peroxide-clindamycin
id: BPC-321
lock_date: 2026-09-30
synthetic: true
defaults:
  label_row: true
  missing: [ND]
  unless: {RecordActive: 0}
  ignore: [project, Folder, InstanceName, RecordId, RecordPosition, RecordActive, SaveTs, SiteNumber]
  columns: {SUBJID: Subject, SITEID: SiteNumber, VISITNUM: InstanceName}
  values:
    VISITNUM: {Baseline: 1, Week 4: 2, Week 8: 3, Week 12: 4, Early Termination: 5, Unscheduled (1): 91,
               Unscheduled (2): 92, Unscheduled (3): 93, Unscheduled (4): 94, Unscheduled (5): 95,
               Unscheduled (6): 96, Unscheduled (7): 97, Unscheduled (8): 98, Unscheduled (9): 99}
screen_failures: {not_in: KIT.csv}
data:
  subjects:
    file: DM.csv
    age: {born: BRTHDAT, on: VISDAT}
    join:
      - {file: VISIT.csv, where: {InstanceName: Baseline}}
      - {file: KIT.csv, columns: {RANDNO: KITNO}}
      - {file: IE.csv, columns: {eligible: IEYN}}
      - {file: PD.csv, where: {PDCLASS: Major}, any: violatn}
      - {file: CM.csv, where: {CMRESC: Yes}, any: add_trt, earliest: {rescuedt: CMSTDAT}}
      - file: EX.csv
        unless: {EXYN: No}
        dosing: {start: FDOSDAT, end: LDOSDAT, per_day: 1, missed: {file: DIARY.csv, date: MISSDAT}}
      - file: EOS.csv
        columns: {completd: DSSTAT_STD, disc_rs: DSSTAT_STD}
        values:
          completd: {1: Y, 2: N, 3: N, 4: N, 5: N, 6: N, 7: N}
          disc_rs: {1: "", 2: A, 3: G, 4: H, 5: C, 6: D, 7: K}
  visits:
    file: VISIT.csv
    unless: {VISND: 1}
    columns: {VISIT: InstanceName, SVSTDTC: VISDAT}
    join:
      - {file: LESION.csv, sum: {numinf: [PAP, PUS], numnon: [OCOM, CCOM], numnod: [NOD, CYST]}, over: REGION}
      - {file: IGA.csv, columns: {EVAL: EVINIT}}
      - file: SKIN.csv
        columns: {erythema: ERYT, dryness: DRYN, burning: BURN, erosion: EROS, edema: EDEM, itching: ITCH}
  randomization:
    file: randomization.xlsx
    columns: {RANDNO: Kit No., EXTRT: Treatment}
    values: {EXTRT: {Test: A, RLD: B, Vehicle: C}}
  adverse_events: {file: AE.csv, columns: {AEDECOD: AETERM_PT, AEBODSYS: AETERM_SOC, AESTDTC: AESTDAT, AEENDTC: AEENDAT}}
  medications: {file: CM.csv, columns: {CMSTDTC: CMSTDAT, CMENDTC: CMENDAT}}
  medical_history: MH.csv
  deviations: {file: PD.csv, columns: {DVTERM: PDTERM, DVSTDTC: PDDAT, DVCAT: PDCLASS}}
plan:
  covariates: [site, baseline]
