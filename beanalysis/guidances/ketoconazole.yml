format: 1
title: Draft Guidance on Ketoconazole
product: Ketoconazole gel
strength: 2%
scales:
  - number: Scale 1
    title: Sign and symptom scales for erythema, scaling and pruritus
    columns: [Symptom, Score, Description]
    rows:
      - [Erythema, 0, "None: no evidence of erythema"]
      - ["", 1, "Mild: barely perceptible erythema which is faint or patchy, blanches easily to the touch"]
      - ["", 2, "Moderate: distinct erythema, more difficult to blanch"]
      - ["", 3, "Severe: intense (fiery red) erythema, does not blanch"]
      - [Scaling, 0, "None: no scaling evident on lesions"]
      - ["", 1, "Mild: barely detectable, scattered, small flaking scales"]
      - ["", 2, "Moderate: scales clearly visible and prominent"]
      - ["", 3, "Severe: coarse, thick scales, with flaking into clothes or skin"]
      - [Pruritus, 0, "None: no evidence of pruritus"]
      - ["", 1, "Mild: present with minimal discomfort"]
      - ["", 2, "Moderate: appreciable discomfort which interferes with daily activities"]
      - ["", 3, "Severe: extreme discomfort which prevents the completion of daily activities and may disrupt sleep"]
    note: The guidance's sample scale (item 5).
  - number: Scale 2
    title: IGA scale for the overall severity of seborrheic dermatitis
    columns: [Score, Description]
    rows:
      - [0, Complete clear]
      - [1, "Almost clear: only slight pink color or trace amounts of scaling"]
      - [2, "Mild: pink to red color, or slight scaling"]
      - [3, "Moderate: distinct redness or clearly visible scaling"]
      - [4, "Severe: severe score in erythema or scaling"]
    note: The guidance's sample scale (item 5).
