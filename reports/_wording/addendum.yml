# The post hoc addendum, and a correction of filed results. common.yml explains the form of an entry.

# What differed from the report
change:
  site: Site {site} was left out.
  subject: Subject {named} was left out.
  subjects: Subjects {named} were left out.
  choice: "{what}: {after}, in place of {before}."

# The results, before and after
side:
  original: in the original analysis
  post_hoc: in the post hoc analysis
  filed: as filed
  corrected: after correction
numbers:
  differ: For {name}, {measure} was {was} {before} and {now} {after}.
  same: For {name}, {measure} was {now} in both analyses.
outcome:
  it: The outcome
  named: For {name}, the outcome
  same: "{subject} remained “{now}”."
  differs: "{subject} changed from “{was}” to “{now}”."
  alone: The criterion for {name} was judged only {side}, with the outcome “{outcome}”.
  signed: "{outcome} (signed)"
factors:
  lowest: The lowest f2 was {was} {before} and {now} {after}.
  all_steady: None of the {count} comparisons changed its outcome.
  steady: Of the {count} comparisons, {changed} had another outcome.
population:
  same: The {population} population did not change.
  changed: The {population} population {moves}.
  lost: lost {subjects}
  gained: gained {subjects}
  regrouped: kept its subjects, but counted some under another treatment
  sizes: Its size was then {sizes}.
  went: "{size} (from {was})"
  stayed: "{size} (as before)"
  of_arm: "{now} with {arm}"
exclusion:
  analysis: the {label} analysis
  of_arm: the {label} analysis of {arm}
  out: The correction took {subjects} out of {analysis}.
  in: The correction brought {subjects} into {analysis}.

# Tables
comparison:
  title: "{first} and post hoc results"
  two_arms: N is test/reference.
  with_placebo: N is test/reference, or treatment/placebo.
sizes:
  title: Size of each population
  empty: ""
moved:
  title: Subjects who left or joined a population
  empty: ""
correction:
  same_files: The rules of the analysis were corrected. The input files were the same as those filed.
  changed_files: "The analysis followed the present rules, and these input files differed from those filed: {files}. Either may account for a difference."
  unknown: The record of the filed input files was not available, so it is not known whether the rules of the analysis or those files differed.
  outcomes:
    title: Filed and corrected results
    note: A result is the estimate with its interval or bound, or the p-value. A dash marks one that was not on record.
  differences:
    title: Headline results that differ from the filed ones
    empty: No headline result differs from the filed one.
    note: Each result is under its key in results.json. A headline result that is not here is as it was filed.
    others: The results.json of this addendum also has {results} with another value than was filed.
