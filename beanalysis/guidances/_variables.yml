# Variables that no single guidance owns. A label is at most 40 ASCII characters, as SAS transport files demand.
# Reason codes of one letter are the guidances' own; those of two letters extend their lists.
common:
  STUDYID: {label: Study identifier, type: text}
  SUBJID: {label: Subject identifier for the study, type: text}
  RANDNO: {label: Randomization number, type: text}
  SITEID: {label: Study site identifier, type: text}
  AGE: {label: Age, type: number, min: 0, max: 130}
  AGEU: {label: Age units, type: text, codes: {YEARS: Years}, synonyms: {year: YEARS, yrs: YEARS, y: YEARS}, unlisted: error}
  SEX: {label: Sex, type: text, codes: {M: Male, F: Female, U: Unknown}}
  RACE:
    label: Race
    type: text
    codes: {1: White, 2: Black or African American, 3: Asian, 4: American Indian or Alaska Native,
            5: Native Hawaiian or Other Pacific Islander}
    synonyms: {Caucasian: 1, Black: 2, African American: 2, Native Hawaiian or Other Pacific Islanders: 5}
  EXTRT: {label: Name of actual treatment, type: text, unlisted: error}
  EXLOC: {label: Location of application, type: text}
  VISITNUM: {label: Visit sequence number, type: number}
  SVSTDTC: {label: Visit date, type: date, aliases: [SVSTDTTC]}
  ELTMBS: {label: Elapsed time since baseline (days), description: Study day of the visit, type: integer,
           aliases: [ELTMBL, ELTMLB]}
  ELTMBL: {label: Elapsed time since baseline (days), description: Study day of the visit, type: integer,
           aliases: [ELTMBS, ELTMLB]}
  EVAL: {label: Identity of the evaluator, type: text}
  AErpt: {label: Adverse event reported, type: flag}
  DTYPE: {label: Derivation type, description: Marks a row that was carried forward and not observed, type: text,
          codes: {LOCF: Carried forward}, unlisted: error}
  period: {label: Period, type: integer, min: 1, max: 2, synonyms: {I: 1, II: 2}}
  AETERM: {label: Reported term for the adverse event, type: text}
  AEDECOD: {label: Preferred term, type: text}
  AEBODSYS: {label: System organ class, type: text}
  AESTDTC: {label: Date of onset, type: partial_date}
  AEENDTC: {label: Date of resolution, type: partial_date}
  AESEV: {label: Severity, type: text, codes: {MILD: Mild, MODERATE: Moderate, SEVERE: Severe}}
  AESER: {label: Serious event, type: flag}
  AEREL:
    label: Relation to study treatment
    type: text
    codes: {NOT RELATED: Not related, UNLIKELY: Unlikely, POSSIBLE: Possible, PROBABLE: Probable, DEFINITE: Definite,
            RELATED: Related, REMOTE: Remote}
    synonyms: {none: NOT RELATED, unrelated: NOT RELATED, N: NOT RELATED, No: NOT RELATED,
               unlikely related: UNLIKELY, possibly related: POSSIBLE, probably related: PROBABLE,
               definitely related: DEFINITE, Y: RELATED, Yes: RELATED}
  AEACN: {label: Action taken with study treatment, type: text}
  AEOUT: {label: Outcome, type: text}
  TRTEMFL: {label: Treatment-emergent, description: "Onset on or after the first dose, or unknown", type: flag}
  CMTRT: {label: Medication, type: text}
  CMINDC: {label: Reason for use, type: text}
  CMSTDTC: {label: Start date, type: partial_date}
  CMENDTC: {label: Stop date, type: partial_date}
  MHTERM: {label: Medical history term, type: text}
  VSTESTCD:
    label: Vital sign
    type: text
    codes: {SYSBP: Systolic blood pressure (mmHg), DIABP: Diastolic blood pressure (mmHg), PULSE: Pulse (beats/min)}
  VSPOS: {label: Position of the subject, type: text, codes: {SITTING: Sitting, STANDING: Standing, SUPINE: Supine}}
  VSSTRESN: {label: Numeric result, type: number}
  DVTERM: {label: Protocol deviation, type: text}
  DVSTDTC: {label: Date of the deviation, type: partial_date}
  target: {label: Population or criterion decided, type: text}
  decision:
    label: Decision
    type: text
    codes: {include: Include, exclude: Exclude, met: Met, not_met: Not met}
    synonyms: {included: include, excluded: exclude, accept: met, accepted: met, reject: not_met, rejected: not_met}
    unlisted: error
  reason: {label: Reason for the decision, type: narrative}
  by: {label: Signed by, type: text}
  date: {label: Date signed, type: date}

