# What vislocf.xpt adds to the guidance's columns, so that a reviewer can repeat the analysis from that file alone.
ABLFL:
  label: Baseline row
  description: Y on the subject's baseline visit, and on any earlier one that gives a score's baseline
  type: text
  codes: {Y: "Yes"}
ANL01FL:
  label: Row analyzed
  description: Y on the one row that holds the subject's final scores, whether observed or carried forward
  type: text
  codes: {Y: "Yes"}
exc_rs:
  label: Reason the row is not analyzed
  type: text
  codes:
    BB: Not after baseline
    NM: Visit not made
    AR: After rescue therapy began
    AV: After the endpoint visit
    TL: Too long after the endpoint window
    NF: Gives no final score
    CF: Its final scores are in the subject's LOCF row
SITEGR1: {label: Site of analysis, description: "The site, or its pool", type: text}
MITTTRT: {label: Arm in the mITT analyses, type: text}
MITTFL: {label: In the mITT population, type: flag}
PPROTFL: {label: In the per-protocol population, type: flag}
FAILFL: {label: Treatment failure, description: A treatment failure fails every binary endpoint, type: flag}
