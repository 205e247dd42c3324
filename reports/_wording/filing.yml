# The sentences of a filing. The methods of ADaM's variables are in each kind of study's filing/adam.yml.
design:
  clinical: Randomized, parallel study of test, reference and placebo, with a clinical endpoint
  irritation: Within-subject study of skin irritation and sensitization, in which each subject wears every article
  adhesion: Randomized, two-period crossover study of adhesion
  pk: Randomized, two-period, two-treatment crossover

# The methods that depend on a study.
adam:
  baseline_visit: visit {number:g}
  baseline_by_dose: the last visit up to the first dose
  scheduled: "then a scheduled one; "
  first_dose: >-
    No first dose was recorded for {subjects}. ADSL.TRTSDT is then the date of the baseline visit, TRTEDT is counted from
    it, and TRTSDTF is Y.
  schedule:
    planned: Adhesion was scheduled at {times} {unit}, and a score within half an hour of such a time belongs to it.
    inferred: >-
      The plan names no times for adhesion, so a score has its recorded time. The scheduled times are {times} {unit}, at
      which at least half of the patches that were still on were scored.
  higher:
    mean: Whether the mean of COMBINED is higher in the challenge, where ANL01FL = Y, than in induction, where ANL03FL = Y.
    max: Whether the highest COMBINED is higher in the challenge, where ANL01FL = Y, than in induction, where ANL03FL = Y.
    ignore: Null, since the analysis plan does not compare the challenge with induction.
  recorded: The value as it was recorded at the visit.
  composite: It is {how}, at each visit that has them all. Its baseline and its final value are made from theirs.
  binary: "1 for success and 0 for failure. Success is: {definition}. See DTYPE for the added records."
  uncorrected: The concentration as reported, and null if the sample is missing.
  corrected: After the dose, UNCORR less BLCONC, and at least 0. A pre-dose sample has none.
  blq:
    zero: A result below quantitation is 0.
    drop_embedded: A result below quantitation is 0, or is dropped if it lies between two measurable ones.
    flagged: That is so on its own record of ADPC, which has BLQFL = Y.
  auc:
    linear: linear trapezoids
    linear_up_log_down: linear trapezoids where it rises and logarithmic ones where it falls
  pk:
    cmax: The highest AVAL among the profile's records of ADPC with ANL01FL = Y. Null if none is above 0.
    tmax: The first MRRLT at which the curve is at CMAX.
    auct: The area under the curve of ADPC's records with ANL01FL = Y, to the last value above 0, by {rule}.
    aucinf: AUCLST + the last value above 0 / LAMZ.
    lambda_z: Minus the slope of the logarithm of AVAL on MRRLT, over the records of ADPC with LAMZFL = Y.
    baseline: ADPC.BLCONC of the profile.
    partial: The area under the curve from time {start} to {end}, by {rule}. Null if the curve ends sooner.
    supplied: As the study's data give it.
    logarithm: The natural logarithm of {parameter}. Null if that is 0 or null.

