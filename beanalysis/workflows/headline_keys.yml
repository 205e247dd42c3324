# The result keys that every results.json of format 1 has, where they apply to its study. A stored file may lack any
# other key, since later releases add keys. Each line is a regular expression; NAME is one part of a key.
# This list never changes.
any:
  - verdict
  - evaluable
  - excluded\..+
clinical:
  - n\.(randomized|safety|mitt|pp)\.ARM
  - safety\.ARM\.with_ae
  - safety|mitt|pp
  - NAME\.(test|reference|estimate|lower|upper|skewness|equivalence|superiority)
  - NAME\.(p|difference|superiority)\.ARM
  - NAME\.(unadjusted|unimproved|ranks)\.(estimate|lower|upper)
irritation:
  - (n\.)?(ppirr|ppsen)\.ARM
  - irritation\.ARM\.(mean|high_scores|high_scores_observed|subjects_high|stopped)
  - irritation\.(pairs|estimate|upper|noninferiority|degree|other_rule)
  - irritation\.difference\.(estimate|upper)
  - sensitization\.ARM\.(screened|potential|indeterminate|sensitized)
  - sensitization\.outcome
  - table1\.\d+\.ARM\.\d+[A-Z]*
adhesion:
  - adhesion\.(pairs|estimate|upper|noninferiority)
  - adhesion\.ARM\.mean
pk:
  - (cmax|auct|aucinf)\.(n|ratio|lower|upper|cv_within|equivalence)
  - profile\..+\.[12]\.(cmax|tmax|auct|aucinf|lambda_z)
  - apparent_dose\.ARM\.mean
  - (pk|adhesion)\.verdict
  - adhesion\.(pairs|estimate|upper|noninferiority)
  - adhesion\.ARM\.mean
dissolution:
  - (f2|similarity)\..+\.(reference|studied)
  - media|schedule|waiver(\.proportionality|\.studies)?
