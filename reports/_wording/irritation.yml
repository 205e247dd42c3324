# The titles, notes and findings of an irritation and sensitization study. common.yml explains the form.

# Analysis datasets
never_worn: Wore no article
unlabelled_reason: Reason {code}

# Population rules: what must `hold`, and what to say of an article that `fails`.
rule:
  read: {holds: Read at the first site, fails: Never read at the first site}
  removal_known: {holds: Known whether removed for irritation, fails: ""}
  first_site_completed:
    holds: Read on Day {day}, or left the site for irritation
    fails: No Day {day} reading at the first site
  moved_for_irritation: {holds: Moved only for irritation, fails: Moved for another reason than irritation}
  attached_at_first_site:
    holds: Never detached for more than {hours} h at the first site
    fails: Detached for more than {hours} h at the first site
  readings_missed: {holds: "At most {readings} missed", fails: "Over {readings} missed"}
  none_missed: {holds: No reading missed, fails: A reading missed}
  induction_completed: {holds: "Read on Day {day}", fails: "No Day {day} reading"}
  attached_in_induction:
    holds: Never detached for more than {hours} h in induction
    fails: Detached for more than {hours} h in induction
  attached_in_challenge:
    holds: Never detached for more than {hours} h in the challenge
    fails: Detached for more than {hours} h in the challenge
  challenge_worn: {holds: "Challenge worn in full, or removed for a reaction", fails: Challenge removed early}
  challenge_read: {holds: "Challenge read at {hours} h", fails: "No challenge reading at {hours} h"}
evidence:
  last_read: last read on Day {day}
  never_read: never read
  scored: scored on Day {day}

# Findings
ruling:
  no_pairs: fewer than two subjects had both test and reference in the irritation PP population
  empty: the PP population was empty for test or reference
  more_high: scores of {score} or more were more frequent with test ({shares})
  more_left: the test patch was more often moved or removed for irritation ({shares})
  earlier: >-
    the mean onset of scores of {score} or more was earlier with test (Day {test} versus {reference}, with Day {after}
    imputed where there was no such score)
  degree_alike: meaningful irritation was no more frequent and no earlier with test
  degree: >-
    a score of {score} or more occurred in {high}, the site was left for irritation in {left}, and the mean
    onset was on Day {test} versus {reference}
  higher: test had the higher proportion of subjects {shares}, with findings for test in {subjects}
  more_potential: potentially sensitized ({shares})
  more_screened: with a late reaction to the challenge ({shares})
  more_sensitized: sensitized in the investigator's opinion ({shares})
  indeterminate: a challenge patch was removed for a reaction, with no late reading to settle it, in {subjects}
  sensitization_alike: neither potential sensitization nor a late reaction was more frequent with test
  evaluable: the number of evaluable subjects was {count}, and the guidance recommends {recommended}
second:
  mean_put_back:
    told: >-
      For {count} with a first-site score of {score} or more ({subjects}), the primary analysis left out that reading, or
      the test or reference article. In that analysis, of {pairs}, the mean of {form} was {estimate}, with an upper bound
      of {upper}. With those reactions put back, in {second_pairs}, it was {second_estimate}, with an upper bound of
      {second_upper}. The limit was {limit}.
    reason: the upper bound went from {upper} to {second_upper}, over the limit, when the reactions of {some} were put back
  degree_put_back:
    told: >-
      The degree of irritation was compared again with the reactions of {count} put back ({subjects}). In the primary
      analysis, for test versus reference, {main}. With those reactions put back, {second}.
    reason: test was no worse in the primary analysis, but when the reactions of {some} were put back, {concerns}
put_back:
  outside_pp: Outside irritation PP, and the subject reacted
  excluded_reading: A high score was excluded
  population: irritation PP population and the articles put back
  title: Articles put back in the second analysis of irritation
  note: >-
    The test and reference articles of subjects who scored {score} or more at a first site. An article whose highest score
    was carried forward counted as having left its site.
