# The titles, notes and findings of an irritation and sensitization study. common.yml explains the form.

# Analysis datasets
never_worn: Wore no article

# Population rules: what must `hold`, and what to say of an article that `fails`.
rule:
  read: {holds: Read at the first site, fails: Never read at the first site}
  removal_known: {holds: Known whether removed for irritation, fails: ""}
  first_site_completed:
    holds: Read on Day {day}, or left the site for irritation
    fails: No Day {day} reading at the first site
  moved_for_irritation: {holds: Moved only for irritation, fails: Moved for another reason than irritation}
  attached_at_first_site:
    holds: Never off for over {hours} h at the first site
    fails: Off for over {hours} h at the first site
  readings_missed: {holds: "At most {count} readings missed", fails: "Over {count} readings missed"}
  induction_completed: {holds: "Read on Day {day}", fails: "No Day {day} reading"}
  attached_in_induction:
    holds: Never off for over {hours} h in induction
    fails: Off for over {hours} h in induction
  attached_in_challenge:
    holds: Never off for over {hours} h in the challenge
    fails: Off for over {hours} h in the challenge
  challenge_worn: {holds: "Challenge worn in full, or removed for a reaction", fails: Challenge removed early}
  challenge_read: {holds: "Challenge read at {hours} h", fails: "No challenge reading at {hours} h"}
evidence:
  last_read: last read on Day {day}
  never_read: never read
  scored: scored on Day {day}

# Findings
ruling:
  no_pairs: fewer than two subjects have both articles in the population
  empty: the population is empty for test or reference
  more_high: scores of {score} or more were more frequent with test ({shares})
  more_left: test left its site for irritation more often ({shares})
  earlier: scores of {score} or more came earlier with test (mean onset on Day {test} against {reference})
  degree_alike: meaningful irritation was no more frequent and no earlier with test
  degree: >-
    {high} articles scored {score} or more, {left} left their site, and the mean onset was Day {test} against {reference}
  more_potential: test has the higher share potentially sensitized ({shares})
  more_screened: test has the higher share screened, of all challenged ({shares})
  more_sensitized: test has the higher share that the investigator held sensitized ({shares})
  with_test: "with test: {subjects}"
  indeterminate: a challenge removed for a reaction, with no scheduled late reading, is indeterminate ({subjects})
  sensitization_alike: no share that shows sensitization was higher with test
  evaluable: "{count} subjects are in all four PP sets of test and reference, and {recommended} are recommended"
second:
  mean_put_back:
    told: >-
      For {count} with a first-site score of {score} or more ({subjects}), the main analysis leaves out that reading, or
      the test or reference article. As planned, on {pairs}, {form} is {estimate}, with an upper bound of {upper}. With
      those put back, on {second_pairs}, it is {second_estimate}, with an upper bound of {second_upper}. The limit is {limit}.
    reason: >-
      the bound goes from {upper} to {second_upper}, over the limit, with the reactions of {count} put back ({some})
  degree_put_back:
    told: >-
      Degree was judged again with the reactions of {count} put back ({subjects}). As planned, for test against
      reference, {main}. With them put back, {second}.
    reason: >-
      test is no worse as planned ({high}), but with the reactions of {count} put back ({some}), {concerns}
put_back:
  outside_pp: Outside irritation PP, and the subject reacted
  excluded_reading: A high score was excluded
  population: irritation PP population and the articles put back
  title: Articles put back in the second analysis of irritation
  note: >-
    The test and reference articles of subjects who scored {score} or more at a first site. An article whose highest score
    is carried counts as having left its site.
inferred:
  counted: Some of the moves behind these numbers are inferred from the scores or the places, and are not recorded.
  of: "A move is inferred, and not recorded, for: {subjects}."
  listed: mv_inf counts the moves that are inferred from the scores or the places. The other columns give only those recorded.
