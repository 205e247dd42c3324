# The cautions of the overall conclusion, and its studies at another strength. common.yml explains the form of an entry.
other_strength:
  verdict: "{verdict}; not the recommended strength"
  told: "{study} {id} is of the strength {strength}, and the guidance recommends {recommended}, so its verdict does not count."
  missing: "{study}: no results at {recommended} were supplied."
carried_cautions:
  title: Cautions of the studies
  note: A caution changes no verdict. Each study's own report tells its cautions in full.