# The model of each deciding result.
model:
  weights:
    equal: ", with the sites weighing equally"
    size: ", with each site weighing as its share of the subjects"
  ratio_of_means: >-
    Least squares of {value}, where it is not null, on {terms}. The estimate is the ratio of the least-squares means of Test and
    Reference{weights}. The two-sided 90% interval is Fieller's, on the residual degrees of freedom.
  ratio_on_ranks: >-
    With Reference's {value} multiplied by k, the joint ranks are fitted by least squares on {terms}. The 90% interval
    spans the k at which the two-sided p of treatment is over 0.10, and the estimate is where its t changes sign.
  difference_of_rates: >-
    The share with {value} = 1 on Test less that on Reference. The 90% interval is that difference plus and minus 1.645
    standard errors and Yates's correction, which is half the sum of the reciprocals of the two sizes.
  superiority_of_means: >-
    Least squares of {value}, where it is not null, on {terms}. The two-sided p is that of the t-test of the least-squares means of {active}
    and Placebo.
  test_on_ranks: >-
    Least squares of the ranks of {value}, where it is not null, on {terms}. The two-sided p is that of the t-test of {active} against Placebo.
    The difference is that of the same model on the values.
  fisher: Fisher's exact test, two-sided, of the shares with {value} = 1 on {active} and on Placebo, by MITTTRT.
  chi_square: The chi-square test, with Yates's correction, of the shares with {value} = 1 on {active} and on Placebo, by MITTTRT.
  cmh: >-
    The Cochran-Mantel-Haenszel test, uncorrected and stratified by SITEGR1, of the shares with {value} = 1 on {active}
    and on Placebo, by MITTTRT.
  period_in_group: APERIOD within DOSEGRP
  crossover_ratio: >-
    Least squares of AVAL, a logarithm, on USUBJID, {period} and TRTA, all as fixed effects. The subjects take in the
    sequences. The ratio and its 90% interval, in percent, are 100 times the exponential of Test less Reference and of
    its limits.
  crossover_bound: >-
    Least squares of AVAL on USUBJID, APERIOD and TRTA, all as fixed effects. The estimate is Test less Reference, with
    its one-sided 95% upper bound.
  paired_bound: >-
    For each subject who has both, AVAL of Test less {multiple} times that of Reference. The estimate is the mean, with
    the one-sided 95% upper bound of Student's t.
  articles_with: For each TRTP, the number of articles, and the number of them in which {finding} is not null.
  mean_by_product: The mean of ONSETDAY for each TRTP.
  subjects_with_both: The number of subjects who have a record of both Test and Reference.
result:
  degree:
    high: "Degree of irritation: articles with a high score"
    left: "Degree of irritation: articles that left their first site for irritation"
    onset: "Degree of irritation: mean day of onset"
  sensitization:
    potential: "Sensitization: potentially sensitized, in the PP population"
    indeterminate: "Sensitization: indeterminate, in the PP population"
    screened: "Sensitization: late reactions, among all with a challenge reading"
    sensitized: "Sensitization: sensitized in the investigator's opinion"
define:
  context: Python 3, with pyreadstat, pandas, SciPy and statsmodels

program:
  purpose: >-
    Computes results of the statistical report again from the ADaM transport files alone, and compares them with the
    report's. Each selection and model is that of the analysis results metadata in define.xml.
  py: >-
    Run it as "python {name} [FOLDER]", where FOLDER has the transport files and is ../datasets if it is not given. It
    needs pyreadstat, pandas, SciPy and statsmodels. Its exit status is 1 if a number differs.
  r: >-
    Run it as "Rscript {name} [FOLDER]", where FOLDER has the transport files and is ../datasets if it is not given. It
    needs only the package foreign, which comes with R. Its exit status is 1 if a number differs.
  sas: >-
    NOT RUN. This program has not been run in SAS, and may need corrections. Its twins in Python and R do the same.
    Set the macro variable FOLDER to the folder of the transport files.
  source: >-
    # The source code of beanalysis {version} that derived the ADaM datasets. It is given to be read, and runs only
    within that package. The code that parses and checks the files is not included.
  title:
    py: "Python program for: {table}"
    r: "R program for: {table}"
    sas: "SAS program, not run, for: {table}"

summary:
  location: Module {section}, statistical report
  cautions: "The report has cautions: {cautions}."
  ages: "Age {mean} ({low} to {high})"
  as_randomized: Subjects are counted as randomized. The tables of safety and efficacy have them as they were analyzed.
  no_type: "Type: to be completed"
  study:
    title: Study summary
  sites:
    title: Subjects in each population, by {place}
  discontinuations:
    title: Discontinuations (all subjects)
    note: Each cell is n (%).
  deviations:
    title: Protocol deviations (all subjects)
    note: Each cell is the number (%) of subjects. In a parallel study they are counted as randomized.
    needs: protocol deviations
    empty: No protocol deviation was recorded.
  submission:
    title: Submission Summary
  bioavailability:
    title: Summary of Bioavailability Studies
    note: Subjects and parameters are those of the PK population. Means are arithmetic. Age is in years, as mean (range).
  comparison:
    title: Statistical Summary of the Comparative Bioavailability Data
    note: "{product}; study {id}; {analyte}. LS is least squares. The ratio is that of test to reference."
  dissolution:
    title: "Summary of In Vitro Dissolution: {medium}"
    note: "Conditions: {conditions}"
  completers:
    title: Demographic Profile of Subjects Completing the Bioequivalence Study
    note: These subjects have data in both periods and did not discontinue. Each had both products.
  events:
    title: Incidence of Adverse Events in Individual Studies
    note: Each cell is the number (%) of subjects with a treatment-emergent event, among those who had the product.
    needs: adverse events
    empty: No treatment-emergent adverse event was recorded.
  information:
    title: Study Information
  products:
    title: Product Information
  dropouts:
    title: Dropout Information
    note: A dropout discontinued, or has no data in one period.
    empty: No subject dropped out.
  deviating:
    title: Protocol Deviations
    note: A deviation falls under the product that was last given by its date.
    needs: protocol deviations
    empty: No protocol deviation was recorded.

