"""Dummy treatment codes for an irritation study, and names for its articles that do not tell their products."""

from collections import Counter
from collections.abc import Mapping

import pandas as pd

from beanalysis.core.formats import plain
from beanalysis.core.tidy import Checked, flag_rows, texts
from beanalysis.kinds.common.adam import choose
from beanalysis.kinds.common.checks import region
from beanalysis.kinds.common.dummies import dummy_codes, marked_as_dummies, shuffled
from beanalysis.kinds.irritation.spec import IrritationJudgment, IrritationStudy
from beanalysis.reading.masking import label, scrambled

# A row of these tables means nothing without its article.
_OF_AN_ARTICLE = ("opinions", "decisions")
# What an article's label is made from. Signed decisions quote such labels, so this list never changes.
_READINGS = "ELTMBS ELTMBL SVSTDTC ind_n1 ind_c1 ind_n2 ch_n1 ch_c1 itaSTDTC itaENDTC off_hr adh reinf mv dis dis_rs"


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
    labels = article_labels(study, visits.assign(EXTRT=names, _masked=names))
    for subject, own in names.groupby(visits.SUBJID).unique().items():
        in_order = sorted(own, key=lambda name: labels[subject, name])
        for name, code in zip(in_order, shuffled(study, codes, subject), strict=False):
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


def masked_codes(study: IrritationStudy, visits: pd.DataFrame) -> pd.Series:
    """Each row's code as a blinded reading masks it. It follows from the real code, so no review prints it."""
    if "_masked" in visits:
        return visits["_masked"]
    articles = list(zip(visits.SUBJID, visits.EXTRT, strict=True))
    masked = {article: label(study.spec.id, *article) for article in set(articles)}
    return pd.Series([masked[article] for article in articles], visits.index, dtype=object)


def article_labels(study: IrritationStudy, visits: pd.DataFrame) -> dict[tuple[str, str], str]:
    """By subject and EXTRT: a label that is made from the article's readings, and so is the same whatever its code."""
    cells = [texts(visits, name).map(plain) for name in _READINGS.split()]
    readings: dict[tuple[str, str, str], list[tuple[str, ...]]] = {}
    for subject, masked, code, *row in zip(
        visits.SUBJID, masked_codes(study, visits), visits.EXTRT, *cells, strict=True
    ):
        readings.setdefault((subject, masked, code), []).append(tuple(row))
    labels, seen = {}, Counter[str]()
    for (subject, _, code), rows in sorted(readings.items()):
        content = scrambled(study.spec.id, subject, sorted(rows))
        seen[content] += 1  # two of a subject's articles may have the same readings
        labels[subject, code] = f"patch-{scrambled(content, seen[content])[:8]}"
    return labels


def article_names(judgment: IrritationJudgment) -> Mapping[tuple[str, str], str]:
    """Where each article was first put or, if another of the subject's was ever there too, its label."""
    study = judgment.study
    labels = article_labels(study, study.tables["visits"])
    visits = study.tables["visits"].loc[judgment.data.advisit.VISROW]
    visits = visits.assign(EXLOC=texts(visits, "EXLOC"))
    alone = visits.groupby(["SUBJID", "EXLOC"]).EXTRT.transform("nunique") == 1
    first = visits.assign(place=choose(alone, visits.EXLOC)).drop_duplicates(["SUBJID", "EXTRT"])
    return {
        (subject, study.arm_of[code]): place or labels[subject, code]
        for subject, code, place in zip(first.SUBJID, first.EXTRT, first.place, strict=True)
    }
