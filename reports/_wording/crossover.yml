# The titles and notes that PK and adhesion studies share. common.yml explains the form of an entry.
disposition:
  title: Disposition by sequence (all subjects)
  no_sequence: A subject with no data has no known sequence.
treatment_events:
  title: Adverse events by treatment and severity
anova:
  title: "{title}"
  note: Type III sums of squares, all effects fixed. Terms between subjects are tested against subjects.
  empty: No model could be fitted.
