"""The rules of the safety, modified intent-to-treat (mITT) and per-protocol (PP) populations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from beanalysis.core.formats import number_of, uncapitalized
from beanalysis.core.tidy import numbers, texts
from beanalysis.kinds.clinical.derive.entry import entry_rules
from beanalysis.kinds.clinical.derive.scores import by_subject
from beanalysis.kinds.clinical.derive.subjects import doses_if_exposed
from beanalysis.kinds.clinical.derive.visits import supplied_subjects
from beanalysis.kinds.clinical.rules import NOISE
from beanalysis.kinds.clinical.spec import WORDS, ClinicalStudy
from beanalysis.kinds.common.adam import as_text, choose, cited_cells, flagged, joined_by, looked_up, phrases
from beanalysis.kinds.common.populations import Population, Rule, candidates_of, settle, within, worded

_NEVER_TREATED = "A"
# The guidance's reason for exclusion from PP, by the reason for leaving. Any other is A.
_DISCONTINUED = {"C": "B", "F": "C"}


def derive_populations(
    study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame, scores: pd.DataFrame
) -> dict[str, Population]:
    supplied = supplied_subjects(study)
    arms = supplied.EXTRT.map(study.arm_of)

    def settled(target: str, label: str, reason: str, rules: Sequence[Rule]) -> Population:
        candidates = candidates_of(subjects.index, arms, texts(supplied, target), texts(supplied, reason))
        return settle(study, target, label, candidates, rules, study.plan.populations == "supplied", reason)

    safety = settled("safety", "safety", "safe_rs", [_dosed(study, subjects, supplied)])
    mitt_rules = [
        _within_safety(safety),
        *entry_rules(study, supplied, scores),
        _eligible(study, supplied),
        _seen_again(study, subjects, visits),
    ]
    mitt = settled("mitt", "mITT", "mitt_rs", mitt_rules)
    pp_rules = [
        within(mitt, "NM"),
        _completed(study, subjects, supplied),
        _failure_known(study, subjects, supplied),
        _compliant(study, subjects, supplied),
        _no_long_gap(study, subjects, supplied),
        _no_violation(study, supplied),
        _evaluated(study, subjects, visits, scores),
    ]
    pp = settled("pp", "PP", "pp_rs", pp_rules)
    return {
        "safety": replace(safety, post_hoc=False),
        "mitt": mitt.without(study.post_hoc),
        "pp": pp.without(study.post_hoc),
    }


def flag_populations(subjects: pd.DataFrame, populations: Mapping[str, Population]) -> pd.DataFrame:
    safety, mitt, pp = populations["safety"], populations["mitt"], populations["pp"]
    return subjects.assign(
        RANDFL="Y",
        SAFFL=safety.flag,
        SAFREAS=safety.reason,
        MITTFL=mitt.flag,
        MITTREAS=mitt.reason,
        PPROTFL=pp.flag,
        PPREAS=pp.reason,
    )


def _dosed(study: ClinicalStudy, subjects: pd.DataFrame, supplied: pd.DataFrame) -> Rule:
    """By the doses or, failing those, by the days of exposure or by a dated record of dosing."""
    doses = doses_if_exposed(supplied, subjects.DOSES)
    amount = doses.fillna(subjects.TRTDURD)
    only_began = amount.isna() & (texts(supplied, "TRTSDT") != "") & ("_from.TRTSDT" in supplied)
    in_doses = phrases(WORDS, "evidence.doses", amount=amount.round(2))
    in_days = phrases(WORDS, "evidence.exposure", amount=amount)
    return Rule(
        "dosed",
        _NEVER_TREATED,
        *worded(WORDS, "dosed"),
        study.item("safety"),
        holds=(amount > 0) | only_began,
        known=amount.notna() | only_began,
        evidence=choose(only_began, WORDS.say("evidence.began"), choose(doses.isna(), in_days, in_doses)),
        source=choose(doses.isna(), cited_cells(supplied, "EXDUR"), _cited_doses(supplied)),
    )


def _cited_doses(supplied: pd.DataFrame) -> pd.Series:
    """The source of DOSES: the count itself, or the missed doses and the days of exposure."""
    counted = numbers(supplied, "doses").notna()
    return choose(counted, cited_cells(supplied, "doses"), cited_cells(supplied, "complian", "EXDUR"))


def _within_safety(safety: Population) -> Rule:
    never_treated = safety.reasons.SUBJID[safety.reasons.CODE == _NEVER_TREATED]
    return within(safety, choose(safety.candidates.index.to_series().isin(never_treated), _NEVER_TREATED, "NS"))


def _eligible(study: ClinicalStudy, supplied: pd.DataFrame) -> Rule:
    return Rule(
        "eligible",
        "EC",
        *worded(WORDS, "eligible"),
        study.item("entry"),
        holds=texts(supplied, "eligible") != "N",
        known=study.has("subjects", "eligible"),
        source=cited_cells(supplied, "eligible"),
    )


def _seen_again(study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame) -> Rule:
    later = flagged(visits, "POSTBLFL")
    return Rule(
        "seen_again",
        "NV",
        *worded(WORDS, "seen_again"),
        study.item("mitt"),
        holds=subjects.SUBJID.isin(later.SUBJID),
        source=joined_by(_cited_days(study, later), later.SUBJID, subjects.index),
    )


def _cited_days(study: ClinicalStudy, visits: pd.DataFrame, *scores: str) -> pd.Series:
    """The source of each visit's day, and of these scores."""
    return cited_cells(study.tables["visits"].loc[visits.index], "SVSTDTC", study.rules.elapsed, *scores)