caution:
  inferred_move:
    name: a move that is not recorded
    told: >-
      A patch of each of these subjects is inferred to have been moved, because a later site has a score or its place
      changed, although no flag or date records that: {named}. Scores at the new site are kept out of the irritation analysis.
  assumed_irritation:
    name: a move assumed to be for irritation
    told: >-
      A patch of each of these subjects left its first site with no reason given, and with no score of {score} or more
      there: {named}. The move is taken to be for irritation, so the highest score is carried forward.
  worse_while_healing:
    name: a higher score after a site was left
    told: >-
      For each of these subjects, a first site scored higher after the patch had left it than it had before: {named}. The
      scores of a healing site are not analyzed, so the lower score is the one carried forward.
  missed_applications:
    name: an induction with many days unread
    told: >-
      For each of these subjects, test or reference is in the sensitization PP population although over {count} scoring days
      have no reading at any site: {named}. Their induction may have been too slight to sensitize.
  no_irritation:
    name: no irritation scored at all
    told: "No irritation was scored for either test or reference, so the bound rests on no variation."
  no_letters:
    name: no letters for other effects
    told: "No letters for other effects were supplied, so the combined scores are the dermal responses alone."
  rules_disagree:
    name: the two non-inferiority rules disagree
    told: "The two non-inferiority rules disagree; the {rule} rule decides."
  ages:
    name: ages outside the recommended range
    told: "Subjects outside the ages of {low:g} to {high:g}: {named}."
  opinions:
    name: more opinions of sensitization to test
    told: "Among the opinions supplied, more hold a subject sensitized to test than to reference."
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
  tango: difference of paired shares, with Tango's 95% score interval
  exact: Clopper–Pearson 95% interval
carried: After an article left its first site for irritation, its highest score there is carried forward.
tango: Tango's score interval for paired shares.

# Subjects
flow:
  title: Flow of articles through the study
  note: Each PP population is counted apart; neither lies within the other.
disposition:
  title: Populations by article (all subjects)
missed_readings:
  title: Missed induction readings (irritation PP population)
  note: "A missed reading is skipped: it is not imputed, and the mean is over the others."
  empty: No reading was missed.
unused_readings:
  title: Scores that are not analyzed (all subjects)
  note: >-
    Baseline scores of 0 are only in the visit dataset. An excluded first-site score still counts as an article's highest.
    A late challenge score here still counts for screening.
conduct:
  title: Departures from the recommended design (all subjects)
  note: Counts of subjects. One is checked if the recommendation applies, and the data can tell.
  rest: A rest of {days[0]} to {days[1]} days before the challenge
  rechallenge: A rechallenge after a potential sensitization
  spacing: Any rechallenge {weeks[0]} to {weeks[1]} weeks after the challenge
  scorer: One evaluator for all of an article's readings
  pressure: Resting blood pressure under {mmhg[0]:g}/{mmhg[1]:g} mmHg at baseline

# Irritation
criteria:
  note: >-
    N is of pairs, or of test (T) and reference (R). Bounds are one-sided 95% t bounds, with LOCF. The shares are of
    subjects with a score of {score} or more, and of those potentially sensitized. Degree also weighs onset and moves, and
    sensitization other late reactions and opinions.
score_frequencies:
  title: Number (%) of applications by induction day, article and combined score (irritation PP population, LOCF)
  note: Percentages are of that day's readings. {carried}
  extra: "Extra: readings that took no scoring day, such as those of an unscheduled visit or a make-up patch."
  empty: No reading was made.
mean_scores:
  title: Mean cumulative irritation scores (irritation PP population, LOCF)
  note: Summaries of each subject's mean. {carried}
noninferiority:
  title: Non-inferiority of cumulative irritation (irritation PP population, LOCF)
  note: Subjects with both articles in the population. One-sided 95% t bound on the mean within-subject contrast.
degree:
  title: Degree of irritation (irritation PP population)
  note: First site only. Days are counted from the first application. In the mean day of onset, a subject with no such score counts Day {day}.
degree_paired:
  title: Meaningful irritation within subjects (irritation PP population)
departures:
  title: Articles moved or removed for irritation (all subjects)
  empty: No article was.
by_center:
  title: Irritation by center (irritation PP population, LOCF)
  note: Mean cumulative score, above n/N (%) with a score of {score} or more.
  needs: record of centers
by_evaluator:
  title: Irritation by evaluator (irritation PP population, observed readings)
  note: "Mean score (number of readings) at the first site. Subjects scored by more than one evaluator: {count}."
  needs: record of evaluators
mean_by_day:
  title: Mean irritation score by day (irritation PP population, LOCF)
  note: Bars are one standard error. {carried}
distribution_by_day:
  title: Distribution of combined scores by day (irritation PP population, LOCF)
  note: "{carried}"
incidence:
  title: Cumulative incidence of meaningful irritation (irritation PP population)
  note: Observed shares, with no model.

# Sensitization
challenge_frequencies:
  title: Number (%) of applications by challenge time, article and combined score (sensitization PP population, LOCF)
  note: Hours after removal. After removal for a reaction, the last reading is carried to the later times.
  empty: No reading was made.
