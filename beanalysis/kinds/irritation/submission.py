"""The guidance's summary and visit datasets, without and with the scores that are carried forward (LOCF)."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.core.tidy import dates, numbers, texts
from beanalysis.core.variables import Variable
from beanalysis.kinds.common.adam import as_text, choose, equals, flagged, iso_dates, looked_up, yes_no, yes_or_null
from beanalysis.kinds.common.arms import treatment_codes
from beanalysis.kinds.common.layouts import variables_beside
from beanalysis.kinds.common.submission import make_dataset, part_of
from beanalysis.kinds.irritation.derive.populations import for_articles, of_target
from beanalysis.kinds.irritation.derive.visits import article_ids
from beanalysis.kinds.irritation.layouts import CHALLENGE_SITE, SCORE_COLUMNS, summary_columns, visit_columns
from beanalysis.kinds.irritation.selection import first_of
from beanalysis.kinds.irritation.spec import (
    DISCONTINUED,
    INDUCTION,
    OWN_REASONS,
    PHASES,
    IrritationJudgment,
    IrritationStudy,
    removals_recorded,
)

_ANSWERS = pd.Series({1.0: "Y", 0.0: "N"})
_PHASE_CODES = pd.Series({phase: code for code, phase in PHASES.items()})


def submit(judgment: IrritationJudgment) -> Iterator[Dataset]:
    study, articles = judgment.study, _articles(judgment)
    observed, order = _of_known_articles(study, articles, _summary(judgment, articles)), summary_columns(study.rules)
    summary = make_dataset(study, "summary", "One row per subject and article, no LOCF", observed, order)
    yield summary
    carried = observed.assign(meanirr=articles.MEANIRR, n_locf=articles.NCARRIED)
    yield make_dataset(study, "sumlocf", "One row per subject and article, LOCF", carried, order)

    observed, order = _visits(judgment, articles), visit_columns(study.rules, study.rules.adhesion_columns.values())
    as_supplied = {"exc_rs": _without_own_reasons(study)}
    yield make_dataset(study, "visits", "One row per article and visit, no LOCF", observed, order, as_supplied)
    carried, flags = _visits_with_locf(judgment, articles, observed), variables_beside(__file__, "flags.yml")
    yield make_dataset(study, "vislocf", "One row per article and visit, LOCF", carried, [*order, "DTYPE"], flags)

    yield part_of(summary, "demog", "Demographics", "SITEID AGE AGEU SEX RACE ETHNIC")
    yield part_of(summary, "disp", "Exposure and discontinuation", "EXTRT EXDURind EXDURch mv mv_n mv_inf dis dis_rs")


def _without_own_reasons(study: IrritationStudy) -> Variable:
    variable = study.variables["exc_rs"]
    codes = {code: label for code, label in variable.codes.items() if code not in OWN_REASONS}
    return variable.model_copy(update={"codes": codes})


def _articles(judgment: IrritationJudgment) -> pd.DataFrame:
    """ADART by ARTID, with the guidance's columns that both of its tables have.

    The guidance's columns tell only of the moves that are recorded. Those that are inferred have mv_inf.
    """
    data = judgment.data
    articles = data.adart.set_index(data.adart.ARTID.rename(None))
    potential = first_of(data.adirrsum[data.adirrsum.PARAMCD == "POTSENS"], "AVAL", articles.index)
    recorded_moves = articles.NMOVES - articles.NINFER
    return articles.assign(
        EXTRT=treatment_codes(judgment.study, articles.TRTA),
        mv_n=recorded_moves.where(recorded_moves > 0),
        mv_inf=articles.NINFER.where(articles.NINFER > 0),
        potsens=looked_up(potential, _ANSWERS),
    )


def _supplied_subjects(study: IrritationStudy, articles: pd.DataFrame) -> pd.DataFrame:
    """For each article, its own row of the subjects table or else its subject's last, whose EXLOC is not its own."""
    subjects = study.tables["subjects"]
    places = pd.DataFrame({"SUBJID": subjects.SUBJID, "ARTID": article_ids(subjects, articles), "row": subjects.index})
    own = first_of(places[places.ARTID > 0], "row", articles.index)
    last = articles.SUBJID.map(places.groupby("SUBJID").row.last())
    rows = subjects.loc[own.fillna(last).astype(int)].set_axis(articles.index)
    return rows.assign(EXLOC=choose(own.notna(), texts(rows, "EXLOC")))


