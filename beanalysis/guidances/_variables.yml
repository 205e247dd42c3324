# Variables that no single guidance owns. A label is at most 40 ASCII characters, as SAS transport files demand.
# Reason codes of one letter are the guidances' own; those of two letters extend their lists.
common:
  STUDYID: {label: Study identifier, type: text}
  SUBJID: {label: Subject identifier for the study, type: text}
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
  period: {label: Period, type: integer, min: 1, max: 2}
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
            RELATED: Related}
    synonyms: {none: NOT RELATED, unrelated: NOT RELATED, N: NOT RELATED, No: NOT RELATED, remote: UNLIKELY,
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
            SF: Supplied flag, SD: Signed decision}
  mitt_all: {label: All reasons for exclusion from mITT, description: Every code of mitt_rs that applies, type: text}
  pp: {label: Per-protocol population, type: flag}
  pp_rs:
    label: Reason for exclusion from PP
    type: text
    codes: {A: Prematurely discontinued, B: Lost to follow-up, C: Subject moved out of the area, D: Noncompliant,
            NM: Not in the mITT population, GP: Too many consecutive days missed, PV: Protocol violation,
            VW: No complete evaluation in the visit window, SF: Supplied flag, SD: Signed decision}
  pp_all: {label: All reasons for exclusion from PP, description: Every code of pp_rs that applies, type: text}
  CM: {label: Concomitant medication, type: flag}
  AE: {label: Adverse event reported, type: flag}
  CMrpt: {label: Medication reported at this visit, type: flag,
          description: "As supplied; otherwise Y at the first visit on or after a medication's start"}
  AErpt: {label: Adverse event reported at this visit, type: flag,
          description: "As supplied; otherwise Y at the first visit on or after an event's onset"}
  LBtest: {label: Laboratory testing at this visit, type: flag}
  locf_var: {label: Variables carried forward, description: "Each carried variable, with the visit it came from", type: text}