def _may_be_a_failure(subjects: pd.DataFrame) -> pd.Series:
    """A rule that does not bind a treatment failure is only tentative for these."""
    return (subjects.FAILUNFL == "Y") & (subjects.FAILFL == "N")


def _completed(study: ClinicalStudy, subjects: pd.DataFrame, supplied: pd.DataFrame) -> Rule:
    return Rule(
        "completed",
        subjects.DCSREACD.map(lambda reason: _DISCONTINUED.get(reason, "A")),
        *worded(WORDS, "completed"),
        study.item("failure"),
        holds=subjects.EOSSTT == "COMPLETED",
        known=(subjects.EOSSTT != "") | (subjects.DCSREACD != ""),
        applies=subjects.FAILFL == "N",
        evidence=subjects.DCSREAS.str.lower(),
        source=cited_cells(supplied, "completd", "disc_rs"),
        tentative=_may_be_a_failure(subjects),
    )


def _failure_known(study: ClinicalStudy, subjects: pd.DataFrame, supplied: pd.DataFrame) -> Rule:
    """Nobody fails this rule. It records that a column which would show a treatment failure was not supplied."""
    has_rescue = study.has("subjects", "add_trt")
    # No reason for leaving is needed of a study that nobody left.
    has_reasons = study.has("subjects", "disc_rs") or ("disc_rs" in supplied and (subjects.FAILUNFL == "N").all())
    known = (subjects.FAILUNFL == "N") & ((subjects.FAILFL == "Y") | has_rescue)
    return Rule(
        "failure_known",
        "A",
        *worded(WORDS, "failure_known"),
        study.item("failure"),
        holds=known,
        known=known,
        applies=not (has_rescue and has_reasons),
        source=cited_cells(supplied, "add_trt", "disc_rs"),
    )