rejection:
  of_the_publisher: It concerns the eCTD backbone, which the sponsor's publishing tool makes.
  1734:
    rule: ts.xpt gives the study start date.
    dated: SSTDTC is {start}.
    simplified: The study is older or exempt, so a simplified ts.xpt was written. Its SSTDTC is {start}.
    no_file: There is no ts.xpt. The sponsor must supply it, with the date of the first informed consent as SSTDTC.
    not_one: ts.xpt has {count} records with TSPARMCD = SSTDTC. The sponsor must give it exactly one.
    partial: SSTDTC in ts.xpt is "{start}". The sponsor must give the whole date of the first informed consent.
  1735:
    rule: Datasets and define.xml have the right tags.
  1736:
    rule: SDTM has DM and define.xml, and ADaM has ADSL and define.xml.
    present: All four are there.
    not_needed: ADaM has both. An older or exempt study needs no SDTM.
    lacking: ADaM has both, but SDTM lacks {files}. The sponsor must supply what is lacking.
  1737:
    rule: No dataset is filed twice as new.
  1738:
    rule: The study's identifier in the study tagging file is STUDYID or SPREFID of ts.xpt.
    same: "{id} is in ts.xpt. The publisher must use it in the study tagging file."
    no_file: There is no ts.xpt.
    other_in_dm: STUDYID in DM, and so in ADaM, is {id}, and ts.xpt has {known}. The sponsor must make them agree.
    other: The report's identifier is {id}, and ts.xpt has {known}. The sponsor must add it as SPREFID, or change it.
  1789:
    rule: The study has a study tagging file.

missing:
  sdtm: >-
    The SDTM datasets are missing: dm.xpt, ts.xpt and the other domains, with their define.xml, its stylesheet, the
    annotated case report form (acrf.pdf) and their reviewer's guide (csdrg.pdf).
  tabulations: >-
    The tabulation data are missing, with their definitions and the annotated case report form. They need not be in
    SDTM, since the study is older or exempt.
  ts.xpt: The trial summary, ts.xpt, is missing from the SDTM.
  define.xml: The SDTM's define.xml is missing, with its stylesheet.
  stylesheet: The stylesheet of the SDTM's define.xml is missing.
  acrf.pdf: The annotated case report form, acrf.pdf, is missing.
  csdrg.pdf: The SDTM's reviewer's guide, csdrg.pdf, is missing.
  dm.xpt: >-
    None of the SDTM is in the package, since its DM is not a transport file. The sponsor must supply dm.xpt and render
    the filing again. Until then the ADaM datasets copy nothing from SDTM, not even USUBJID.
  left: >-
    These files of the SDTM folder are not in the package, since they are not transport files of SDTM under a dataset's
    name: {files}. No record of ADaM points to them.
  dead_links: "The SDTM's define.xml links to files that are not in the package: {files}."
  version_8: "FDA takes transport files of version 5 only, and these are of version 8: {files}."

