# The overall conclusion. common.yml explains the form of an entry.
studies:
  title: Recommended studies and their verdicts
sources:
  title: Result files used
outstanding:
  missing: "{study}: no results were supplied."
  open: "{study} {id}: {verdict}."
  waiver: "Waiver for the other strengths, in {id}: {verdict}."
other_strength:
  verdict: "{verdict}; not the recommended strength"
  told: "{study} {id} is of the strength {strength}, and the guidance recommends {recommended}, so its verdict does not count."
  missing: "{study}: no results at {recommended} were supplied."
carried_cautions:
  title: Cautions of the studies
  note: A caution changes no verdict. Each study's own report tells its cautions in full.