inferred:
  counted: Some of the moves behind these numbers were not recorded, and were inferred from the scores or the places.
  of: "A move was inferred, and not recorded, for: {subjects}."
  listed: mv_inf counts the moves that were inferred from the scores or the places. The other columns give only those recorded.
caution:
  inferred_move:
    name: a move that was not recorded
    told: >-
      A patch was inferred to have been moved, because a later site had a score or its place changed, although no move
      was recorded, for: {named}. Scores at the new site were kept out of the irritation analysis.
  assumed_irritation:
    name: a move assumed to be for irritation
    told: >-
      A patch left its first site with no reason given, and with no score of {score} or more there, for: {named}. The
      move was taken to be for irritation, so the highest score was carried forward.
  worse_while_healing:
    name: a higher score after a site was left
    told: >-
      A first site scored higher after the patch had left it than it had before, for: {named}. The scores of a healing
      site were not analyzed, so the lower score was the one carried forward.
  missed_applications:
    name: an induction with many days unread
    told: >-
      Test or reference was in the sensitization PP population, although more than {count} of the scoring days had no
      reading at any site, for: {named}. Such an induction may have been too slight to sensitize.
  no_irritation:
    name: no irritation scored at all
    told: "No irritation was scored for either test or reference, so the bound rested on no variation."
  no_letters:
    name: no letters for other effects
    told: "No letters for other effects were supplied, so the combined scores were the dermal responses alone."
  rules_disagree:
    name: disagreement between the two rules for non-inferiority
    told: "The two rules for non-inferiority disagreed, and the {rule} rule was primary."
  ages:
    name: ages outside the recommended range
    told: "The age was outside the recommended {low:g} to {high:g} years for: {named}."
  opinions:
    name: more opinions of sensitization to test
    told: "The investigator considered more subjects sensitized to test than to reference."
# A choice's value in words.
choice:
  irritation_rule: {ratio: the ratio rule, difference: the difference rule}
  higher_than_induction: {mean: by the mean scores, max: by the highest scores, ignore: none}
explain:
  mean: "Mean cumulative score, from the first site: {mean}"
  event: "{event} Source: {source}"
  extra: Extra reading
  shifted: Read on Day {day:g}
  put_back: "Mean cumulative score in the second analysis: {mean} ({why})"
  sensitized: >-
    Potentially sensitized: {answer} (read after 24 h: {a}; persists: {b}; above induction: {c}; again in
    rechallenge: {d})

# Methods
method:
  ratio: mean of test − {ratio:g} × reference within subjects, with its one-sided 95% t bound
  difference: mean of test − reference within subjects, with its one-sided 95% t bound
  tango: difference of paired proportions, with Tango's 95% score interval
  exact: Clopper–Pearson 95% interval
carried: After an article left its first site for irritation, its highest score there was carried forward.
tango: Differences are in percentage points, among subjects with both articles, with Tango's score interval.

# Subjects
flow:
  title: Flow of articles through the study
  note: Counts of subjects. The two PP populations were defined separately.
disposition:
  title: Populations by article (all subjects)
  note: Cells are n (%) of subjects. An article that was excluded for several reasons is counted under each.
exclusions:
  title: Articles excluded from the PP populations, with the reasons
  note: A dash under a population means that the article was in it.
  empty: No article was excluded from either PP population.
missed_readings:
  title: Missed induction readings (irritation PP population)
  note: A missed reading was not imputed, and the mean was taken over the others.
  empty: No induction reading was missed in the irritation PP population.
unused_readings:
  title: Scores that were not analyzed (all subjects)
  note: >-
    Baseline scores of 0 are not listed. An excluded first-site score still counted as an article's highest, and a late
    challenge score still counted as a late reaction.
conduct:
  title: Departures from the recommended design (all subjects)
  note: A subject was checked if the recommendation applied and the data allowed it.
  empty: The data did not allow the conduct of the study to be checked against the design that the guidance recommends.
  rest: A rest of {rules.rest_days[0]} to {rules.rest_days[1]} days before the challenge
  rechallenge: A rechallenge after a potential sensitization
  spacing: Any rechallenge {rules.rechallenge_weeks[0]} to {rules.rechallenge_weeks[1]} weeks after the challenge
  scorer: One evaluator for all of an article's readings
  pressure: >-
    Resting blood pressure under {rules.blood_pressure.resting[0]:g}/{rules.blood_pressure.resting[1]:g} mmHg at baseline

