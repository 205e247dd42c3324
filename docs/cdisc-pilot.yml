# A study file that reads the CDISC pilot study's ADaM files as they are. The data are CDISC's, and are not shipped.
format: 1
guidance: adas-cog.yml
id: CDISCPILOT01
lock_date: 2015-03-31
arms: {test: 81, reference: 54, placebo: 0}
data:
  subjects:
    file: cdisc_adsl.xpt
    columns: {SUBJID: USUBJID, SITEID: SITEGR1, EXTRT: TRT01AN, EXDUR: TRTDUR, safety: SAFFL, eligible: EFFFL,
              completd: COMP24FL}
  adverse_events:
    file: cdisc_adae.xpt
    columns: {SUBJID: USUBJID, AESTDTC: ASTDT, AEENDTC: AENDT}
  visits:  # rows with a DTYPE were derived, and are set aside
    file: cdisc_pilot_adascog.csv
    columns: {SUBJID: USUBJID, VISITNUM: AVISITN, ELTMBS: ADY, adas: AVAL}
plan: {baseline_visit: 0, model_arms: all, covariates: [site, baseline]}
