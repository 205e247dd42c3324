format: 1
title: Draft Guidance on Benzoyl Peroxide; Clindamycin Phosphate
product: Benzoyl peroxide and clindamycin phosphate gel
# The guidance covers two strengths, so each study names its own.
scales:
  - number: Table 1
    title: IGA scale for acne vulgaris
    columns: [Grade, Description]
    rows:
      - [0, Clear skin with no inflammatory or noninflammatory lesions]
      - [1, Almost clear; rare noninflammatory lesions with no more than one small inflammatory lesion]
      - [2, "Mild severity; greater than Grade 1; some noninflammatory lesions with no more than a few inflammatory
          lesions (papules/pustules only, no nodular lesions)"]
      - [3, "Moderate severity; greater than Grade 2; up to many noninflammatory lesions and may have some inflammatory
          lesions, but no more than one small nodular lesion"]
      - [4, "Severe; greater than Grade 3; up to many noninflammatory lesions and may have some inflammatory lesions,
          but no more than a few nodular lesions"]
    note: The guidance's sample scale (item 3c). Worsening beyond grade 4 is recorded as 5 and described under safety.
clinical:
  condition: acne vulgaris
  dosing: {per_day: 1, days: 84}  # item 1
  baseline_day: 1
  endpoint_day: 84
  endpoint_name: week 12
  window: [80, 88]  # item 10
  max_gap: 3
  compliance: [75, 125]
  alpha: 0.05
  lack_of_effect_days: 28  # item 13
  locations: {F: Face}
  entry:
    - {variable: AGE, min: 12, max: 40, item: 3a}
    - {variable: numinf, min: 20, item: 3b}
    - {variable: numnon, min: 25, item: 3b}
    - {variable: numnod, max: 2, item: 3b}
    - {variable: iga, min: 2, max: 4, item: 3c}
  scores:
    numinf: {label: Inflammatory lesions, description: Total number of inflammatory lesions on the face, min: 0,
             baseline: numinfb, final: numinf12}
    numnon: {label: Noninflammatory lesions, description: Total number of noninflammatory lesions on the face, min: 0,
             baseline: numnonb, final: numnon12}
    numnod: {label: Nodules and cysts, description: Total number of nodular or cystic lesions on the face, min: 0,
             baseline: numnodb, final: numnod12}
    iga:
      label: IGA score
      description: Investigator's Global Assessment
      codes: {0: Clear, 1: Almost clear, 2: Mild, 3: Moderate, 4: Severe, 5: Worse than severe}
      baseline_max: 4
      worsened_above: 4
      baseline: iga_b
      final: iga_12
  reactions:
    signs: {erythema: Erythema, dryness: Dryness, burning: Burning or stinging, erosion: Erosion, edema: Edema,
            pain: Pain, itching: Itching}
    grades: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}
  endpoints:
    inflammatory:
      label: Inflammatory lesions, percent change
      type: percent_change
      variable: numinf
      column: pchginf
      item: 7
      limits: [0.80, 1.25]
      equivalence: {decides: true, item: 23}
      superiority: {decides: true, item: 24}
    noninflammatory:
      label: Noninflammatory lesions, percent change
      type: percent_change
      variable: numnon
      column: pchgnon
      item: 7
      limits: [0.80, 1.25]
      equivalence: {decides: true, item: 23}
      superiority: {decides: false}  # item 24 names inflammatory lesions alone
    iga:
      label: IGA success
      type: bounds
      bounds:
        - {variable: iga, of: change, max: -2}
      column: iga_f
      item: 8
      limits: [-0.20, 0.20]
      equivalence: {decides: false, item: 26}
      superiority: {decides: false}
  tables: {summary: Table 2, visits: Table 3}
  watch: {label: diarrhea or colitis, terms: [diarrh, colitis, loose stool, bloody stool, hematochezia, haematochezia,
          clostridi], item: 16}
  items: {entry: 3-4, safety: 12, mitt: 11, pp: 10, failure: 13, medications: 14, adverse_events: 15, reactions: 17,
          ranks: 27, datasets: 28, summary: 29, visits: 30}
  checklist:
    - {item: Note, asks: A separate study for each strength; this report names its own, see: [s-design],
       needs: [has.strength]}
    - {item: 1, asks: "A randomized study of test, reference and placebo, dosed as recommended",
       see: [s-design, compliance], conduct: true}
    - {item: 2, asks: A placebo arm, see: [disposition], needs: [has.placebo]}
    - {item: 3, asks: The inclusion criteria, see: [population_rules, baseline], criteria: [mitt]}
    - {item: 3c, asks: "Subjects who worsen beyond IGA grade 4, described under safety", see: [worsened]}
    - {item: 4, asks: The exclusion criteria, see: [population_rules], conduct: true}
    - {item: 5, asks: "A list of prohibited drugs, procedures and activities, in the protocol", conduct: true}
    - {item: 6, asks: "Little sunlight, and care against bleaching", conduct: true}
    - {item: 7, asks: "Percent change in both lesion counts at week 12, with nodules and cysts apart",
       see: [final_values, other_scores], needs: [supplied.visits.numnod]}
    - {item: 8, asks: IGA success as a secondary endpoint, see: [equivalence, superiority]}
    - {item: 9, asks: "The three populations, defined in the protocol", see: [s-population-rules], conduct: true}
    - {item: 10, asks: "The PP population: compliant, evaluated in the window, without violations",
       see: [population_rules, exclusions], criteria: [pp]}
    - {item: 11, asks: "The mITT population: eligible, dosed and seen after baseline",
       see: [population_rules, exclusions], criteria: [mitt]}
    - {item: 12, asks: "The safety population: all who received study product", see: [population_rules],
       criteria: [safety]}
    - {item: 13, asks: "Treatment failures kept in PP, and other dropouts in mITT with LOCF",
       see: [disposition, endpoint_listing], needs: [supplied.subjects.add_trt, supplied.subjects.completd]}
    - {item: 14, asks: "Concomitant medications, with dates and reasons", see: [medication_listing],
       needs: [supplied.medications, supplied.medications.CMINDC, supplied.medications.CMSTDTC,
         supplied.medications.CMENDTC]}
    - {item: 15, asks: "All adverse events, with dates, severity, relation, action and outcome",
       see: [s-events, ae_listing],
       needs: [supplied.adverse_events, supplied.adverse_events.AESTDTC, supplied.adverse_events.AEENDTC,
         supplied.adverse_events.AESEV, supplied.adverse_events.AEREL, supplied.adverse_events.AEACN,
         supplied.adverse_events.AEOUT]}
    - {item: 16, asks: "Subjects watched for diarrhea and colitis, and withdrawn if it is significant",
       see: [watched], needs: [supplied.adverse_events], review: [has.watched]}
    - {item: 17, asks: "Application-site reactions compared, and no worse with test",
       see: [reactions_worst, reactions_by_visit], needs: [has.reactions], review: [has.worse_reactions]}
    - {item: 18, asks: "Differences in inactive ingredients, described and justified", see: [s-formulation],
       needs: [text.formulation]}
    - {item: 19, asks: "The method of randomization, in the protocol", see: [s-randomization],
       needs: [text.randomization], conduct: true}
    - {item: 20, asks: "The blinding procedure, in the protocol", see: [s-randomization],
       needs: [text.randomization], conduct: true}
    - {item: 21, asks: Retention of drug samples and study records, conduct: true}
    - {item: 22, asks: Enough subjects to show bioequivalence, see: [flow], conduct: true}
    - {item: 23, asks: "90% intervals for both ratios within 0.80 to 1.25, in PP", see: [equivalence],
       criteria: [inflammatory.equivalence, noninflammatory.equivalence]}
    - {item: 24, asks: "Test and reference superior to placebo on inflammatory lesions, in mITT with LOCF",
       see: [superiority], criteria: [inflammatory.superiority]}
    - {item: 25, asks: The method for a ratio of means, see: [s-methods]}
    - {item: 26, asks: "The method for a difference of success rates, with Yates' correction", see: [s-methods]}
    - {item: 27, asks: "Ranks, if the data are significantly skewed", see: [s-methods, supportive-2]}
    - {item: 28a-c, asks: "A list of files, a PDF of variables and codes, transport files and a SAS program",
       see: [s-definitions]}
    - {item: 28d, asks: Primary datasets without and with LOCF, see: [datasets]}
    - {item: 28e, asks: "Separate datasets for demographics, disposition, safety and other variables",
       see: [datasets],
       needs: [supplied.vitals, supplied.adverse_events, supplied.medications, supplied.medical_history]}
    - {item: 29, asks: A line for each subject, see: [summary_listing]}
    - {item: 30, asks: A line for each visit, see: [visit_listing]}
