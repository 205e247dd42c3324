format: 1
title: Draft Guidance on Selegiline
product: Selegiline transdermal system
strength: 6 mg/24 h
scales:
  - number: Scale 1
    title: Dermal response
    columns: [Score, Skin appearance]
    rows:
      - [0, No evidence of irritation]
      - [1, "Minimal erythema, barely perceptible"]
      - [2, "Definite erythema, readily visible; or minimal edema; or minimal papular response"]
      - [3, Erythema and papules]
      - [4, Definite edema]
      - [5, "Erythema, edema and papules"]
      - [6, Vesicular eruption]
      - [7, Strong reaction spreading beyond the application site]
    note: The guidance's scale (item 17), after Berger and Bowman (1982).
  - number: Scale 2
    title: Other effects
    columns: [Letter, Value, Observation]
    rows:
      - [A, 0, Slightly glazed appearance]
      - [B, 1, Marked glazed appearance]
      - [C, 2, Glazing with peeling and cracking]
      - [F, 3, Glazing with fissures]
      - [G, 3, Film of dried serous exudates covering all or part of the patch site]
      - [H, 3, Small petechial erosions and/or scabs]
    note: The guidance's scale (item 17), after Berger and Bowman (1982).
irritation:
  scoring_days: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]  # item 15
  challenge_hours: [0.5, 24, 48, 72]
  challenge_wear: 48
  rest_days: [14, 17]  # item 2
  rechallenge_weeks: [4, 8]
  max_off: 24  # item 20
  ratio: 1.25  # item 27
  high_score: 3  # items 18 and 26
  sensitized_score: 2  # items 29 and 31
  evaluable: 200  # item 3
  ages: [18, 65]  # item 8a
  adhesion_coprimary: true  # item 1
  blood_pressure: {systolic_fall: 20, diastolic_fall: 15, systolic: 170, diastolic: 100, resting: [125, 85]}  # items 14, 8c
  tables: {scores: Table 1, summary: Table 2, visits: Table 3}
  items: {evaluable: 3, ages: 8a, blood_pressure: 14, carry: 18, detachment: 20, ppirr: 24, noninferiority: 27, degree: 27,
          ppsen: 30, sensitization: 31-32}
  checklist:
    - {item: Study 3, asks: "Adhesion monitored, and any loss of it through irritation evaluated",
       see: [detachment_summary, detachments], needs: [has.adhesion_scores]}
    - {item: 1, asks: Test no more irritating and no more sensitizing; adhesion is for its own study,
       see: [s-conclusion], criteria: [irritation.noninferiority, irritation.degree, sensitization.outcome]}
    - {item: 2, asks: "A 21-day induction, a rest of 14 to 17 days, and a challenge", see: [s-design, conduct],
       needs: [checked.rest], review: [departs.rest]}
    - {item: 2, asks: "A rechallenge, 4 to 8 weeks later, after a potential sensitization", see: [conduct],
       needs: [has.challenge], review: [departs.rechallenge, departs.spacing]}
    - {item: 3, asks: At least 200 evaluable subjects in PP, see: [criteria], criteria: [evaluable]}
    - {item: 4, asks: "Several centers with different climates, preferably", see: [by_site], conduct: true}
    - {item: 5, asks: No topical products on the sites, conduct: true}
    - {item: 6, asks: "Articles randomized to sites, by a method in the protocol", see: [s-randomization],
       needs: [text.randomization], conduct: true}
    - {item: 7, asks: Retention of drug samples and study records, conduct: true}
    - {item: 8a, asks: Subjects aged 18 to 65, see: [demographics], needs: [supplied.subjects.AGE],
       review: [departs.age]}
    - {item: 8b, asks: "A negative pregnancy test, and contraception", conduct: true}
    - {item: 8c, asks: Resting blood pressure under 125/85 at entry, see: [conduct], needs: [checked.pressure],
       review: [departs.pressure]}
    - {item: 9, asks: The exclusion criteria, conduct: true}
    - {item: 10, asks: A list of contraindicated drugs, conduct: true}
    - {item: 11, asks: A list of foods and drinks to avoid, conduct: true}
    - {item: 12, asks: Advice against alcohol, conduct: true}
    - {item: 13, asks: No direct heat on the sites, conduct: true}
    - {item: 14, asks: "Blood pressure standing and supine, and withdrawal past the thresholds",
       see: [vitals, pressure_alerts], needs: [supplied.vitals, has.pressures], review: [has.alerts]}
    - {item: 15, asks: "Scoring at each visit, by the same evaluator where possible",
       see: [missed_readings, conduct, by_evaluator], needs: [supplied.visits.EVAL], review: [departs.scorer]}
    - {item: 16, asks: Adhesion scored before each removal, see: [adhesion_scores], needs: [has.adhesion_scores]}
    - {item: 17, asks: "Each score as number and letter, and as their total", see: [scales, score_frequencies]}
    - {item: 18, asks: The highest score carried forward after a move for irritation, see: [departures]}
    - {item: 19, asks: "Irritation under tape or an overlay, reported apart", see: [tape], needs: [has.tape_scores]}
    - {item: 20, asks: Exclusion after more than 24 hours' detachment, see: [population_rules, exclusions],
       criteria: [ppirr, ppsen]}
    - {item: 21, asks: "Site reactions and complaints, in a narrative for each subject, and compared",
       see: [narratives, site_events], needs: [supplied.adverse_events, has.event_sites]}
    - {item: 22, asks: "Site events by article; systemic events, blood pressure and medications overall",
       see: [site_events, systemic_events, vitals, medications],
       needs: [supplied.adverse_events, has.event_sites, supplied.vitals, supplied.medications]}
    - {item: 23, asks: "Frequencies of combined scores by day and article, with LOCF", see: [score_frequencies]}
    - {item: 24, asks: "The irritation PP population, by patch", see: [disposition], criteria: [ppirr]}
    - {item: 25, asks: Mean cumulative irritation scores, see: [mean_scores]}
    - {item: 26, asks: "Scores of 3 or more, patches moved or removed, and days until then",
       see: [degree, departures]}
    - {item: 27, asks: Non-inferiority of the mean score, see: [noninferiority], review: [rules_disagree],
       criteria: [irritation.noninferiority]}
    - {item: 27, asks: Meaningful irritation no more frequent and no earlier with test, see: [degree, incidence],
       criteria: [irritation.degree]}
    - {item: 28, asks: Frequencies of challenge scores by time, see: [challenge_frequencies],
       needs: [has.challenge]}
    - {item: 29, asks: Every score of each subject with 2 or more at 48 or 72 hours, see: [score_histories],
       needs: [has.challenge]}
    - {item: 30, asks: "The sensitization PP population, by patch", see: [disposition], criteria: [ppsen]}
    - {item: 31, asks: Each such subject held to the criteria for potential sensitization,
       see: [sensitization_criteria], needs: [has.challenge]}
    - {item: 31, asks: "A narrative and the investigator's opinion for each, and the number sensitized",
       see: [opinions, sensitization], needs: [has.challenge, has.all.opinions]}
    - {item: 32, asks: "The shares sensitized or potentially sensitized, compared", see: [sensitization],
       criteria: [sensitization.outcome]}
    - {item: 33a-c, asks: "A list of files, a PDF of variables and codes, transport files and a SAS program",
       see: [s-definitions]}
    - {item: 33d, asks: Primary datasets without and with LOCF, see: [datasets]}
    - {item: 33e, asks: "Separate datasets for demographics, disposition, safety and other variables",
       see: [datasets],
       needs: [supplied.vitals, supplied.adverse_events, supplied.medications, supplied.medical_history]}
    - {item: 34, asks: A line for each subject and article, see: [summary_listing]}
    - {item: 35, asks: A line for each article and visit, see: [visit_listing]}
