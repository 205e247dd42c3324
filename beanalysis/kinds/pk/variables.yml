# A label is at most 40 ASCII characters, as SAS transport files demand.
actual: {label: Actual time since application, type: number, aliases: [actual time, act time]}
conc:
  label: Concentration as reported
  description: A number; BLQ or <x below quantitation; NS, NR or blank if missing
  type: concentration
unit: {label: Unit of concentration, type: text}
concn: {label: Concentration analyzed, description: Missing for a dropped sample, type: number}
timen: {label: Time analyzed, description: "Actual where given, and 0 before the dose", type: number}
dropped: {label: Reason the sample was dropped, type: text}
terminal: {label: Used for the terminal slope, type: flag}
cmax: {label: Maximum concentration, type: number, min: 0, synonyms: {BLQ: 0, BQL: 0}}
auct: {label: AUC to last measurable value, type: number, min: 0, synonyms: {BLQ: 0, BQL: 0}}
aucinf: {label: AUC to infinity, type: number, min: 0, synonyms: {BLQ: 0, BQL: 0}}
tmax: {label: First time of the maximum, type: number, min: 0}
lambda_z: {label: Terminal rate constant, type: number, min: 0}
thalf: {label: Terminal half-life, type: number}
r2adj: {label: Adjusted R-squared of the terminal fit, type: number}
n_lz: {label: Points in the terminal fit, type: integer}
pkfl: {label: Subject in the PK population, type: flag}
content: {label: Manufactured content (mg), type: number, min: 0}
left: {label: Amount left in the patch (mg), type: number, min: 0}
skin: {label: Amount left on the skin (mg), type: number, min: 0}
appdose: {label: Apparent dose from this patch (mg), type: number}
