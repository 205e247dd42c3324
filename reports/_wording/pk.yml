# The titles, notes and findings of a PK study. common.yml explains the form of an entry.

# The PK population
rule:
  has_data:
    holds: Has data in period {period}
    fails: No data in period {period}
  completed:
    holds: Sampled to the end of wear in period {period}
    fails: Not sampled to the end of wear in period {period}
  measurable:
    holds: A measurable concentration in period {period}
    fails: No measurable concentration in period {period}
  baseline:
    holds: A baseline sample in period {period}
    fails: No baseline sample in period {period}
  above_baseline:
    holds: A concentration above baseline in period {period}
    fails: No concentration above baseline in period {period}
  predose:
    holds: Pre-dose at most {percent}% of Cmax in period {period}
    fails: Pre-dose over {percent}% of Cmax in period {period}
evidence:
  predose: "{predose} against {cmax}"
  no_predose: no pre-dose sample
  last_sample: last sample at {time}
  no_sample: no sample

# Why a sample is dropped
dropped:
  missing: Missing sample
  absent: Missing sample, with no row in the data
  embedded: Below quantitation between measurable values
  not_baseline: Before the dose, and at no baseline time
  no_baseline: No baseline to subtract

# Baseline correction and partial areas
in_baseline: In the baseline
corrected:
  title: ", corrected for baseline"
  parameters: Peaks and areas are corrected for baseline.
partial_area: "{area} is the area from exactly {start} to exactly {end} h."

# Why a profile has no terminal fit
no_fit:
  no_slope: No terminal slope
  not_measurable: No measurable value
  no_baseline: No baseline

ruling:
  no_model: too few subjects, or only one sequence, have it in both periods
  no_model_in_groups: too few subjects have it in both periods, or no dosing group has both sequences
  not_supplied: it was not supplied
  evaluable: the smallest comparison has {smallest} subjects, and should have at least {fewest}

# The analysis without doubtful profiles. One of the first five sentences is the `result` of the second analysis.
without_doubtful:
  too_few: So equivalence cannot be confirmed without the doubtful profiles.
  supportive: This is supportive only, and changes no outcome.
  agrees: Both intervals lie within the limits.
  only_wider: >-
    The second interval leaves the limits only because it is wider. The first, moved to the second ratio, is {moved},
    which lies within them. Lost precision alone overturns nothing.
  outside: >-
    The second interval leaves the limits, and so does the first when it is moved to the second ratio ({moved}). So
    equivalence holds only with the doubtful profiles.
  population: PK population, without the subjects who have a doubtful profile
second:
  doubtful:
    told: >-
      {parameter} was analyzed again without {who} {subjects}, for the doubtful profiles that the cautions describe. The
      ratio is {main_ratio}% (90% interval {main}) in the main analysis, and {ratio}% ({interval}) in the remaining
      {left}. {result}
    reason: without doubtful {who} {subjects}, the interval is {interval}, not {main}
  doubtful_too_few:
    told: >-
      {parameter} was to be analyzed again without {who} {subjects}, for the doubtful profiles that the cautions describe.
      The ratio is {main_ratio}% (90% interval {main}) in the main analysis. Too few are left to give a second interval.
      {result}
    reason: without doubtful {who} {subjects}, too few are left for an interval
  nothing_measurable:
    told: >-
      The test product gave no measurable concentration in a completed period of {who} {subjects}. Zero has no logarithm,
      so every interval leaves those data out; with them, the test's geometric mean would be zero. An interval within the
      limits therefore needs review.
    reason: the test gave nothing measurable in {who} {subjects}, with whom its mean is zero
  empty_area:
    told: >-
      {parameter} is zero in a period of {who} {subjects}. Zero has no logarithm, so the comparison leaves those data out,
      though they may show that the products differ. An interval within the limits therefore needs review.
    reason: the area is zero in {who} {subjects}, whom the interval leaves out