# Irritation
criteria:
  note: >-
    T: test. R: reference. PP pairs: subjects with both in the irritation PP population. All PP: in both PP populations.
    Bounds are one-sided 95% bounds. The percentages are of subjects with a score of {score} or more,
    and of those potentially sensitized; each of these two criteria also weighed other findings.
score_frequencies:
  title: Number (%) of applications by induction day, article and combined score (irritation PP population, LOCF)
  note: N is the number of that day's scores. A score that did not occur on a day has no row. {carried}
  extra: Extra readings are those that took no scoring day, such as at an unscheduled visit or after a make-up patch.
  empty: The irritation PP population had no induction reading.
mean_scores:
  title: Mean cumulative irritation scores (irritation PP population, LOCF)
  note: Summaries of each subject's mean. {carried}
  empty: The irritation PP population was empty.
noninferiority:
  title: Non-inferiority of cumulative irritation (irritation PP population, LOCF)
  note: Subjects with both articles in the population. The bound is the one-sided 95% t bound on the mean contrast.
degree:
  title: Degree of irritation (irritation PP population)
  note: First site only. The first application was on Day 1. In the mean day of onset, a subject with no such score counted as Day {day}.
  empty: The irritation PP population was empty.
degree_paired:
  title: Meaningful irritation within subjects (irritation PP population)
  empty: No subject had both test and reference in the irritation PP population.
departures:
  title: Articles moved or removed for irritation (all subjects)
  empty: No article was moved or removed for irritation in induction.
by_center:
  title: Irritation by center (irritation PP population, LOCF)
  note: Under each article are the mean cumulative score, and n/N (%) with a score of {score} or more. Bounds are one-sided 95% bounds.
  empty: The data came from a single center.
  needs: the subjects' centers
by_evaluator:
  title: Irritation by evaluator (irritation PP population, observed readings)
  note: Cells are the mean score at the first site (number of readings).
  empty: The irritation PP population had no second evaluator to compare.
  needs: the evaluators
mean_by_day:
  title: Mean irritation score by day (irritation PP population, LOCF)
  note: Bars are one standard error. {carried}
distribution_by_day:
  title: Distribution of combined scores by day (irritation PP population, LOCF)
  note: "{carried}"
incidence:
  title: Cumulative incidence of meaningful irritation (irritation PP population)
  note: Observed proportions, with no model.

# Sensitization
challenge_frequencies:
  title: Number (%) of applications by challenge time, article and combined score (sensitization PP population, LOCF)
  note: Times are hours after removal. After a removal for a reaction, the last reading was carried to the later times.
  empty: The sensitization PP population had no challenge reading.
sensitization:
  title: Sensitization, by article
  note: "Cells are n/N (%) of subjects. Late reaction: a score of {score} or more later than {hours} h after the challenge. Lasting: still {score} or more at the last reading."
  ruled_out: An article that was excluded by a signed decision, or post hoc, is not counted.
  incomplete: Some opinions were not supplied, so the numbers sensitized may be too low.
  empty: No subject was challenged.
sensitization_paired:
  title: Sensitization within subjects
  empty: No subject was challenged.
sensitization_criteria:
  title: Criteria for potential sensitization, by subject and article
  note: >-
    The criteria are lettered as in the guidance. Criterion b shows the last challenge score, and c the challenge value
    and then the induction value. A dash is a criterion that did not apply.
score_histories:
  title: Every score of each subject with a late reaction (observed readings)
  moved: "* At a new site, after a move."
  excluded: A score in brackets was excluded, and could count only as a late reaction.
  empty: No article had a late reaction to the challenge.
opinions:
  title: Narratives of challenge reactions, with the investigator's opinion
  empty: No article had a late reaction to the challenge.
  not_worn: Not worn.
