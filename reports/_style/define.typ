// define.pdf: the datasets and their variables.
#import "report.typ": ink, list-of, pages
#let define(title, frame, body) = pages("Data definitions: " + title, frame, [
  #text(18pt, ink, weight: "bold")[Data definitions]

  #title

  The datasets are SAS transport files of version 5, and load.sas opens them. Dates are text in ISO 8601 form. Text
  that is missing is blank. A narrative longer than 200 characters runs on in variables whose names end in \_2, \_3
  and so on. Where a dataset has a twin with the last observation carried forward (LOCF), the twin marks what was
  carried.

  #list-of([Table], "Contents")
  #body
])
