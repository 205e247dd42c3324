"""Dummy treatment codes for an irritation study, and names for its articles that do not tell their products."""

from collections.abc import Mapping

import pandas as pd

from beanalysis.core.tidy import Checked, flag_rows, texts
from beanalysis.kinds.common.adam import choose
from beanalysis.kinds.common.checks import region
from beanalysis.kinds.common.dummies import dummy_codes, marked_as_dummies, shuffled
from beanalysis.kinds.irritation.spec import IrritationJudgment, IrritationStudy

# A row of these tables means nothing without its article.
_OF_AN_ARTICLE = ("opinions", "decisions")


def blind(study: IrritationStudy) -> Checked:
    """Each subject's articles get the codes in an order of their own. `_masked` keeps what told an article apart."""
    visits = study.tables["visits"]
    names = _masked_names(study, visits)
    worn = names.groupby(visits.SUBJID).transform("nunique")
    problems = flag_rows(
        visits[(names == "") | (worn > len(study.arms))].drop_duplicates("SUBJID"),
        "without the treatment codes, the subject's rows cannot be sorted into articles",
        "Give each article one EXLOC (a final number may change), or a masked code in EXTRT.",
    )
    codes = list(study.arms.values())[: max(2, worn.max())]
    dummies = {}
    for subject, own in names.groupby(visits.SUBJID).unique().items():
        for name, code in zip(sorted(own), shuffled(study, codes, subject), strict=False):
            dummies[subject, name] = code

    tables = dict(study.tables)
    tables["visits"] = visits.assign(EXTRT=dummy_codes(visits.assign(EXTRT=names), dummies), _masked=names)
    for table, rows in study.tables.items():
        if table != "visits" and "EXTRT" in rows:
            dummy = dummy_codes(rows, dummies)
            lost = (rows.EXTRT != "") & (dummy == "") & (table in _OF_AN_ARTICLE)
            message = "without the treatment codes, the row cannot be tied to a patch, and is set aside"
            problems += flag_rows(rows[lost], message, "Nothing; in a decision, name the patch by EXLOC.", warning=True)
            tables[table] = rows.assign(EXTRT=dummy)[~lost].reset_index(drop=True)
    return Checked(marked_as_dummies(tables), problems)


def _masked_names(study: IrritationStudy, visits: pd.DataFrame) -> pd.Series:
    """An article is told by its masked code or, without one, by its location.

    The location's final number is left off, since a move changes it; but not if one visit has two sites of a region.
    """
    masked, sites = texts(visits, "EXTRT"), texts(visits, "EXLOC")
    if (masked != "").any():
        return masked
    regions = sites.map(region).astype(object)
    when = [name for name in ("VISITNUM", "SVSTDTC", study.rules.elapsed, "phase", "ch_hr") if name in visits]
    places = visits[["SUBJID", *when]].assign(site=sites, region=regions).drop_duplicates()
    return sites if places.duplicated(["SUBJID", "region", *when]).any() else regions


def article_names(judgment: IrritationJudgment) -> Mapping[tuple[str, str], str]:
    """Where each article was first put or, if another of the subject's was ever there too, its masked code."""
    study = judgment.study
    visits = study.tables["visits"].loc[judgment.data.advisit.VISROW]
    visits = visits.assign(EXLOC=texts(visits, "EXLOC"))
    alone = visits.groupby(["SUBJID", "EXLOC"]).EXTRT.transform("nunique") == 1
    names = choose(alone & (visits.EXLOC != ""), visits.EXLOC, visits["_masked"])
    first = visits.assign(known_as=names).drop_duplicates(["SUBJID", "EXTRT"])
    articles = zip(first.SUBJID, first.EXTRT.map(study.arm_of), strict=True)
    return dict(zip(articles, first.known_as, strict=True))