pk:
  analyte: selegiline
  wear: 24
  limits: [80, 125]
  items: {pk: Study 1, adhesion: Study 2}
  checklist:
    - {item: Study 1, asks: "A two-period crossover at 6 mg/24 h, worn 24 hours on one site, without overlays",
       see: [s-design], conduct: true}
    - {item: Study 1, asks: "Healthy males, and females who are neither pregnant nor lactating", see: [demographics],
       conduct: true}
    - {item: Study 1, asks: "Bioequivalence of selegiline in plasma, by 90% intervals", see: [equivalence, anova],
       criteria: [cmax.equivalence, auct.equivalence, aucinf.equivalence]}
    - {item: Study 1, asks: "Adhesion of each patch, monitored and recorded",
       see: [adhesion_scores, adhesion_listing], needs: [supplied.adhesion]}
    - {item: Study 1, asks: "Samples from all subjects at all times, whatever the adhesion",
       see: [concentration_listing, dropped_samples], needs: [supplied.concentrations],
       review: [has.missing_samples]}
adhesion:
  wear: 24
  items: {adhesion: Study 2}
  checklist:
    - {item: Study 2, asks: A single-dose study of two treatments in two periods, see: [s-design], conduct: true}
    - {item: Study 2, asks: "Healthy males, and females who are neither pregnant nor lactating", see: [demographics],
       conduct: true}
    - {item: Study 2, asks: Adequate power for the comparison of adhesion, see: [disposition], conduct: true}
    - {item: Study 2, asks: "Adhesion compared, as FDA's general guidance on adhesion describes",
       see: [adhesion_comparison, adhesion_scores], criteria: [adhesion.noninferiority]}
dissolution:
  strength_unit: mg/24 h
  studied: 6
  waived: [9, 12]
  units: 12
  media: [FDA method, pH 1.2, pH 4.5, pH 6.8, water]
  schedule: {early: [1, 2, 4], then_every: 2, until: 80}
  items: {dissolution: Dissolution, waiver: Waiver}
  checklist:
    - {item: Dissolution, asks: The method that FDA publishes, conduct: true}
    - {item: Dissolution, asks: Test compared with reference on 12 units of each strength,
       see: [similarity, release_summary], criteria: [similarity]}
    - {item: Dissolution, asks: Profiles of every strength in three buffers and in water too,
       see: [s-profiles], criteria: [media]}
    - {item: Dissolution, asks: A discriminating agitation speed, conduct: true}
    - {item: Dissolution, asks: "Samples at 1, 2 and 4 hours, then every 2 until 80% is released",
       see: [early_release, release_summary], criteria: [schedule]}
    - {item: Waiver (i), asks: Acceptable studies at 6 mg/24 h, see: [waiver], needs: [has.other_results],
       criteria: [waiver.studies]}
    - {item: Waiver (ii), asks: Proportional similarity across strengths, see: [waiver],
       criteria: [waiver.proportionality]}
    - {item: Waiver (iii), asks: Acceptable dissolution of all strengths, see: [waiver],
       criteria: [similarity, media, schedule]}