clinical:
  condition: seborrheic dermatitis
  dosing: {per_day: 1, days: 14}  # item 1
  baseline_day: 0  # item 3d
  endpoint_day: 28
  endpoint_name: Day 28
  window: [25, 31]  # item 8a
  max_gap: 3
  compliance: [75, 125]
  alpha: 0.05
  lack_of_effect_days: 7  # item 9
  elapsed: ELTMBL
  locations: {F: Face}
  entry:
    - {variable: AGE, min: 12, item: 3a}
    - {variable: erythema, min: 2, item: 3b}
    - {variable: scaling, min: 2, item: 3b}
    - {variable: pruritus, min: 1, item: 3b}
    - {variable: iga, min: 3, item: 3c}
  scores:
    erythema: {label: Erythema score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: eryth_b, final: eryth_28}
    scaling: {label: Scaling score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: scal_b, final: scal_28}
    pruritus: {label: Pruritus score, codes: {0: None, 1: Mild, 2: Moderate, 3: Severe}, baseline: prur_b, final: prur_28}
    iga:
      label: IGA score
      description: Investigator's Global Assessment
      codes: {0: Clear, 1: Almost clear, 2: Mild, 3: Moderate, 4: Severe}
      baseline: iga_b
      final: iga_28
  reactions:
    signs: {dryness: Dryness, burning: Burning or stinging, erosion: Erosion, edema: Edema, pain: Pain}
    grades: {0: Absent, 1: Mild, 2: Moderate, 3: Severe}
  endpoints:
    cure:
      label: Overall cure
      type: bounds
      bounds:
        - {variable: erythema, max: 0, if_baseline: {max: 2}}
        - {variable: erythema, max: 1, if_baseline: {min: 3}}
        - {variable: scaling, max: 0, if_baseline: {max: 2}}
        - {variable: scaling, max: 1, if_baseline: {min: 3}}
        - {variable: iga, max: 1}
      column: final_ds
      item: 7
      limits: [-0.20, 0.20]
      equivalence: {decides: true, item: 18}
      superiority: {decides: true, item: 19}
  tables: {summary: Table 1, visits: Table 2}
  items: {entry: 3-4, safety: 8c, mitt: 8b, pp: 8a, failure: 9, medications: 10, adverse_events: 11, reactions: 12,
          datasets: 21, summary: 22, visits: 23}
  checklist:
    - {item: 1, asks: "A randomized study of test, reference and placebo, dosed as recommended",
       see: [s-design, compliance], conduct: true}
    - {item: 2, asks: A placebo arm, see: [disposition], needs: [has.placebo]}
    - {item: 3, asks: The inclusion criteria, see: [population_rules, baseline], criteria: [mitt]}
    - {item: 4, asks: The exclusion criteria, see: [population_rules], conduct: true}
    - {item: 5, asks: "Erythema, scaling, pruritus and IGA, scored on the scales given", see: [scales, other_scores],
       needs: [supplied.visits.pruritus]}
    - {item: 6, asks: "A list of prohibited drugs, procedures and activities, in the protocol", conduct: true}
    - {item: 7, asks: Overall cure at Day 28 as the primary endpoint, see: [endpoints, final_values]}
    - {item: 8a, asks: "The PP population: compliant, evaluated in the window, without violations",
       see: [population_rules, exclusions], criteria: [pp]}
    - {item: 8b, asks: "The mITT population: eligible, dosed and seen after baseline",
       see: [population_rules, exclusions], criteria: [mitt]}
    - {item: 8c, asks: "The safety population: all who received study product", see: [population_rules],
       criteria: [safety]}
    - {item: 9, asks: "Treatment failures kept in PP, and other dropouts in mITT with LOCF",
       see: [disposition, endpoint_listing], needs: [supplied.subjects.add_trt, supplied.subjects.completd]}
    - {item: 10, asks: "Concomitant medications, with dates and reasons", see: [medication_listing],
       needs: [supplied.medications, supplied.medications.CMINDC, supplied.medications.CMSTDTC,
         supplied.medications.CMENDTC]}
    - {item: 11, asks: "All adverse events, with dates, severity, relation, action and outcome",
       see: [s-events, ae_listing],
       needs: [supplied.adverse_events, supplied.adverse_events.AESTDTC, supplied.adverse_events.AEENDTC,
         supplied.adverse_events.AESEV, supplied.adverse_events.AEREL, supplied.adverse_events.AEACN,
         supplied.adverse_events.AEOUT]}
    - {item: 12, asks: "Application-site reactions compared, and no worse with test",
       see: [reactions_worst, reactions_by_visit], needs: [has.reactions], review: [has.worse_reactions]}
    - {item: 13, asks: "Differences in inactive ingredients, described and justified", see: [s-formulation],
       needs: [text.formulation]}
    - {item: 14, asks: "The method of randomization, in the protocol", see: [s-randomization],
       needs: [text.randomization], conduct: true}
    - {item: 15, asks: "The blinding procedure, in the protocol", see: [s-randomization],
       needs: [text.randomization], conduct: true}
    - {item: 16, asks: Retention of drug samples and study records, conduct: true}
    - {item: 17, asks: Enough subjects to show bioequivalence, see: [flow], conduct: true}
    - {item: 18, asks: "The 90% interval for the difference in cure rates within ±0.20, in PP", see: [equivalence],
       criteria: [cure.equivalence]}
    - {item: 19, asks: "Test and reference superior to placebo, in mITT with LOCF", see: [superiority],
       criteria: [cure.superiority]}
    - {item: 20, asks: "The method for a difference of cure rates, with Yates' correction", see: [s-methods]}
    - {item: 21a-c, asks: "A list of files, a PDF of variables and codes, transport files and a SAS program",
       see: [s-definitions]}
    - {item: 21d, asks: Primary datasets without and with LOCF, see: [datasets]}
    - {item: 21e, asks: "Separate datasets for demographics, disposition, safety and other variables",
       see: [datasets],
       needs: [supplied.vitals, supplied.adverse_events, supplied.medications, supplied.medical_history]}
    - {item: 22, asks: A line for each subject, see: [summary_listing]}
    - {item: 23, asks: A line for each visit, see: [visit_listing]}
