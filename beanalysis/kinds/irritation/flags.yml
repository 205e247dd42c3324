# What vislocf.xpt adds to the guidance's columns, so that a reviewer can repeat the analysis from that file alone.
ASEQ:
  label: Row number within the subject
  description: SUBJID and ASEQ are the key of the dataset
  type: integer
ANL01FL:
  label: Row analyzed
  description: Y on each row whose score enters the mean cumulative irritation score, whether observed or carried forward
  type: text
  codes: {Y: "Yes"}
PPROTPFL:
  label: Article in the irritation PP population
  type: text
  codes: {Y: "Yes"}