finding:
  "null":
    rule: Required value
    message: "{name} is null."
    explanation: The study's data do not give it for these records, and nothing was imputed.
  unlisted:
    rule: Terminology
    message: "{name} has values that are not in CDISC's closed list: {values}."
    explanation: They are as the study recorded them, and define.xml marks them as extended values.
  filtered:
    rule: Subjects
    message: "Subjects in the study's files are not in ADSL: {subjects}."
    explanation: The sponsor's filter leaves them out of the study, as the report says.
  not_from_sdtm:
    rule: Traceability
    message: The records are not copies of SDTM's.
    explanation: They were not read from a filed domain that has sequence numbers, so they are numbered afresh.
  fewer_events:
    rule: Traceability
    message: AE has more records of ADSL's subjects than ADAE has.
    explanation: >-
      The events were read from another file, or some did not occur or were filtered out. The table of source data
      accounts for the records that were read.
  keys:
    rule: Keys
    message: "Records have the same {keys}."
    explanation: The study's data repeat them, and every record was kept.
  date:
    rule: Traceability
    message: ADT is not the date in {domain}DTC.
    explanation: A score is analyzed by the date of its visit, and these were themselves dated otherwise.

guide:
  standards:
    title: Standards and dictionaries
  treatments:
    title: Treatment variables of ADSL
  core:
    title: Core variables
  overview:
    title: The analysis datasets
  parameters:
    title: Parameters of {dataset}
  rejection:
    title: FDA's technical rejection criteria
    note: A submission that fails a criterion of high severity is not received.
  own_findings:
    title: Findings on the data
    empty: The checks of the data had no finding.
  sponsors_findings:
    title: Findings of the sponsor's check
    empty: The sponsor has listed no finding.
  programs:
    title: Programs that compute the results again
    empty: There is no program, since no result could be computed.
  keys: "{structure}, with the keys {keys}."
  record: 1 record
  records: "{count} records"
  imputation: "{dataset}, DTYPE = {code} ({records}). {meaning}"
  without_rows: "{dataset} would have no records."
  intermediate:
    ADPOP: Each subject's finding on each population rule. The reasons for exclusion, which are filed, are its outcome.
    ADVISIT: One record for each visit, with the part that it plays. The records of the scores repeat it.
    ADSENS: Each subject's part in two supportive analyses, that of everyone dosed and the tipping point.
    ADMOVE: One record for each move or discontinuation of an article. ADART has the first, and their number.
    ADPUTBK: The scores of the second analysis, whose means are ADART.PBMEAN.
    ADALERT: The blood pressures of ADVS that cross the guidance's thresholds.
    ADDTH: The records of a death, from ADAE and from the reasons for leaving.

note:
  title: The filing
  draft: The study is not locked, so the filing is marked as a draft.
  incomplete: The filing is incomplete, since it has no SDTM in transport files.
  without_tabulations: The filing is incomplete, since it has no tabulation data.
  doubtful_start: >-
    The study is said to have begun on {start}, but its first subject was seen on {seen}. Check that date, since it
    goes into ts.xpt and may decide whether SDTM is needed.
  not_beside_sdtm: "`filing.start_date` and `filing.exempt` have no effect, since a simplified ts.xpt never goes beside SDTM."
  changed_plan: >-
    The plan was changed after a lock at which the treatment codes were known, and the reviewer's guide says so. Confirm
    that define.xml may still say {reason}: `filing.specified_in`
  departed: >-
    The analysis departed from its plan, and the reviewer's guide says so. Confirm that define.xml may still say {reason}.
  rejected: "The filing does not meet FDA's rejection criterion {code}. {told}"
  older: >-
    If the study began by 17 December 2016 or is exempt, give `filing.start_date` or `filing.exempt` for a simplified
    ts.xpt.
  start_date: "Confirm the date of the first informed consent in the simplified ts.xpt: `filing.start_date`"
  reason: "Confirm where the analyses were specified, of which define.xml says {reason}: `filing.specified_in`"
  finding: "The reviewer's guide explains a finding in {dataset}. {message}"
  conformance: >-
    Pinnacle 21 was not run. Run a conformance check, and give its name and findings: `filing.checked_with`,
    `filing.findings`
  sas: The SAS programs have not been run. Run them before you file them, or leave them out.
  to_complete: "Summary tables have entries that are to be completed, from `filing` and the study's other facts: {tables}"
  publishing: "The publishing tool makes the eCTD backbone and the study tagging file, from filing/publishing-list.csv."
