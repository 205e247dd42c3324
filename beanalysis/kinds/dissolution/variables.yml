# A label is at most 40 ASCII characters, as SAS transport files demand.
strength: {label: Strength, type: text}
medium: {label: Dissolution medium, type: text}
lot: {label: Lot, type: text, aliases: [lot number, lot no]}
unit: {label: Dosage unit, type: text}
time: {label: Sampling time, description: In the study's unit of time, type: number, min: 0}
released: {label: Drug released (%), type: number}
against: {label: Profile compared with, type: text,
          codes: {reference: Reference at the same strength, studied: Test at the studied strength}}
otherlot: {label: Lot of the profile compared with, type: text}
f2: {label: Similarity factor, type: number}
f2_lower: {label: Lower 90% bootstrap limit of f2, description: Only where the variation is too high for plain f2,
           type: number}
n_times: {label: Number of times in f2, type: integer}
