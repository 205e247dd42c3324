# The sentences of a narrative of a death, a serious event or a withdrawal for an event. common.yml explains the form.
heading:
  title: "Subject {subject}: {what}"
  with_events: "Subject {subject}: {what} ({events})"
  deaths: death
  serious: serious event
  withdrawals: withdrawal for an event
who:
  both: Subject {subject}{site} was {article} {age}-year-old {sex}.
  age: Subject {subject}{site} was aged {age} years; the sex was not recorded.
  sex: Subject {subject}{site} was {sex}; the age was not recorded.
  neither: The age and sex of subject {subject}{site} were not recorded.
  site: ", at {place} {site},"
product:
  Test: the test product
  Reference: the reference product
  Placebo: placebo
  Vehicle: the vehicle patch
  Negative control: the negative control
treatment:
  given: The subject received {product}.
  period: "{product} in period {period}"
  none: The subject was not in the safety population.
  unknown: The data do not show which treatment the subject received.
  first: The first dose was on {date}.
  assumed: The baseline visit, on {date}, was counted as the first day of dosing.
  days: Treatment lasted {days} {day}.
when:
  day: on Day {day} ({date})
  date: on {date}
  partial: in {date}
  unknown: on a date that was not recorded
event:
  began: "{when}, the subject had {name}."
  unnamed: an event with no recorded term
  reported: "{name} (reported as “{reported}”)"
  before: That was before the first dose.
  with: The event was recorded under {product}.
  graded: The event was {severity} and {seriousness}, and {relation}.
  serious: serious
  not_serious: not serious
  seriousness_unknown: of unrecorded seriousness
  resolved: The event resolved on {date}.
  ended: The recorded end of the event was {date}.
# Under each column: the words for a code, for any `other` code, and for a `blank`.
AESEV:
  MILD: mild
  MODERATE: moderate
  SEVERE: severe
  other: graded “{value}”
  blank: of unrecorded severity
AEREL:
  NOT RELATED: it was assessed as not related to study treatment
  UNLIKELY: it was assessed as unlikely to be related to study treatment
  REMOTE: its relation to study treatment was assessed as remote
  POSSIBLE: it was assessed as possibly related to study treatment
  PROBABLE: it was assessed as probably related to study treatment
  DEFINITE: it was assessed as definitely related to study treatment
  RELATED: it was assessed as related to study treatment
  other: its relation to study treatment was recorded as “{value}”
  blank: its relation to study treatment was not recorded
AEACN:
  DOSE NOT CHANGED: The dose was not changed.
  DOSE REDUCED: The dose was reduced.
  DOSE INCREASED: The dose was increased.
  DRUG INTERRUPTED: Study treatment was interrupted.
  DRUG WITHDRAWN: Study treatment was withdrawn.
  other: The action taken with study treatment was recorded as “{value}”.
  blank: The action taken with study treatment was not recorded.
AEOUT:
  RECOVERED/RESOLVED: The event resolved.
  RECOVERING/RESOLVING: The event was resolving.
  RECOVERED/RESOLVED WITH SEQUELAE: The event resolved with sequelae.
  NOT RECOVERED/NOT RESOLVED: The event had not resolved.
  other: The outcome was recorded as “{value}”.
  blank: The outcome was not recorded.
outcome:
  died: "The outcome was fatal: subject {subject} died."
left:
  died: "Subject {subject} died: death was the recorded reason for leaving the study."
  reason: The subject left the study early, and the recorded reason was “{reason}”.
  treatment: An article was discontinued, and the recorded reason was “{reason}”.
  completed: The subject completed the study.
others:
  listed: The subject also had {events}.
  untied: The records do not say which adverse event, if any of the following, led to this.
  none: No adverse event was recorded for the subject.
  unknown: Data on adverse events were not supplied.
history:
  listed: The medical history included {terms}.
  none: No medical history was recorded.
  unknown: Data on medical history were not supplied.
medications:
  listed: The subject took {medications}.
  reason: for {reason}
  start: from {date}
  end: until {date}
  none: No concomitant medication was recorded.
  unknown: Data on concomitant medications were not supplied.