def _compliant(study: ClinicalStudy, subjects: pd.DataFrame, supplied: pd.DataFrame) -> Rule:
    low, high = study.plan.compliance
    applied, scheduled = subjects.DOSES, subjects.DOSESDUE
    least, most = low * scheduled, high * scheduled
    return Rule(
        "compliant",
        "D",
        *worded(WORDS, "compliant", low=f"{low:g}", high=f"{high:g}"),
        study.item("pp"),
        # Not by COMPLPCT, whose division could move a value that lies on a limit.
        holds=(100 * applied).round(NOISE).between(least.round(NOISE), most.round(NOISE)),
        known=applied.notna() & scheduled.notna(),
        evidence=as_text(applied.round(2)) + " of " + as_text(scheduled.round(2)),
        source=cited_cells(supplied, "doses", "complian", "EXDUR"),
        tentative=_may_be_a_failure(subjects),
    )


def _no_long_gap(study: ClinicalStudy, subjects: pd.DataFrame, supplied: pd.DataFrame) -> Rule:
    return Rule(
        "gap",
        "GP",
        *worded(WORDS, "gap_weekly" if study.rules.dosing.per_week else "gap", days=study.rules.max_gap),
        study.item("pp"),
        holds=subjects.MAXGAP <= study.rules.max_gap,
        known=subjects.MAXGAP.notna(),
        evidence=subjects.MAXGAP.map(lambda days: number_of(days, "day")),
        source=cited_cells(supplied, "maxgap"),
    )


def _no_violation(study: ClinicalStudy, supplied: pd.DataFrame) -> Rule:
    return Rule(
        "violation",
        "PV",
        *worded(WORDS, "violation"),
        study.item("pp"),
        holds=texts(supplied, "violatn") != "Y",
        known=study.has("subjects", "violatn"),
        source=cited_cells(supplied, "violatn"),
    )


def _evaluated(study: ClinicalStudy, subjects: pd.DataFrame, visits: pd.DataFrame, scores: pd.DataFrame) -> Rule:
    """An endpoint visit, with every score of the endpoints that decide."""
    rules = study.rules
    missing = by_subject(flagged(scores, "ANL02FL"), subjects.index, rules.primary_scores).isna()
    lacking = missing.stack().loc[lambda absent: absent].index.to_frame(name=["SUBJID", "score"])
    labels = lacking.score.map(lambda name: uncapitalized(rules.scores[name].label))
    lacks = joined_by(labels, lacking.SUBJID, subjects.index, ", ")

    nearest = _nearest_visits(visits, rules.endpoint_day)
    nearest = nearest.assign(source=_cited_days(study, nearest, *rules.primary_scores)).set_index("SUBJID")
    nearest_day = nearest.ADY.reindex(subjects.index)
    evaluated = subjects.ENDVISDY.notna()
    complete = phrases(WORDS, "evidence.evaluated", day=subjects.ENDVISDY)
    incomplete = phrases(WORDS, "evidence.incomplete", day=subjects.ENDVISDY, scores=lacks)
    outside = phrases(WORDS, "evidence.nearest", day=nearest_day)

    # Each finding takes the place of those above it.
    evidence = choose(nearest_day.notna(), outside, WORDS.say("evidence.no_visit"))
    evidence = choose(evaluated, complete, evidence)
    evidence = choose(evaluated & (lacks != ""), incomplete, evidence)
    return Rule(
        "evaluated",
        "VW",
        *worded(WORDS, "evaluated", first=rules.window[0], last=rules.window[1]),
        study.item("pp"),
        holds=evaluated & (lacks == ""),
        applies=subjects.FAILFL == "N",
        evidence=evidence,
        source=looked_up(subjects.SUBJID, nearest.source),
        tentative=_may_be_a_failure(subjects),
    )


def _nearest_visits(visits: pd.DataFrame, endpoint_day: int) -> pd.DataFrame:
    """Each subject's endpoint visit or, without one, the usable visit that is nearest to its day."""
    usable = flagged(visits, "USABLEFL")
    distance = (usable.ADY - endpoint_day).abs().mask(usable.ENDVISFL == "Y", -1)
    return usable.loc[distance.groupby(usable.SUBJID).idxmin()]
