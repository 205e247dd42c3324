# A label is at most 40 ASCII characters, as SAS transport files demand.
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
ETHNIC:
  label: Ethnicity
  type: text
  codes: {HISPANIC OR LATINO: Hispanic or Latino, NOT HISPANIC OR LATINO: Not Hispanic or Latino,
          NOT REPORTED: Not reported, UNKNOWN: Unknown}
  synonyms: {Hispanic: HISPANIC OR LATINO, Latino: HISPANIC OR LATINO, Not Hispanic: NOT HISPANIC OR LATINO,
             Non-Hispanic: NOT HISPANIC OR LATINO}
EXTRT: {label: Name of actual treatment, type: text, unlisted: error}
EXLOC: {label: Location of application, type: text}
VISITNUM: {label: Visit sequence number, type: number}
VISIT: {label: Visit name, type: text}
SVSTDTC: {label: Visit date, type: date, aliases: [SVSTDTTC]}
ELTMBS: {label: Elapsed time since baseline (days), description: Study day of the visit, type: integer,
         aliases: [ELTMBL, ELTMLB]}
ELTMBL: {label: Elapsed time since baseline (days), description: Study day of the visit, type: integer,
         aliases: [ELTMBS, ELTMLB]}
EVAL: {label: Identity of the evaluator, type: text}
AErpt: {label: Adverse event reported, type: flag}
DTYPE: {label: Derivation type, description: Marks a row that was carried forward and not observed, type: text,
        codes: {LOCF: Carried forward}, unlisted: error}
period: {label: Period, type: integer, min: 1, synonyms: {I: 1, II: 2, III: 3, IV: 4}}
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
AEACN:
  label: Action taken with study treatment
  type: text
  codes: {DOSE NOT CHANGED: Dose not changed, DOSE REDUCED: Dose reduced, DOSE INCREASED: Dose increased,
          DRUG INTERRUPTED: Drug interrupted, DRUG WITHDRAWN: Drug withdrawn, NOT APPLICABLE: Not applicable,
          UNKNOWN: Unknown}
  synonyms: {none: DOSE NOT CHANGED, no change: DOSE NOT CHANGED, interrupted: DRUG INTERRUPTED,
             withdrawn: DRUG WITHDRAWN, discontinued: DRUG WITHDRAWN, permanently discontinued: DRUG WITHDRAWN,
             drug discontinued: DRUG WITHDRAWN, study drug withdrawn: DRUG WITHDRAWN,
             study drug discontinued: DRUG WITHDRAWN, treatment withdrawn: DRUG WITHDRAWN,
             treatment discontinued: DRUG WITHDRAWN}
AEOUT:
  label: Outcome
  type: text
  codes: {RECOVERED/RESOLVED: Recovered/resolved, RECOVERING/RESOLVING: Recovering/resolving,
          RECOVERED/RESOLVED WITH SEQUELAE: Recovered/resolved with sequelae,
          NOT RECOVERED/NOT RESOLVED: Not recovered/not resolved, FATAL: Fatal, UNKNOWN: Unknown}
  synonyms: {recovered: RECOVERED/RESOLVED, resolved: RECOVERED/RESOLVED, recovering: RECOVERING/RESOLVING,
             resolving: RECOVERING/RESOLVING, not recovered: NOT RECOVERED/NOT RESOLVED,
             not resolved: NOT RECOVERED/NOT RESOLVED, ongoing: NOT RECOVERED/NOT RESOLVED, death: FATAL, died: FATAL}
TRTEMFL: {label: Treatment-emergent, description: Not known to have begun or ended before the first dose, type: flag}
CMTRT: {label: Medication, type: text}
CMDECOD: {label: Coded medication term, type: text}
CMCAT: {label: Category of the medication, type: text}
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
DVCAT: {label: Category of the deviation, type: text, codes: {MAJOR: Major, MINOR: Minor}, synonyms: {important: MAJOR}}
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
