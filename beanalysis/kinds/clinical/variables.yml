# A label is at most 40 ASCII characters, as SAS transport files demand.
# Reason codes of one letter are the guidances' own; those of two letters extend their lists.
EXLOC: {label: Location of treatment area, type: text}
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