def _summary(judgment: IrritationJudgment, articles: pd.DataFrame) -> pd.DataFrame:
    study, populations, adae = judgment.study, judgment.data.populations, judgment.safety.adae
    irritation, sensitization = of_target(populations, "ppirr"), of_target(populations, "ppsen")
    rows = _supplied_subjects(study, articles)
    rows = rows.assign(
        AGEU=articles.AGEU,
        EXTRT=articles.EXTRT,
        EXLOC=choose(articles.LOCATION != "", articles.LOCATION, rows.EXLOC),
        EXDURind=articles.INDDURD,
        EXDURch=(articles.CHALHR / 24).where(articles.CHALFL == "Y", 0.0),
        ppirr=articles.PPIRRFL,
        ppirr_rs=for_articles(articles, [arm.first_code for arm in irritation]),
        irr_all=for_articles(articles, [arm.all_codes for arm in irritation]),
        ppsen=articles.PPSENFL,
        ppsen_rs=for_articles(articles, [arm.first_code for arm in sensitization]),
        sen_all=for_articles(articles, [arm.all_codes for arm in sensitization]),
        mv=choose(articles.mv_n.notna(), "Y", choose(articles.mv_inf.isna(), "N")),
        mv_n=articles.mv_n,
        potsens=articles.potsens,
        meanirr=articles.MEANOBS,
    )
    if articles.mv_inf.notna().any():
        rows = rows.assign(mv_inf=articles.mv_inf)
    if study.rules.adhesion_coprimary:
        rows = rows.assign(ppadh=articles.PPADHFL, ppadh_rs=choose(articles.PPADHFL == "N", "NS"))
    if removals_recorded(study):
        rows = rows.assign(dis=yes_no(articles.DISFL == "Y"), dis_rs=articles.DISREAS)
    if adae is not None:
        at_site = articles[["SUBJID", "TRTA", "ARTID"]].merge(adae[["SUBJID", "TRTA"]])
        rows["AErpt"] = yes_no(articles.ARTID.isin(at_site.ARTID))
    return rows


def _of_known_articles(study: IrritationStudy, articles: pd.DataFrame, summary: pd.DataFrame) -> pd.DataFrame:
    """Without the articles that no row of the input names. A subject who has none keeps one row, which names none."""
    known = (articles.WORNFL == "Y") | articles.index.isin(article_ids(study.tables["subjects"], articles))
    stands_for_subject = ~articles.SUBJID.isin(articles.SUBJID[known]) & ~articles.SUBJID.duplicated()
    of_an_article = {name: choose(known, summary[name]) for name in ("EXTRT", "mv", "dis") if name in summary}
    return summary.assign(**of_an_article)[known | stands_for_subject]


def _visits(judgment: IrritationJudgment, articles: pd.DataFrame) -> pd.DataFrame:
    """The supplied visits, row for row like ADVISIT, with what was derived for them."""
    study, visits = judgment.study, judgment.data.advisit
    rows = study.tables["visits"].loc[visits.VISROW].reset_index(drop=True)
    today, induction = iso_dates(visits.ADT), equals(visits.APHASE, INDUCTION)
    scored, applied = texts(rows, "scr_date"), dates(texts(rows, "itaSTDTC"))
    days_until_scored = (visits.ADT - dates(texts(rows, "SVSTDTC"))).dt.days.fillna(0)
    added = {
        "potsens": looked_up(visits.ARTID, articles.potsens),
        "mv_n": visits.ARTID.map(articles.mv_n),
        "phase": looked_up(visits.APHASE, _PHASE_CODES),
        "itaDUR": visits.WORNHR,
        "score": visits.SCORE,
        "scr_date": choose(scored != "", scored, choose(visits.READFL == "Y", today)),
        "day_wk": choose(applied.notna(), applied.dt.day_name(), texts(rows, "day_wk")),
        study.rules.elapsed: numbers(rows, study.rules.elapsed).fillna(visits.ADY - days_until_scored),
        **_dates_of_events(judgment, rows),
    }
    if articles.mv_inf.notna().any():
        added["mv_inf"] = visits.ARTID.map(articles.mv_inf)
    if not induction.all():
        added["ch_hr"] = numbers(rows, "ch_hr").fillna(visits.NOMTIME.mask(induction))
    for day, name in study.rules.adhesion_columns.items():
        added[name] = visits.ADHSCORE.where(induction & (visits.NOMTIME == day))
    if judgment.safety.adae is not None:
        reported = texts(rows, "AErpt")
        added["AErpt"] = choose(reported != "", reported, _events_begun(visits, today, judgment.safety.adae))
    return rows.assign(**added)