sensitization:
  title: Sensitization (sensitization PP population)
  note: "Screened: a score of {score} or more after {hours} h."
  incomplete: Opinions are missing, so the numbers sensitized may be too low.
sensitization_paired:
  title: Sensitization within subjects (sensitization PP population)
challenged_paired:
  title: Sensitization within subjects (all with a challenge reading)
sensitization_challenged:
  title: Sensitization (all with a challenge reading)
  note: >-
    In the PP population or not, unless excluded by a signed decision or post hoc. An opinion of sensitization counts
    even without a challenge.
sensitization_criteria:
  title: Criteria for potential sensitization, by screened subject
  note: >-
    Criterion c shows the challenge value, then the induction value. A dash is a criterion that does not apply. For the
    investigator: only the comparison with induction fails.
  empty: No subject was screened.
score_histories:
  title: Every score of each screened subject (observed readings)
  note: "* At a new site, after a move."
  excluded: "† Excluded by the sponsor, and counted for screening only."
  empty: No subject was screened.
opinions:
  title: Challenge reactions, with the investigator's opinion
  empty: No subject was screened.
  not_worn: Not worn.

# Adhesion
adhesion_scores:
  title: Adhesion scores by visit and article (all subjects, observed)
  note: "{scale}."
  needs: adhesion scores
detachment_summary:
  title: Detachment and reinforcement (all subjects, observed)
  note: A detachment is an adhesion score of {detached}. The irritation score is that of the same visit.
  needs: adhesion scores
detachments:
  title: Each detachment (all subjects)
  empty: No article detached.
  needs: adhesion scores

# Safety
site_events:
  title: Application-site events and complaints by article and severity
systemic_events:
  title: Events not tied to an application site, by relation to treatment
  without_sites: All events, since none names an application site, by relation to treatment
tape:
  title: Irritation under tape or overlay (subjects scored there)
  note: These scores enter no analysis of the patch's own area.
  needs: scores of the skin under tape or overlay
  never: No patch was reinforced.
pressure_alerts:
  title: Subjects who crossed a blood pressure threshold
  empty: None among the readings supplied.
  needs: vital signs table
  thresholds: >-
    Thresholds (mmHg): a fall from supine to standing of at least {limits.systolic_fall:g} systolic or
    {limits.diastolic_fall:g} diastolic; or a reading above {limits.systolic:g} systolic or {limits.diastolic:g} diastolic.
  incomplete: "The check is incomplete: no {pressures} pressure was supplied."
narratives:
  title: Responses of each subject who reacted or complained (safety population)
  note: Generated from the recorded scores and events; it holds no medical opinion. A reaction is any score but 0.
  empty: No subject reacted or complained.
# The sentences of a narrative. `article` is a row of ADART.
story:
  reacted: >-
    Reacted at {article.NREACT:g} of {article.NREAD:g} induction readings, from Day {article.REACTDAY:g}; highest
    {article.WORSTLBL} on Day {article.WORSTDAY:g}, last {article.LASTLBL}.
  quiet: No reaction in induction.
  no_induction: No induction reading.
  quiet_where_analyzed: No reaction at the induction readings that are analyzed.
  event: "{action} on Day {day:g}"
  move_inferred: No move is recorded, but one after Day {day:g} is inferred from {basis}
  day_inferred: Moved (after Day {day:g}, as inferred from the rows)
  for_irritation: "{event} for irritation."
  reason_assumed: "{event}; with no reason given, it is taken to be for irritation."
  # By the code of the reason why the scores are not analyzed.
  unused:
    AUTO3: "At baseline: {scores}."
    AUTO4: "At the healing site: {scores}."
    AUTO5: "{phase} follow-up: {scores}."
    excluded: "{phase}, excluded by the sponsor ({reason}): {scores}."
  rechallenge_void: The rechallenge does not count, since it was off for too long or has no late reading.
  tape: Irritation under tape at {article.NTAPE:g} readings, at most {article.TAPEMAX:g}.
  challenge_reaction: "{phase}: {scores}."
  challenge_quiet: "{phase}: no reaction."
  challenge_incomplete: "{phase}: no reaction, but read only at {hours} h."
  removed: Removed early for a reaction.
  no_challenge: No challenge reading.
  complaint: "Reported: {details}."
  others: No reaction to {articles}.

# Listings
summary_listing:
  title: "Summary dataset: one line for each article of each subject (all subjects, no LOCF)"
visit_listing:
  title: "Visit dataset: one line for each article at each visit (all subjects, no LOCF)"
  adhesion: The adhesion scores of all days are in one column.
