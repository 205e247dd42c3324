"""Results on the events at each article's site, the other events, and blood pressure."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.results import About, Statistics, count, subjects
from beanalysis.kinds.common.adam import flagged
from beanalysis.kinds.common.arms import by_arm
from beanalysis.kinds.common.describe import share, shares
from beanalysis.kinds.common.safety.analyze import events_by_grade, events_by_product, treated, usual_spelling
from beanalysis.kinds.irritation.analyze.models import paired_shares
from beanalysis.kinds.irritation.selection import articles_by_arm
from beanalysis.kinds.irritation.spec import POPULATIONS, IrritationData, IrritationJudgment


def summarize_safety(judgment: IrritationJudgment) -> Iterator[Statistics]:
    if (adae := judgment.safety.adae) is not None:
        yield About({"ae": _events(judgment, adae)}, population=POPULATIONS["safety"])
    if (adalert := judgment.data.adalert) is not None:
        crossed = {
            alert.lower(): subjects(adalert.SUBJID[adalert.ALERT.eq(alert)].unique()) for alert in ("FALL", "HIGH")
        }
        yield About({"pressure": crossed}, population=POPULATIONS["all"])


def _events(judgment: IrritationJudgment, adae: pd.DataFrame) -> Statistics:
    """An event that names an article is at its site. Any other is systemic."""
    wearers = {arm: set(worn.SUBJID) for arm, worn in articles_by_arm(judgment.data, "WORNFL").items()}
    emergent = flagged(adae, "TRTEMFL")
    at_sites, systemic = emergent[emergent.TRTA != ""], emergent[emergent.TRTA == ""]
    terms = usual_spelling(at_sites.ATERM)
    exposed = len(flagged(judgment.data.adsl, "SAFFL"))
    return {
        "at_site": events_by_product(adae, wearers),
        "compared": {
            "any": _compared(judgment.data, at_sites),
            "term": {term: _compared(judgment.data, events) for term, events in at_sites.groupby(terms)},
        },
        "systemic": events_by_grade(systemic, "AEREL", treated(judgment)),
        "untied": {
            "any": share(systemic.SUBJID.nunique(), exposed),
            "related": share(flagged(systemic, "RELFL").SUBJID.nunique(), exposed),
        },
    }


def _compared(data: IrritationData, events: pd.DataFrame) -> Statistics:
    """Of the articles worn: each arm's `share` with these events, the `paired` comparison, and the `severe` ones."""
    worn = flagged(data.adart[["SUBJID", "TRTA", "WORNFL"]], "WORNFL")
    reported = set(zip(events.SUBJID, events.TRTA, strict=True))
    affected = pd.Series([each in reported for each in zip(worn.SUBJID, worn.TRTA, strict=True)], worn.index, bool)
    severe = by_arm(events[events.AESEV == "SEVERE"], data.arms)
    return {
        "share": shares({arm: affected[own.index] for arm, own in by_arm(worn, data.arms).items()}),
        "paired": paired_shares(worn, affected),
        "severe": {arm: count(own.SUBJID.nunique()) for arm, own in severe.items()},
    }