clinical:
  EXLOC: {label: Location of treatment area, type: text, codes: {F: Face}}
  EXDUR: {label: Duration of treatment (days), description: Total exposure in days, type: integer, min: 0}
  completd: {label: Completed the study, type: flag}
  disc_rs:
    label: Reason for premature discontinuation
    type: text
    unlisted: letters
    codes: {A: Adverse event, B: Death, C: Lost to follow-up, D: Non-compliance with treatment, E: Treatment unblinded,
            F: Subject moved out of area, G: Unsatisfactory treatment response, H: Withdrew consent,
            I: Protocol violation, K: Other event}
    synonyms: {Lack of efficacy: G, Lack of effect: G, Lack of treatment effect: G, Withdrawal by subject: H, Other: K}
  add_trt: {label: Required additional treatment, type: flag,
            description: Required additional treatment because the response was unsatisfactory}
  doses: {label: Number of applications made, type: integer, min: 0}
  complian:
    label: Number of missed doses
    description: Doses missed, of the full course or, after a discontinuation or treatment failure, of those due during exposure
    type: integer
    aliases: [complan]
  maxgap: {label: Longest run of missed days, type: integer, min: 0}
  eligible: {label: Met the other entry criteria, type: flag}
  violatn: {label: Violation affecting the evaluation, type: flag}
  TRTSDT: {label: Date of first dose, type: date}
  rescuedt: {label: Date rescue therapy began, type: date}
  trtfail: {label: Treatment failure, description: "Needed additional treatment, or left for lack of effect", type: flag}
  safety: {label: Safety population, type: flag}
  safe_rs:
    label: Reason for exclusion from safety
    type: text
    codes: {A: Never treated, SF: Supplied flag, SD: Signed decision}
  mitt: {label: Modified intent-to-treat population, type: flag}
  mitt_rs:
    label: Reason for exclusion from mITT
    type: text
    codes: {A: Never treated, NS: Not in the safety population, EC: Entry criterion not met, NV: No post-baseline visit,
            SF: Supplied flag, SD: Signed decision, PH: Excluded post hoc}
  mitt_all: {label: All reasons for exclusion from mITT, description: Every code of mitt_rs that applies, type: text}
  pp: {label: Per-protocol population, type: flag}
  pp_rs:
    label: Reason for exclusion from PP
    type: text
    codes: {A: Prematurely discontinued, B: Lost to follow-up, C: Subject moved out of the area, D: Noncompliant,
            NM: Not in the mITT population, GP: Too many consecutive days missed, PV: Protocol violation,
            VW: No complete evaluation in the visit window, SF: Supplied flag, SD: Signed decision, PH: Excluded post hoc}
  pp_all: {label: All reasons for exclusion from PP, description: Every code of pp_rs that applies, type: text}
  CM: {label: Concomitant medication, type: flag}
  AE: {label: Adverse event reported, type: flag}
  CMrpt: {label: Medication reported at this visit, type: flag,
          description: "As supplied; otherwise Y at the first visit on or after a medication's start"}
  AErpt: {label: Adverse event reported at this visit, type: flag,
          description: "As supplied; otherwise Y at the first visit on or after an event's onset"}
  LBtest: {label: Laboratory testing at this visit, type: flag}
  locf_var: {label: Variables carried forward, description: "Each carried variable, with the visit it came from", type: text}

