# The post hoc addendum, and a correction of filed results. common.yml explains the form of an entry.
comparison:
  title: Original and post hoc results
  note: N is test/reference, or treatment/placebo.
sizes:
  title: Size of each population
  empty: The study has no subjects.
moved:
  title: Subjects whose membership changed
  empty: No subject left or joined a population.
correction:
  same_files: The rules are those of this release, which corrects the one that made the report. The input files are the same, byte for byte.
  changed_files: "The rules are those of this release, and not of the one that made the report. These input files differ from the filed ones, and may also account for a difference: {files}."
  unknown: The filed results are not reproduced. They came without their manifest, so it is not known whether the rules or the input files differ.
  outcomes:
    title: Filed and corrected outcomes
  differences:
    title: Headline results that differ from the filed ones
    empty: No headline result differs.
    note: Each result is under its key. A headline result that is not here is as it was filed.
    others: "Other results that differ: {count}. This addendum's results.json has them all."
change:
  site: Site {site} is left out.
  subjects: "Left out by name: {subjects}."
  choice: "{what}: {after}, in place of {before}."
