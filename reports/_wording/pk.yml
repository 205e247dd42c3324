# The titles, notes and findings of a PK study. common.yml explains the form of an entry.

# The PK population
rule:
  has_data:
    holds: Data in period {period}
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
    holds: No pre-dose value over {percent}% of Cmax in period {period}
    fails: Pre-dose value over {percent}% of Cmax in period {period}
evidence:
  predose: "{predose}, with a Cmax of {cmax}"
  no_predose: no pre-dose sample
  last_sample: last sample at {time}
  no_sample: no sample

# Why a sample is dropped
dropped:
  missing: Missing sample
  absent: Missing sample, with no record
  embedded: Below quantitation between measurable values
  not_baseline: Before the dose, and at no baseline time
  no_baseline: No baseline to subtract

# Baseline correction and partial areas
in_baseline: In the baseline
corrected:
  title: ", corrected for baseline"
  parameters: Peaks and areas were corrected for baseline.
partial_area: "{area} denotes the area from {start} to {end} h."

# Why a profile has no terminal fit
no_fit:
  no_slope: No terminal slope
  not_measurable: No measurable value
  no_baseline: No baseline

ruling:
  no_model: too few subjects, or the subjects of only one sequence, had the parameter in both periods
  no_model_in_groups: too few subjects had the parameter in both periods, or no dosing group had both sequences
  not_supplied: the parameter was not supplied
  evaluable: the smallest comparison had {smallest}, and the minimum was {fewest}

# A choice's value in words.
choice:
  adhesion: {decides: a primary endpoint, descriptive: monitored only}
  blq: {zero: counted as zero, drop_embedded: dropped if embedded}
  auc: {linear_up_log_down: "linear up, logarithmic down"}

# The analysis without doubtful profiles. {all} names the subjects, and {few} only counts them if they are many.
# One of the first five sentences is the `result` of the second analysis.
without_doubtful:
  too_few: Equivalence could therefore not be confirmed without the doubtful profiles.
  supportive: This analysis was supportive, and changed no outcome.
  agrees: Both intervals lay within the limits.
  only_wider: >-
    The second interval left the limits only because it was wider: the first, when moved to the second ratio, was {moved},
    which lay within them. The outcome therefore stood.
  outside: >-
    The second interval left the limits, and so did the first when it was moved to the second ratio ({moved}). Equivalence
    therefore held only with the doubtful profiles.
  population: PK population, without the subjects who have a doubtful profile
second:
  doubtful:
    told: >-
      {parameter} was analyzed again without {all}, who had a doubtful profile. The ratio was {main_ratio}% (90%
      confidence interval {main}) in the primary analysis, and {ratio}% ({interval}) in the remaining {left}. {result}
    reason: the interval was {interval} without {few}, who had a doubtful profile
  doubtful_too_few:
    told: >-
      {parameter} was to be analyzed again without {all}, who had a doubtful profile, but too few subjects
      remained to give an interval. The ratio was {main_ratio}% (90% confidence interval {main}) in the primary analysis.
      {result}
    reason: too few subjects remained for an interval without {few}, who had a doubtful profile
  nothing_measurable:
    told: >-
      The test product gave no measurable concentration in a completed period of {all}. Zero has no logarithm,
      so every interval left those data out; with them, the geometric mean with test would have been zero. Any interval
      within the limits was therefore referred for review.
    reason: the test product gave no measurable concentration in {few}, whom the interval left out
  empty_area:
    told: >-
      {parameter} was zero in a period of {all}. Zero has no logarithm, so the comparison left those data out,
      though they may show that the products differ. Any interval within the limits was therefore referred for review.
    reason: the area was zero in {few}, whom the interval left out