caution:
  missing_peak:
    name: a gap at the peak
    told: >-
      Two or more samples in a row are missing where the product usually peaks, so Cmax and the areas may be too low:
      {profiles}.
  cut_short:
    name: a profile cut short
    told: "The last three or more scheduled samples are missing, so AUC0-t may be too low: {profiles}."
  low_profile:
    name: little or no drug
    told: "{findings}"
    nothing: "Nothing was measurable in a completed period, which puts the subject out: {profiles}."
    little: "AUC0-t is under {percent}% of the geometric mean of the same product's other profiles: {profiles}."
  detached:
    name: a detached patch
    told: "A patch had come off by the end of wear, so less drug may have been delivered: {profiles}."
  extrapolated:
    name: much of AUCinf extrapolated
    told: "AUC0-t is under {percent}% of AUCinf in {short} of {total} analyzed profiles{often}: {profiles}."
    often: ", which is over {percent}% of them and suggests that sampling ended too soon"
  predose:
    name: drug before most doses
    told: >-
      The analyte was measurable before the dose in {count} of {total} profiles, which may mean too short a washout or a
      fault of the assay. Those analyzed are {profiles}.
  late_predose:
    name: a late pre-dose sample
    told: "The pre-dose sample was drawn after the dose, and is still placed at time 0 with its measured value: {profiles}."
  no_predose:
    name: no pre-dose sample
    told: "There is no pre-dose sample, so the curve starts from zero: {profiles}."
  no_baseline_sample:
    name: no baseline sample
    told: "There is no baseline sample, so the profile cannot be corrected and the subject is out: {profiles}."
  fewer_baseline_samples:
    name: a baseline sample missing
    told: "The baseline is the mean of fewer than the {due} samples that were due: {profiles}."
  late_baseline_sample:
    name: a late baseline sample
    told: "A baseline sample was drawn after the dose, and still counts in the baseline, which may be too high: {profiles}."
  area_gap:
    name: a long gap in a partial area
    told: "Two or more samples in a row are missing at a partial area, which puts the partial areas in doubt: {profiles}."
  no_area:
    name: no value of a partial area
    told: >-
      The last sample was drawn before {parameter} ends. Nothing is extrapolated, which leaves the subject out of that
      comparison: {profiles}.
  bridged_area:
    name: a sample missing in a partial area
    told: "A scheduled sample within {parameter} is missing, and the area is interpolated across the gap: {profiles}."
  no_schedule:
    name: no common sampling times
    told: >-
      Only {scheduled} of the {total} samples after the dose are at a nominal time that half the profiles share, so missing
      samples and the gaps that they leave cannot be found. The nominal times may be actual ones.
  no_sample:
    name: a required sample missing
    told: "No {hour} h sample was taken or reported, though the guidance asks for one: {profiles}."
  no_slope:
    name: no terminal slope
    told: "No terminal slope could be fitted, which leaves the subject out of the AUCinf comparison: {profiles}."
  poor_fit:
    name: a poor terminal fit
    told: "The terminal fit has an adjusted R² under {least}: {profiles}."
  left_out:
    name: no value of a parameter
    told: "The {parameter} comparison leaves out the subjects who lack a value in either period: {named}."
  no_residual:
    name: no residual amounts
    told: "The guidance asks for the apparent dose, and no residual amounts were supplied."
  fewer_patches:
    name: residual amounts for too few patches
    told: "The apparent dose is summed over fewer patches than others have: {profiles}."
  no_lloq:
    name: no limit of quantitation
    told: "The assay's lower limit of quantitation or its unit was not supplied; the guidance recommends {recommended} ng/mL."
  high_lloq:
    name: a high limit of quantitation
    told: "The lower limit of quantitation, {limit} ng/mL, is above the {recommended} ng/mL recommended."
method:
  crossover: analysis of variance of logarithms; 90% interval
explain:
  doubtful: Yes, but not in the analysis without doubtful profiles
  added: Added by rule
  DOSEGRP: The dosing group is {value}.
  LASTTPTN: The last sample has the nominal time {value}.
  PEAKTPTN: The scheduled time nearest to this product's median Tmax is {value}.
  PCTOTHER: AUC0-t is {value}% of the geometric mean of this product's other profiles.
  PCTINF: AUC0-t is {value}% of AUCinf.

criteria:
  note: Ratios of geometric least-squares means, in percent, with 90% intervals from the analysis of variance of logarithms.
equivalence:
  title: Bioequivalence of test and reference (PK population)
  note: "Subjects who have the parameter in both periods; nothing is imputed. LS: least squares, from the analysis of variance."
anova:
  title: Analyses of variance (PK population)
parameter_summary:
  title: Pharmacokinetic parameters (PK population)
  note: Arithmetic means, with no model. Tmax is given as median (range).
concentration_summary:
  title: "{what} by nominal time (PK population)"
  note: Arithmetic means. Values below quantitation count as zero, unless they were dropped.
  needs: concentrations, only parameters
corrected_summary:
  title: "{what} by nominal time (PK population)"
  note: Arithmetic means of each value less its period's baseline. A negative result counts as zero.
apparent_dose:
  title: Apparent dose (all subjects who have it)
  note: >-
    Content, less what was left in the patch and on the skin, summed over a period's patches. A period with an amount
    missing is left out.
  needs: amounts left in the patches and on the skin
mean_profiles:
  title: Mean concentrations{corrected} (PK population)
  note: Arithmetic means at the scheduled times, with one standard error on the linear scale.{of_whom}
  complete: >-
    They are of the {drawn} of {everyone} subjects who have a value at every such time, so that a missing sample does not
    bend the curves.
  varying: Most subjects lack a value at some time, so the points are not all of the same subjects.
  population: subjects in the figure of mean concentrations

# Listings
subject_profiles:
  title: Profiles of subjects {first} to {last}{corrected}, semi-logarithmic
  note: Markers are the points of the terminal fit. Zeros are not drawn. A subject marked * is out of the PK population.
dropped_samples:
  title: Samples dropped from the profiles
  note: "NS: no sample. NR: not reported."
  empty: No sample was dropped.
parameter_listing:
  title: Parameters of every profile
concentration_listing:
  title: Concentrations of every profile
  needs: concentrations, only parameters
  units: Times are in {time}, and concentrations in {concentration}.
  no_unit: the unit supplied
adhesion_listing:
  title: Adhesion scores of every patch
  needs: adhesion table
