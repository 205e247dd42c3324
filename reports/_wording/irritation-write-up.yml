# The sentences with which an irritation and sensitization study writes up its results. common.yml explains the form.
# {shares} reads as "4 of 215 subjects (1.9%) with test and 5 of 215 (2.3%) with reference".

claim: non-inferiority of the test product on all the criteria for skin irritation and sensitization
difference: >-
  In the {subjects} with data on both, the difference of test from reference was {estimate} percentage points (95% confidence interval {interval}).

completion:
  reached: >-
    Of those enrolled, {induced} had the Day {day} reading that ended induction, {challenged} had the challenge, and
    {completed} completed the study with a reading later than {hours} hours after it.
  reason: The recorded reason for leaving was {reasons}.
  reasons: The recorded reasons for leaving were {reasons}.
  no_reason: No reason for leaving was recorded for {subjects}, who did not complete the study.
  single: Apart from any withdrawal from the study, an article was discontinued for {reasons}.
populations:
  size: The {population} included {sizes}.
  evaluable: A subject was evaluable if both test and reference were in both PP populations.
  claim: the sample size
conduct:
  rest: The rest before the challenge was outside {rules.rest_days[0]} to {rules.rest_days[1]} days in {subjects}.
  rechallenge: >-
    No rechallenge followed in {subjects} who were counted as potentially sensitized. A reaction that did not recur at a
    rechallenge was not so counted.
  spacing: >-
    The rechallenge was not {rules.rechallenge_weeks[0]} to {rules.rechallenge_weeks[1]} weeks after the challenge in {subjects}.
  scorer: The evaluator changed in {subjects}.
  pressure: >-
    Resting blood pressure at baseline was not under
    {rules.blood_pressure.resting[0]:g}/{rules.blood_pressure.resting[1]:g} mmHg in {subjects}.
  excluded_nobody: Such a departure was not in itself a reason for exclusion.
  none: No departure was found wherever the data allowed a check.
exposure:
  days:
    told: The mean number of days of wear in induction was {means} (range {low} to {high}).
    same: The number of days of wear in induction was {value} for every article.
  hours:
    told: The mean number of hours of wear in the challenge was {means} (range {low} to {high}).
    same: The number of hours of wear in the challenge was {value} for every article with recorded times.
  missed: In the irritation PP population, at least one reading was missed in {shares}.

means:
  paired: >-
    In the {subjects} with both test and reference in the irritation PP population, the mean cumulative irritation score
    was {means}.
  controls: The mean cumulative score was {means}.
  course: Between Day {first} and Day {last}, the mean score went {steps}.
  none: The irritation PP population was empty for both test and reference.
bound:
  primary: The mean of {contrast} was {estimate}, with a one-sided 95% upper bound of {upper} (limit {limit}).
  supportive: In the supportive analysis, the mean of {contrast} was {estimate}, with an upper bound of {upper} (limit {limit}).
  claim: non-inferiority in mean irritation
  other_claim: non-inferiority by the supportive rule
degree:
  high: A score of {score} or more occurred in {shares}.
  onset: >-
    The number of such scores observed was {observed}. Among the subjects affected, the median onset was on {medians}.
    With Day {after} imputed for the others, the mean day of onset was {onsets}.
  left: The article was moved or removed for irritation in {shares}.
  days: The median time until then was {medians}.
  claim: the degree of irritation
centers:
  range: The mean of test − {ratio:g} × reference ranged from {low} at center {lowest} to {high} at center {highest}.
  same: The mean of test − {ratio:g} × reference was {low} at each center at which it could be estimated.
evaluators:
  range: Over the {count} evaluators, the mean observed score ranged {ranges}.
  several: More than one evaluator scored {subjects} in induction.
  one: No subject was scored by more than one evaluator in induction.

sensitization:
  screened: Among all subjects with a challenge reading, a late reaction occurred in {shares}.
  potential: In the sensitization PP population, potential sensitization was found in {shares}.
  indeterminate: The challenge was indeterminate in {shares}.
  sensitized: In the investigator's opinion, sensitization occurred in {shares}.
  no_opinion: No opinion was supplied for {reactions} in the PP population.
  no_opinions: The investigator's opinions on whether the late reactions showed contact sensitization were not supplied.
  none: The sensitization PP population was empty for both test and reference.
  claim: sensitization
rechallenge:
  none: No late reaction was followed by a rechallenge.
  some: A rechallenge followed {reactions}. The reaction {outcomes}.
  confirmed: was confirmed in {count}
  unconfirmed: was not confirmed in {count}
  void: could not be evaluated in {count}

adhesion:
  adhered: The proportion of assessments at which at least 90% of the patch adhered was {percents}.
  detached: The number of detachments was {counts}.
  irritated: An irritation score of {score} or more coincided with {count} of them.
  not_irritated: No detachment coincided with an irritation score of {score} or more.
  attached: No patch was scored as detached.
  reinforced: The number of applications reinforced with tape or an overlay was {counts}.

site_events:
  any: An application-site event was reported in {shares}.
  only: The only such event was {term}.
  commonest_one: The most common was {terms}.
  commonest: The most common were {terms}.
  none: No treatment-emergent event was tied to an application site.
  untied: The data did not say at which application site, if any, an adverse event occurred, so the articles could not be compared.
  unknown: Data on application-site events were not supplied.
worse:
  told: "These application-site events were worse with test than with reference: {events}."
  any: the events overall
  percent: "{test}% of subjects versus {reference}%"
  severe: severe with test alone, in {subjects}
  others: "{count} more"
systemic:
  some: Events that were not tied to an application site occurred in {subjects} ({percent}%), and could not be attributed to any one article.
  related: Such an event was counted as related to treatment in {share}.
  unrelated: No such event was counted as related to treatment.
  none: Every treatment-emergent event was at an application site.
tape: The skin under tape or an overlay was scored separately, and was irritated in {shares}.
pressure:
  fall: Blood pressure fell on standing by at least the threshold in {subjects}.
  high: Blood pressure was above the threshold for hypertension in {subjects}.
