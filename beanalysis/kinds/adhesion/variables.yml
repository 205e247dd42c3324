# A label is at most 40 ASCII characters, as SAS transport files demand.
patch: {label: Patch within the period, type: text}
group: {label: Dosing group, type: text}
time: {label: Nominal time since application, type: number}
adhered: {label: Area adhered (%), type: number, min: 0, max: 100, aliases: [percent adhered, percent, pct_adh, pctadh]}
worst: {label: Worst adhesion score so far, type: integer}
plantime: {label: Planned time of the score, type: number,
           description: "Derived: the planned time within half an hour of the recorded time, or else that time"}
pbmean: {label: Mean adhesion score when put back, type: number,
         description: "Derived, for the second analysis: with the worst score carried to the last time"}
sequence: {label: Treatment sequence, type: text, codes: {TR: "Test, then reference", RT: "Reference, then test"}}
adhmean: {label: Time-weighted mean adhesion score, type: number}
patch_pp: {label: Evaluable patch, description: Scored at or after the last time or detached, type: flag}
adhfl: {label: Subject in the adhesion analysis, type: flag}
adh:
  label: Adhesion score
  type: integer
  codes: {0: 90% or more adhered, 1: 75% to under 90%, 2: 50% to under 75%, 3: Under 50%, 4: Detached}