courses:
  title: Narratives of challenge reactions
  note: The investigator's opinions and narratives were not supplied.
  empty: No article had a late reaction to the challenge.

# Adhesion
adhesion_scores:
  title: Number (%) of applications by visit, article and adhesion score (all subjects, observed)
  note: N is the number of that visit's scores. A score that did not occur at a visit has no row.
  needs: adhesion
detachment_summary:
  title: Adhesion, detachment and reinforcement (safety population, observed)
  note: A detachment is an adhesion score of {detached}. The irritation score is that of the same visit.
  needs: adhesion
detachments:
  title: Detachments (all subjects)
  empty: No article detached.
  needs: adhesion

# Safety
site_events:
  title: Application-site events and complaints by article and severity (safety population)
  note: Cells are n (%) of subjects with a treatment-emergent event. A subject is counted at the highest grade.
  untied: The table leaves out {events} that named no article.
systemic_events:
  title: Events not tied to an application site, by relation to treatment
  without_sites: All events, since none named an application site, by relation to treatment
tape:
  title: Irritation under tape or overlay (subjects scored there)
  note: These scores entered no analysis of the patch's own area.
  needs: the skin under any tape or overlay
  never: No patch was reinforced with tape or an overlay.
pressure_alerts:
  title: Subjects who crossed a blood pressure threshold
  note: >-
    Thresholds (mmHg): a fall from supine to standing of at least {limits.systolic_fall:g} systolic or
    {limits.diastolic_fall:g} diastolic; or a reading above {limits.systolic:g} systolic or {limits.diastolic:g} diastolic.
  empty: >-
    No subject's blood pressure fell on standing by {limits.systolic_fall:g} mmHg systolic or {limits.diastolic_fall:g} mmHg
    diastolic, or was above {limits.systolic:g} mmHg systolic or {limits.diastolic:g} mmHg diastolic.
  needs: blood pressure
  incomplete: The check was incomplete, since no {pressures} pressure was supplied.
narratives:
  title: Responses of each subject who reacted or complained (safety population)
  note: Each account follows the recorded scores and events, and holds no medical opinion. A reaction is any score but 0.
  empty: No subject reacted or complained.
# The sentences of a narrative. `article` is a row of ADART.
story:
  reacted: >-
    Reacted at {article.NREACT:g} of {article.NREAD:g} induction readings, from Day {article.REACTDAY:g}; highest
    {article.WORSTLBL} on Day {article.WORSTDAY:g}, last {article.LASTLBL}.
  quiet: No reaction in induction.
  no_induction: No induction reading.
  quiet_where_analyzed: No reaction at the induction readings that were analyzed.
  event: "{action} on Day {day:g}"
  move_inferred: No move was recorded, but one after Day {day:g} was inferred from {basis}
  basis: {score: a score at a later site, place: a change of place}
  day_inferred: Moved (after Day {day:g}, as inferred from the readings)
  for_irritation: "{event} for irritation."
  reason_assumed: "{event}; with no reason given, it was taken to be for irritation."
  # By the code of the reason why the scores are not analyzed.
  unused:
    AUTO3: "At baseline: {scores}."
    AUTO4: "At the healing site: {scores}."
    AUTO5: "{phase} follow-up: {scores}."
    excluded: "{phase}, excluded by the sponsor ({reason}): {scores}."
  rechallenge_void: The rechallenge was not evaluable, since it was off for too long or had no late reading.
  tape: Irritation under tape at {article.NTAPE:g} of the readings, at most {article.TAPEMAX:g}.
  challenge_reaction: "{phase}: {scores}."
  challenge_quiet: "{phase}: no reaction."
  challenge_incomplete: "{phase}: no reaction, but read only at {hours} h."
  removed: Removed early for a reaction.
  no_challenge: No challenge reading.
  complaint: "Reported: {details}."
  onset: from {date}

# Listings
summary_listing:
  title: "Summary dataset: one line for each article of each subject (all subjects, no LOCF)"
visit_listing:
  title: "Visit dataset: one line for each article at each visit (all subjects, no LOCF)"
  adhesion: The adhesion scores of all days are in one column.
