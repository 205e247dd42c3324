# The titles, notes and findings of a PK study. common.yml explains the form of an entry.

# The PK population
rule:
  has_data:
    holds: Has data in period {period}
    fails: No data in period {period}
  measurable:
    holds: A measurable concentration in period {period}
    fails: No measurable concentration in period {period}
  predose:
    holds: Pre-dose at most {percent}% of Cmax in period {period}
    fails: Pre-dose over {percent}% of Cmax in period {period}
evidence:
  predose: "{predose} against {cmax}"
  no_predose: no pre-dose sample

# Why a sample is dropped
dropped:
  missing: Missing sample
  embedded: Below quantitation between measurable values

# Why a profile has no terminal fit
no_fit:
  no_slope: No terminal slope
  not_measurable: No measurable value

ruling:
  no_model: too few subjects, or only one sequence, have it in both periods
  not_supplied: it was not supplied
  evaluable: the smallest comparison has {smallest} subjects, and should have at least {fewest}
caution:
  not_measurable:
    name: no measurable concentration
    told: "No measurable concentration: {profiles}."
  no_slope:
    name: no terminal slope
    told: "No terminal slope, and so no AUCinf: {profiles}."
  poor_fit:
    name: a poor terminal fit
    told: "Adjusted R² under {least}: {profiles}."
  no_predose:
    name: no pre-dose sample
    told: "No pre-dose sample, so the curve starts from zero: {profiles}."
  no_sample:
    name: a missing sample that the guidance asks for
    told: "No {hour} h sample, which the guidance asks for: {profiles}."
  left_out:
    name: no value of a parameter
    told: "Left out of the {parameter} comparison for lack of a value: {named}."
  much_extrapolated:
    name: AUCinf often extrapolated
    told: "AUC0-t is under {least} of AUCinf in {short} of {total} profiles."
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
  supplied: Supplied in {source}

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
apparent_dose:
  title: Apparent dose (all subjects who have it)
  note: >-
    Content, less what was left in the patch and on the skin, summed over a period's patches. A period with an amount
    missing is left out.
  needs: amounts left in the patches and on the skin
mean_profiles:
  title: Mean concentrations (PK population)
  note: Arithmetic means by nominal time, with one standard error on the linear scale.

# Listings
subject_profiles:
  title: Profiles of subjects {first} to {last}, semi-logarithmic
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
