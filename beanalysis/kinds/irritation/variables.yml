# A label is at most 40 ASCII characters, as SAS transport files demand.
# Reason codes of one letter are the guidances' own; those of two letters extend their lists.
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
adh:
  label: Adhesion score
  type: integer
  codes: {0: 90% or more adhered, 1: 75% to under 90%, 2: 50% to under 75%, 3: Under 50%, 4: Detached}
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
day: {label: Nominal scoring day, description: The scoring day that an induction reading stands for, type: integer}
ch_hr: {label: Hours since challenge removal, type: number, min: 0}
off_hr: {label: Hours that the article was off, type: number, min: 0}
day_wk: {label: Day of week of the application, type: text}
itaSTDTC: {label: Date and time of application, type: datetime}
itaENDTC: {label: Date and time of removal or detachment, type: datetime}
itaDUR: {label: Duration of the application (hours), type: number, min: 0}
exc_rs:
  label: Reason for excluding this row
  type: text
  # The codes with AUTO are the product's own. It writes them to vislocf.xpt, and clears them on reading.
  codes: {A: Subject did not attend, B: Detached for more than 24 hours, C: Protocol or entry criteria violation,
          AUTO1: The row has no irritation score, AUTO2: The score is of a later site than the first,
          AUTO3: Baseline reading, AUTO4: The score is of a healing site, AUTO5: Follow-up after the scheduled readings}
  unlisted: letters
scr_date: {label: Scoring date, type: date}
potsens: {label: Potentially sensitized, type: flag, aliases: [potrens],
          description: Blank outside the sensitization PP population and where indeterminate}
reinf: {label: Reinforced with tape or overlay, type: flag}
reinf_tm: {label: Hours from application to reinforcement, type: number, min: 0}
mv: {label: Test article moved, type: flag}
mv_rs: {label: Reason for the move, type: text, codes: {A: Irritation}, unlisted: letters}
mv_n: {label: Number of times moved, type: integer}
mv_inf:
  label: Number of moves inferred, not recorded
  description: Moves that only a score at a later site or a change of EXLOC shows. They are not in mv, mv_n or the dates
  type: integer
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