irritation:
  ind_n1:
    label: Dermal response, first induction site
    type: integer
    aliases: [ind_nl]
    codes: {0: No irritation, 1: Minimal erythema, 2: Definite erythema, 3: Erythema and papules, 4: Definite edema,
            5: "Erythema, edema and papules", 6: Vesicular eruption, 7: Strong spreading reaction}
  ind_c1:
    label: Other effects, first induction site
    type: letters
    codes: {A: Slightly glazed (0), B: Markedly glazed (1), C: Peeling and cracking (2), F: Fissures (3),
            G: Dried serous exudate (3), H: Petechial erosions or scabs (3)}
  ind_n2:
    label: Dermal response, second induction site
    type: integer
    codes: {0: No irritation, 1: Minimal erythema, 2: Definite erythema, 3: Erythema and papules, 4: Definite edema,
            5: "Erythema, edema and papules", 6: Vesicular eruption, 7: Strong spreading reaction}
  ind_c2:
    label: Other effects, second induction site
    type: letters
    codes: {A: Slightly glazed (0), B: Markedly glazed (1), C: Peeling and cracking (2), F: Fissures (3),
            G: Dried serous exudate (3), H: Petechial erosions or scabs (3)}
  ind_n3:
    label: Dermal response, third induction site
    type: integer
    codes: {0: No irritation, 1: Minimal erythema, 2: Definite erythema, 3: Erythema and papules, 4: Definite edema,
            5: "Erythema, edema and papules", 6: Vesicular eruption, 7: Strong spreading reaction}
  ind_c3:
    label: Other effects, third induction site
    type: letters
    codes: {A: Slightly glazed (0), B: Markedly glazed (1), C: Peeling and cracking (2), F: Fissures (3),
            G: Dried serous exudate (3), H: Petechial erosions or scabs (3)}
  ind_n4:
    label: Dermal response, fourth induction site
    type: integer
    codes: {0: No irritation, 1: Minimal erythema, 2: Definite erythema, 3: Erythema and papules, 4: Definite edema,
            5: "Erythema, edema and papules", 6: Vesicular eruption, 7: Strong spreading reaction}
  ind_c4:
    label: Other effects, fourth induction site
    type: letters
    codes: {A: Slightly glazed (0), B: Markedly glazed (1), C: Peeling and cracking (2), F: Fissures (3),
            G: Dried serous exudate (3), H: Petechial erosions or scabs (3)}
  ch_n1:
    label: Dermal response, challenge site
    type: integer
    aliases: [ch_nl]
    codes: {0: No irritation, 1: Minimal erythema, 2: Definite erythema, 3: Erythema and papules, 4: Definite edema,
            5: "Erythema, edema and papules", 6: Vesicular eruption, 7: Strong spreading reaction}
  ch_c1:
    label: Other effects, challenge site
    type: letters
    codes: {A: Slightly glazed (0), B: Markedly glazed (1), C: Peeling and cracking (2), F: Fissures (3),
            G: Dried serous exudate (3), H: Petechial erosions or scabs (3)}
  tape_n: {label: Dermal response under tape or overlay, type: integer, min: 0, max: 7}
  score: {label: Combined score, description: Dermal response plus the value of the highest letter, type: integer}
  EXLOC: {label: Location of dose administration, description: Anatomical site of the patch, type: text}
  EXSEQ: {label: Application sequence number, type: integer, min: 0}
  phase:
    label: Phase
    type: text
    codes: {I: Induction, C: Challenge, R: Rechallenge}
    synonyms: {Re-challenge: R}
    unlisted: error
  ch_hr: {label: Hours since challenge removal, type: number, min: 0}
  off_hr: {label: Hours that the article was off, type: number, min: 0}
  day_wk: {label: Day of week of the application, type: text}
  itaSTDTC: {label: Date and time of application, type: datetime}
  itaENDTC: {label: Date and time of removal or detachment, type: datetime}
  itaDUR: {label: Duration of the application (hours), type: number, min: 0}
  exc_rs:
    label: Reason for excluding this row
    type: text
    codes: {A: Subject did not attend, B: Detached for more than 24 hours, C: Protocol or entry criteria violation}
    unlisted: letters
  scr_date: {label: Scoring date, type: date}
  potsens: {label: Potentially sensitized, type: flag, aliases: [potrens],
            description: Blank outside the sensitization PP population and where indeterminate}
  reinf: {label: Reinforced with tape or overlay, type: flag}
  reinf_tm: {label: Hours from application to reinforcement, type: number, min: 0}
  mv: {label: Test article moved, type: flag}
  mv_rs: {label: Reason for the move, type: text, codes: {A: Irritation}, unlisted: letters}
  mv_n: {label: Number of times moved, type: integer}
  mv_dt1: {label: Date of first move, type: date}
  mv_dt2: {label: Date of second move, type: date}
  mv_dt3: {label: Date of third move, type: date}
  dis: {label: Test article discontinued, type: flag}
  dis_rs: {label: Reason for discontinuing the article, type: text, codes: {A: Irritation}, unlisted: letters}
  dis_dt: {label: Date the article was discontinued, type: date}
  AErpt:
    label: Adverse event reported
    type: flag
    description: "In the summary, an event at this article's site. At a visit, as supplied; otherwise Y at the first visit
      on or after the onset of a systemic event or one at this site"
  EXDURind: {label: Days of exposure in induction, type: number}
  EXDURch: {label: Days of exposure in challenge, type: number}
  ppirr: {label: PP population for irritation, type: flag}
  ppirr_rs:
    label: Reason for exclusion from irritation PP
    type: text
    codes: {A: Discontinued for an adverse event other than irritation, B: Lost to follow-up, C: Moved out of the area,
            IC: Induction not completed, DT: Detached too long, MR: Too many readings missed,
            MV: Moved for a reason other than irritation, NR: No reading, SF: Supplied flag, SD: Signed decision, PH: Excluded post hoc}
  ppsen: {label: PP population for sensitization, type: flag}
  ppsen_rs:
    label: Reason for exclusion from sensit. PP
    description: Reason for exclusion from the PP population for sensitization
    type: text
    codes: {A: Discontinued for an adverse event other than irritation, B: No challenge reading at 48 or 72 hours,
            IC: Induction not completed, DT: Detached too long in induction, DC: Detached too long in challenge,
            ER: Challenge removed early, SF: Supplied flag, SD: Signed decision, PH: Excluded post hoc}
  ppadh: {label: PP population for adhesion, description: Y if the first scoring day has an adhesion score, type: flag}
  ppadh_rs:
    label: Reason for exclusion from adhesion PP
    type: text
    codes: {A: Discontinued for an adverse event other than irritation, B: Lost to follow-up, C: Out of the area,
            NS: No adhesion score on the first scoring day}
  irr_all: {label: All reasons for exclusion (irritation), description: Every code of ppirr_rs that applies, type: text}
  sen_all: {label: All reasons for exclusion (sensitiz.), description: Every code of ppsen_rs that applies, type: text}
  meanirr: {label: Mean cumulative irritation score, type: number,
            description: "Of the first site's readings and, in the LOCF dataset, the carried ones"}
  n_locf: {label: Number of readings carried forward, type: integer}
  sensitiz: {label: Sensitized in the investigator's opinion, type: flag}
  narrativ: {label: Investigator's narrative, type: narrative}

# A pharmacokinetic study has these too.
adhesion:
  patch: {label: Patch within the period, type: text}
  time: {label: Nominal time since application, description: In the study's unit of time, type: number}
  adhered: {label: Area adhered (%), type: number, min: 0, max: 100, aliases: [percent adhered, percent, pct_adh, pctadh]}
  worst: {label: Worst adhesion score so far, type: integer}
  sequence: {label: Treatment sequence, type: text, codes: {TR: "Test, then reference", RT: "Reference, then test"}}
  adhmean: {label: Time-weighted mean adhesion score, type: number}
  patch_pp: {label: Patch in the PP population, description: Scored at or after the last time or detached, type: flag}
  adhfl: {label: Subject in the adhesion analysis, type: flag}

pk:
  actual: {label: Actual time since application, description: In the study's unit of time, type: number,
           aliases: [actual time, act time]}
  conc:
    label: Concentration as reported
    description: A number; BLQ or <x below quantitation; NS, NR or blank if missing
    type: concentration
  unit: {label: Unit of concentration, type: text}
  group: {label: Dosing group, type: text}
  concn: {label: Concentration analyzed, description: Missing for a dropped sample, type: number}
  timen: {label: Time analyzed, description: "Actual where given, and 0 before the dose", type: number}
  dropped: {label: Reason the sample was dropped, type: text}
  terminal: {label: Used for the terminal slope, type: flag}
  cmax: {label: Maximum concentration, type: number, min: 0}
  auct: {label: AUC to the last measurable value, type: number, min: 0}
  aucinf: {label: AUC to infinity, type: number, min: 0}
  tmax: {label: First time of the maximum, type: number, min: 0}
  lambda_z: {label: Terminal rate constant, type: number, min: 0}
  thalf: {label: Terminal half-life, type: number}
  r2adj: {label: Adjusted R-squared of the terminal fit, type: number}
  n_lz: {label: Points in the terminal fit, type: integer}
  pkfl: {label: Subject in the PK population, type: flag}
  content: {label: Manufactured content (mg), type: number, min: 0}
  left: {label: Amount left in the patch (mg), type: number, min: 0}
  skin: {label: Amount left on the skin (mg), type: number, min: 0}
  appdose: {label: Apparent dose from this patch (mg), type: number}

dissolution:
  strength: {label: Strength, type: text}
  medium: {label: Dissolution medium, type: text}
  unit: {label: Dosage unit, type: text}
  time: {label: Sampling time, description: In the study's unit of time, type: number, min: 0}
  released: {label: Drug released (%), type: number}
  against: {label: Profile compared with, type: text,
            codes: {reference: Reference at the same strength, studied: Test at the studied strength}}
  f2: {label: Similarity factor, type: number}
  f2_lower: {label: Lower 90% bootstrap limit of f2, description: Only where the variation is too high for plain f2,
             type: number}
  n_times: {label: Number of times in f2, type: integer}