# The blank {profiles} reads as "subjects 004 (period 1) and 009 (both periods)".
caution:
  missing_peak:
    name: a gap at the peak
    told: >-
      Two or more consecutive samples were missing at the product's usual peak for {profiles}, so Cmax and the areas may be
      too low.
  cut_short:
    name: a profile cut short
    told: The last three or more scheduled samples were missing for {profiles}, so AUC0-t may be too low.
  low_profile:
    name: little or no drug
    told: "{findings}"
    nothing: Nothing was measurable in a completed period of {profiles}, which was a reason for exclusion.
    little: AUC0-t was under {percent}% of the geometric mean of the same product's other profiles in {profiles}.
  detached:
    name: a detached patch
    told: A patch had detached by the end of wear in {profiles}, so less drug may have been delivered.
  extrapolated:
    name: much of AUCinf extrapolated
    told: "AUC0-t was under {percent}% of AUCinf in {short} of the {total} profiles analyzed: {profiles}.{often}"
    often: " That is over {percent}% of the profiles, and suggests that sampling ended too soon."
  predose:
    name: drug before most doses
    told: >-
      The analyte was measurable before the dose in {count} of the {total} profiles, which may mean too short a washout or
      a fault of the assay. In the PK population, this concerned {profiles}.
  late_predose:
    name: a late pre-dose sample
    told: The pre-dose sample was drawn after the dose for {profiles}, and was still placed at time 0 with its measured value.
  no_predose:
    name: no pre-dose sample
    told: There was no pre-dose sample for {profiles}, so the curve was started from zero.
  no_baseline_sample:
    name: no baseline sample
    told: There was no baseline sample for {profiles}, which prevented the correction and was a reason for exclusion.
  fewer_baseline_samples:
    name: a baseline sample missing
    told: The baseline was the mean of fewer than the {due} scheduled samples for {profiles}.
  late_baseline_sample:
    name: a late baseline sample
    told: A baseline sample was drawn after the dose for {profiles}. It still counted in the baseline, which may be too high.
  area_gap:
    name: a long gap in a partial area
    told: Two or more consecutive samples were missing at a partial area for {profiles}, which put the partial areas in doubt.
  no_area:
    name: no value of a partial area
    told: >-
      The last sample was drawn before the end of {parameter} for {profiles}. The area was not extrapolated, so it
      was compared in the other subjects.
  bridged_area:
    name: a sample missing in a partial area
    told: A scheduled sample within {parameter} was missing for {profiles}, and the area was interpolated across the gap.
  no_schedule:
    name: no common sampling times
    told: >-
      Only {scheduled} of the {total} samples after the dose were at a nominal time that half the profiles shared, so
      missing samples and the gaps that they left could not be found. The nominal times may be actual ones.
  no_sample:
    name: a required sample missing
    told: The {hour} h sample that the guidance asks for was missing for {profiles}.
  no_slope:
    name: no terminal slope
    told: No terminal slope could be fitted for {profiles}, so AUCinf was compared in the other subjects.
  poor_fit:
    name: a poor terminal fit
    told: The terminal fit had an adjusted R² under {least} for {profiles}.
  left_out:
    name: no value of a parameter
    told: The comparison of {parameter} left out {all}, who lacked a value in one period or both.
  no_residual:
    name: no residual amounts
    told: The guidance asks for the apparent dose, and no residual amounts were supplied.
  fewer_patches:
    name: residual amounts for too few patches
    told: The apparent dose was summed over fewer patches for {profiles} than for the others.
  no_lloq:
    name: no limit of quantitation
    told: The assay's lower limit of quantitation or its unit was not supplied; the guidance recommends {recommended} ng/mL.
  high_lloq:
    name: a high limit of quantitation
    told: The lower limit of quantitation, {limit} ng/mL, was above the {recommended} ng/mL that the guidance recommends.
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
  note: Ratios of geometric least-squares means, test to reference, in percent, with their 90% confidence intervals. The evaluable subjects are the fewest in any comparison.
  adhesion: For adhesion, the estimate is test minus reference, with its one-sided 95% upper bound.
equivalence:
  title: Bioequivalence of test and reference (PK population)
  note: >-
    From the analysis of variance of logarithms, in the N subjects who had the parameter in both periods. Nothing was
    imputed.
anova:
  title: Analyses of variance (PK population)
parameter_summary:
  title: Pharmacokinetic parameters (PK population)
  note: Descriptive statistics, with no model. Tmax, and a parameter that was zero in any profile, have no geometric mean.
  empty: No subject of the PK population had a pharmacokinetic parameter.
concentration_summary:
  title: "{what} by nominal time (PK population)"
  note: Arithmetic means. Values below quantitation were counted as zero, unless they were dropped.
  needs: concentrations
  empty: No subject of the PK population had a concentration.
corrected_summary:
  title: "{what} by nominal time (PK population)"
  note: Arithmetic means of each value less its period's baseline. A negative result was counted as zero.
  empty: No subject of the PK population had a concentration.
apparent_dose:
  title: Apparent dose (all subjects with residual amounts)
  note: >-
    Content, less what was left in the patch and on the skin, summed over a period's patches. A period with an amount
    missing was left out.
  needs: the amounts left in the patches and on the skin
mean_profiles:
  title: Mean concentrations{corrected} (PK population)
  note: Arithmetic means at the scheduled times, with one standard error on the linear scale.{of_whom}
  complete: >-
    They are of the {drawn} of {everyone} subjects who had a value at every such time, so that a missing sample does not
    bend the curves.
  varying: Most subjects lacked a value at some time, so the points are not all of the same subjects.
  population: subjects in the figure of mean concentrations

# Listings
subject_profiles:
  title: Concentration profiles of {who}{corrected}
  note: Linear scale on the left, and logarithmic on the right, where zeros are not drawn.
  one: subject {first}
  several: subjects {first} to {last}
  heading: "Subject {subject} ({sequence})"
  excluded: ", not in the PK population"
  fit: Terminal fit, {arm}
dropped_samples:
  title: Samples dropped from the profiles
  note: "NS: no sample. NR: not reported."
  empty: No sample was dropped from any profile.
parameter_listing:
  title: Parameters of every profile
concentration_listing:
  title: Concentrations of every profile
  needs: concentrations
  units: Times are in {time}, and concentrations in {concentration}.
  no_unit: the unit supplied
adhesion_listing:
  title: Adhesion scores of every patch
  needs: adhesion
