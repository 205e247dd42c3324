"""The guidance's criteria for potential sensitization, as columns of ADART."""

import math

import pandas as pd

from beanalysis.core.tidy import texts
from beanalysis.kinds.common.adam import choose, flagged, yes_no, yes_or_null
from beanalysis.kinds.irritation.derive.moves import removed_for_reaction
from beanalysis.kinds.irritation.derive.visits import supplied_for
from beanalysis.kinds.irritation.derive.wear import off_too_long
from beanalysis.kinds.irritation.rules import DETACHED, LATE_HOURS
from beanalysis.kinds.irritation.selection import first_of, has_row, in_phase, last_of
from beanalysis.kinds.irritation.spec import CHALLENGE, INDUCTION, RECHALLENGE, IrritationStudy

_USED = ["ARTID", "APHASE", "NOMTIME", "SCORE", "SCORELBL", "ANL01FL", "ANL03FL"]


def derive_sensitization(
    study: IrritationStudy, articles: pd.DataFrame, visits: pd.DataFrame, scores: pd.DataFrame, events: pd.DataFrame
) -> pd.DataFrame:
    """The criteria are lettered as in the guidance. Each is Y or N, or "" where it does not apply.

    a. LATEFL: the challenge was read after 24 h.
    b. PERSISFL: its last score is 2 or more.
    c. HIGHERFL: its scores are above those of induction, at whichever site.
    d. AGAINFL: b and c hold in a rechallenge, if there was one that counts.

    An article in the sensitization PP population is potentially sensitized if none of them is N. A follow-up
    reading and one that the sponsor excluded count for screening only.
    """
    ids, scores = articles.index, scores[_USED]
    induction = _compared_value(study, in_phase(flagged(scores, "ANL03FL"), INDUCTION), ids)
    first = judge_challenge(study, flagged(in_phase(scores, CHALLENGE), "ANL01FL"), induction)
    second = judge_challenge(study, flagged(in_phase(scores, RECHALLENGE), "ANL01FL"), induction)
    counts = second.late & ~_lost(study, in_phase(visits, RECHALLENGE), ids)
    again = choose(counts, yes_no(second.persists & (second.higher != "N")))

    in_pp = articles.PPSENFL == "Y"
    lasting = in_pp & first.late & first.persists & (second.persists | ~counts)
    potential = lasting & (first.higher != "N") & (again != "N")
    removed = has_row(removed_for_reaction(events, CHALLENGE), ids)
    challenge = in_phase(scores, CHALLENGE)
    late_reactions = challenge[(challenge.NOMTIME > LATE_HOURS) & (challenge.SCORE >= study.rules.sensitized_score)]
    return articles.assign(
        CHREADFL=yes_or_null(has_row(challenge, ids)),
        SCREENFL=yes_or_null(has_row(late_reactions, ids)),
        RECHALFL=yes_or_null(has_row(in_phase(scores, RECHALLENGE), ids)),
        RECOUNFL=yes_or_null(counts),
        CHALLBL=first.last_label,
        CHALVAL=first.value,
        INDVAL=induction,
        LATEFL=yes_no(first.late),
        PERSISFL=yes_no(first.persists),
        HIGHERFL=first.higher,
        AGAINFL=again,
        POTSENFL=yes_or_null(potential),
        INDETFL=yes_or_null(in_pp & removed & ~first.late),
        INVESTFL=yes_or_null(lasting & ~potential),
        **_opinions(study, articles),
    )


def _lost(study: IrritationStudy, rechallenge: pd.DataFrame, ids: pd.Index) -> pd.Series:
    """Whether the patch was off for too long, or detached for a time that the data do not tell."""
    untimed = rechallenge[(rechallenge.ADHSCORE == DETACHED) & rechallenge.OFFHR.isna()]
    return has_row(off_too_long(study.rules, rechallenge), ids) | has_row(untimed, ids)


def judge_challenge(study: IrritationStudy, scores: pd.DataFrame, induction: pd.Series) -> pd.DataFrame:
    """From one challenge's scores, observed and carried. `induction` is the value that they are compared with."""
    ids, threshold = induction.index, study.rules.sensitized_score
    late = scores[scores.NOMTIME > LATE_HOURS]
    value = _compared_value(study, scores, ids)
    return pd.DataFrame(
        {
            "late": has_row(flagged(late, "ANL03FL"), ids),
            "last_label": last_of(scores, "SCORELBL", ids),
            "persists": last_of(scores, "SCORE", ids) >= threshold,
            "value": value,
            "higher": choose(value.notna() & induction.notna(), yes_no(value > induction)),
        }
    )


def _compared_value(study: IrritationStudy, scores: pd.DataFrame, ids: pd.Index) -> pd.Series:
    """Each article's mean or highest score, as the plan says. It is missing if the plan makes no comparison."""
    statistic = study.plan.higher_than_induction
    if statistic == "ignore":
        return pd.Series(math.nan, ids)
    return scores.groupby("ARTID").SCORE.agg(statistic).reindex(ids)


def _opinions(study: IrritationStudy, articles: pd.DataFrame) -> dict[str, pd.Series | str]:
    """The investigator's opinion and narrative, as supplied."""
    if "opinions" not in study.tables:
        return {"OPINION": "", "NARRATIV": ""}
    opinions = supplied_for(study.tables["opinions"], articles)
    opinions = opinions.assign(narrativ=texts(opinions, "narrativ"))
    return {
        "OPINION": first_of(opinions, "sensitiz", articles.index),
        "NARRATIV": first_of(opinions, "narrativ", articles.index),
    }
