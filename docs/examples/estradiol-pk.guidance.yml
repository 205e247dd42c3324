# An invented protocol, and not an FDA guidance. It shows baseline correction, a partial area, and a choice of the
# parameters that decide.
format: 1
title: Invented Protocol for an Estradiol Patch (not an FDA guidance)
product: Estradiol patch
pk:
  analyte: estradiol
  wear: 84
  baseline_times: [-1, -0.5, 0]
  partial_areas: {auc_0_24: [0, 24]}
  decides: [cmax, auct, auc_0_24]
  limits: [80, 125]
  items: {pk: 7}