def _dates_of_events(judgment: IrritationJudgment, rows: pd.DataFrame) -> dict[str, pd.Series]:
    """Each article's dates, on all its rows. One dis_dt cannot stand for a discontinuation in each of two phases.

    An event whose day is inferred gets no date here.
    """
    data = judgment.data
    first_day = data.adsl.set_index("SUBJID").TRTSDT.reindex(data.admove.SUBJID).set_axis(data.admove.index)
    events = data.admove.assign(date=iso_dates(first_day + pd.to_timedelta(data.admove.ADY - 1, "D")))
    as_recorded = events[events.ADY == events.RECDY]
    chosen = {f"mv_dt{number}": as_recorded[as_recorded.MOVESEQ == number] for number in (1, 2, 3)}
    chosen["dis_dt"] = events[events.ACTION == DISCONTINUED].drop_duplicates("ARTID", keep=False)
    columns = {}
    for name, own in chosen.items():
        derived = looked_up(data.advisit.ARTID, own.set_index("ARTID").date)
        columns[name] = choose(data.advisit.ARTID.isin(own.ARTID), derived, texts(rows, name))
    return columns


def _events_begun(visits: pd.DataFrame, today: pd.Series, adae: pd.DataFrame) -> pd.Series:
    """Y on an article's first visit on or after the onset of a systemic event, or of one at its site; N on any other.

    It is empty where the visits have no dates.
    """
    spans = visits[["SUBJID", "TRTA"]].assign(today=today, previous=today.groupby(visits.ARTID).shift(fill_value=""))
    events = pd.DataFrame({"SUBJID": adae.SUBJID, "site": adae.TRTA, "onset": as_text(adae.AESTDTC)})
    pairs = spans.reset_index(names="visit").merge(events, on="SUBJID")
    relevant = (pairs.site == "") | (pairs.TRTA == pairs.site)
    begun = pairs.visit[relevant & (pairs.previous < pairs.onset) & (pairs.onset <= pairs.today)]
    return choose(today != "", yes_no(visits.index.to_series().isin(begun)))


def _visits_with_locf(judgment: IrritationJudgment, articles: pd.DataFrame, visits: pd.DataFrame) -> pd.DataFrame:
    """Each article's observed rows and then its carried rows, with the flags of flags.yml."""
    advisit = judgment.data.advisit
    analyzed = (advisit.APHASE == INDUCTION) & (advisit.UNUSEDCD == "")
    observed = visits.assign(exc_rs=advisit.UNUSEDCD, ANL01FL=yes_or_null(analyzed), _article=advisit.ARTID)
    rows = pd.concat([observed, _carried_rows(judgment)]).sort_values("_article", kind="stable", ignore_index=True)
    return rows.assign(
        PPROTPFL=yes_or_null(rows["_article"].isin(flagged(articles, "PPIRRFL").ARTID)),
        ASEQ=rows.groupby("SUBJID").cumcount() + 1,
    )


def _carried_rows(judgment: IrritationJudgment) -> pd.DataFrame:
    """The guidance calls every carried score LOCF, the highest score of induction too."""
    study, adirr = judgment.study, judgment.data.adirr
    carried = adirr[~equals(adirr.DTYPE, "") & equals(adirr.PARAMCD, "COMBINED")]
    source = study.tables["visits"].loc[carried.VISROW].set_axis(carried.index)
    induction = carried.APHASE == INDUCTION
    columns = {
        "_article": carried.ARTID,
        "SUBJID": source.SUBJID,
        "EXTRT": source.EXTRT,
        "EXLOC": texts(source, "EXLOC"),
        "phase": looked_up(carried.APHASE, _PHASE_CODES),
        study.rules.elapsed: carried.AVISITN,
        "score": carried.AVAL,
        "DTYPE": "LOCF",
        "ANL01FL": yes_or_null(induction),
    }
    for site, of_site in ((1, induction), (CHALLENGE_SITE, ~induction)):
        number, letters = SCORE_COLUMNS[site]
        columns[number] = numbers(source, number).where(of_site)
        columns[letters] = choose(of_site, texts(source, letters))
    if not induction.all():
        columns["ch_hr"] = carried.ATPTN
    return pd.DataFrame(columns)
