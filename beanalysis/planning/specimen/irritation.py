"""A specimen of an irritation and sensitization study."""

from collections.abc import Iterator
from itertools import product

from beanalysis.kinds.common.arms import ACTIVE
from beanalysis.kinds.irritation.rules import DETACHED, FIRST_DAY
from beanalysis.kinds.irritation.spec import DETACHED_TOO_LONG, IrritationStudy
from beanalysis.planning.specimen.rows import STAND_INS, Row, Rows, in_turn, on_day, safety, subject, subject_id

_SUBJECTS = 16
# The places of the subjects to whom something happens. The others have scores from 0 to 2.
_MOVED, _SENSITIZED, _EXCLUDED_READING, _DROPOUT = 3, 6, 9, _SUBJECTS - 1
_DETACHED = (4, 5)


def worn(study: IrritationStudy) -> list[str]:
    """The controls are optional, so the plan has those that the study file names."""
    return [arm for arm in study.arms if arm in (*ACTIVE, *study.spec.arms, *study.spec.products)]


def tables(study: IrritationStudy) -> dict[str, Rows]:
    rules, codes = study.rules, [study.arms[arm] for arm in worn(study)]
    subjects = [subject(study, place, rules.ages) for place in range(_SUBJECTS)]
    visits: Rows = []
    for place, (position, code) in product(range(_SUBJECTS), enumerate(codes)):
        article: Row = {"SUBJID": subject_id(place), "EXTRT": code, "EVAL": in_turn(STAND_INS, place), "off_hr": 0}
        readings = [*_induction(study, place, position), *_challenges(study, place)]
        if place == _DROPOUT:
            readings = readings[: len(rules.scoring_days) - 1]
        visits += [article | {"SVSTDTC": on_day(float(each[rules.elapsed]) - FIRST_DAY)} | each for each in readings]
    opinion: Row = {"SUBJID": subject_id(_SENSITIZED), "sensitiz": "Y", "narrativ": "Narrative"}
    positions = ("SUPINE", "STANDING") if rules.blood_pressure else ("",)
    # An event with no product is systemic.
    return {
        "subjects": subjects,
        "visits": visits,
        "opinions": [opinion | {"EXTRT": code} for code in codes],
        **safety(study, subjects, [*codes[:2], "", ""], positions),
    }


def _induction(study: IrritationStudy, place: int, position: int) -> Iterator[Row]:
    """A subject's scores stay as they are, so that every day has the same rows in a table."""
    rules = study.rules
    usual = 0 if place == _SENSITIZED else (place + position) % min(3, rules.high_score)
    for reading, day in enumerate(rules.scoring_days):
        row: Row = {rules.elapsed: day, "phase": "I", "ind_n1": usual, "ind_c1": "", "mv": "N", "dis": "N"}
        row |= {"adh": DETACHED if place in _DETACHED else place % DETACHED, "itaDUR": 24, "reinf": "N"}
        if place < 2:
            row |= {"reinf": "Y", "tape_n": place}
        if place == _MOVED and reading == 0:
            row |= {"ind_n1": rules.high_score, "mv": "Y"}
        elif place == _MOVED:
            row["ind_n2"] = row.pop("ind_n1")
        elif place == _EXCLUDED_READING and reading == 0:
            row |= {"ind_n1": rules.high_score, "exc_rs": DETACHED_TOO_LONG}
        yield row


def _challenges(study: IrritationStudy, place: int) -> Iterator[Row]:
    rules = study.rules
    removal = rules.last_day + rules.rest_days[0] + rules.challenge_wear // 24
    removals = {"C": removal} | ({"R": removal + 7 * rules.rechallenge_weeks[1]} if place == _SENSITIZED else {})
    score = rules.sensitized_score if place == _SENSITIZED else place % min(2, rules.sensitized_score)
    for (phase, day), hour in product(removals.items(), rules.challenge_hours):
        yield {
            rules.elapsed: day + hour // 24,
            "itaSTDTC": on_day(day - rules.challenge_wear // 24 - FIRST_DAY),
            "phase": phase,
            "ch_hr": hour,
            "ch_n1": score,
            "ch_c1": "",
            "mv": "N",
            "dis": "N",
        }
