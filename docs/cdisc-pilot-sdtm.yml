# A study file for the CDISC pilot study's SDTM, with EFFFL from its ADSL. The data are CDISC's, and are not shipped.
format: 1
guidance: adas-cog.yml
id: CDISCPILOT01
lock_date: 2015-03-31
arms: {test: Xan_Hi, reference: Xan_Lo, placebo: Pbo}
sdtm:
  folder: sdtm
  treatment: randomized
  scores:
    adas: {QSTESTCD: ACTOT}
  reasons: {PHYSICIAN DECISION: K, STUDY TERMINATED BY SPONSOR: K}
  join:
    subjects: {file: adam/adsl.xpt, columns: {eligible: EFFFL}}
plan: {baseline_visit: 3, model_arms: all, covariates: [site, baseline]}
