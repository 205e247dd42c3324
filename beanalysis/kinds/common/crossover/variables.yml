# Who left, and why. The codes are those of a clinical endpoint study. No rule of a crossover reads them, so any other
# text is kept as it is.
completd:
  label: Completed the study
  type: text
  codes: {Y: "Yes", N: "No"}
  synonyms: {"true": Y, "false": N, 1: Y, 0: N}
disc_rs:
  label: Reason for premature discontinuation
  type: text
  codes: {A: Adverse event, B: Death, C: Lost to follow-up, D: Non-compliance with treatment, E: Treatment unblinded,
          F: Subject moved out of area, G: Unsatisfactory treatment response, H: Withdrew consent,
          I: Protocol violation, K: Other event}
  synonyms: {Lack of efficacy: G, Withdrawal by subject: H, Other: K}
