"""The study's own facts, as its report gives them: protocol, dates, products, sites, dictionaries and signatories."""

from collections.abc import Sequence
from datetime import date

import pandas as pd

from beanalysis.core.exhibits import Bullets, Facts, Table, left
from beanalysis.core.formats import NONE, joined, number_of, series
from beanalysis.core.particulars import Product, Signatory
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import dates, texts
from beanalysis.core.wording import Wording
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.kind import AnyJudgment

WORDS = Wording("write-up")
# The dates on which a subject was seen or dosed. Those of events, history and medications may lie outside the study.
_SEEN = {"subjects": ("TRTSDT",), "visits": ("SVSTDTC", "itaSTDTC", "itaENDTC")}
_LINE = "\n\n" + "_" * 24


def days_seen(study: AnyStudy) -> tuple[date, date] | tuple[None, None]:
    """The first and the last day on which the data show a subject, if the visits have dates."""
    seen = [
        dates(texts(study.tables[table], column)) for table in _SEEN if table in study.tables for column in _SEEN[table]
    ]
    known = pd.concat(seen).dropna() if seen and study.has("visits", "SVSTDTC") else pd.Series()
    return (None, None) if known.empty else (known.min().date(), known.max().date())


def subject_dates(study: AnyStudy) -> tuple[str, str]:
    """Of the first subject's first visit and the last subject's last: the protocol's, or else the data's, or none."""
    first_seen, last_seen = days_seen(study)
    first = study.spec.protocol.first_subject or first_seen
    last = study.spec.protocol.last_subject or last_seen
    return first.isoformat() if first else "", last.isoformat() if last else ""


def product_name(study: AnyStudy, arm: str) -> str:
    spec = study.spec
    stated = {"test": spec.test_product, "reference": spec.reference_product}.get(arm, "")
    return stated or spec.products.get(arm, Product()).name


def _described(study: AnyStudy, arm: str) -> str:
    """Such as "Dapsone gel, made by Example Generics, lot 12, expiry 2027-03"."""
    product = study.spec.products.get(arm, Product())
    details = {"maker": product.maker, "lot": product.lot, "expiry": product.expiry}
    told = [WORDS.say(f"product.{name}", **details) for name, value in details.items() if value]
    return joined(product_name(study, arm), *told, by="; ")


def facts(judgment: AnyJudgment) -> Facts:
    """Each text has a condition `has.KEY`, since what the study file does not give is left out of the report."""
    study, spec = judgment.study, judgment.study.spec
    first, last = subject_dates(study)
    amendments = spec.protocol.amendments
    sites = set(texts(judgment.data.adsl, "SITEID")) - {""}
    given = {
        "sponsor": spec.sponsor,
        "protocol.title": spec.protocol.title.removesuffix("."),
        "protocol.number": spec.protocol.number,
        "objectives": " ".join(_as_sentence(objective) for objective in spec.protocol.objectives),
        "first_subject": first,
        "last_subject": last,
        "study_sites": number_of(len(sites), judgment.data.place) if sites else "",
        "dictionaries": series(f"{name} version {each}" for name, each in spec.dictionaries.items())
        if spec.dictionaries
        else "",
        "told.amendments": "" if amendments is None else _told_amendments(len(amendments)),
        **{f"described.{arm}": _described(study, arm) for arm in (*ACTIVE, "placebo")},
    }
    conditions = {f"has.{key}": bool(text) for key, text in given.items()}
    return given | conditions | {"several_objectives": len(spec.protocol.objectives) > 1}


def _as_sentence(text: str) -> str:
    text = " ".join(text.split())
    return text if text.endswith((".", "?", "!")) else f"{text}."


def _told_amendments(count: int) -> str:
    return (
        WORDS.say("amendments.some", amendments=number_of(count, "amendment"))
        if count
        else WORDS.say("amendments.none")
    )


def objectives(judgment: AnyJudgment) -> Bullets:
    return Bullets([_as_sentence(objective) for objective in judgment.study.spec.protocol.objectives])


def _of_given(key: str, headers: dict[str, str], rows: list[dict[str, str]], **blanks: str) -> list[Table]:
    """A table with the columns that have anything in them, if the study file gives any rows."""
    columns = [left(name, header) for name, header in headers.items() if any(row[name] for row in rows)]
    cells = [{name: " ".join(text.split()) or NONE for name, text in row.items()} for row in rows]
    return [WORDS.shell(key, columns, **blanks).fill(cells)] if columns else []


def amendments(judgment: AnyJudgment) -> list[Table]:
    given = judgment.study.spec.protocol.amendments or ()
    rows = [{"number": each.number, "date": str(each.date or ""), "summary": each.summary} for each in given]
    return _of_given("amendments", {"number": "Amendment", "date": "Date", "summary": "Change"}, rows)


def products(judgment: AnyJudgment) -> list[Table]:
    study = judgment.study
    rows = [
        product.model_dump() | {"arm": ARM_LABELS[arm], "name": product.name or product_name(study, arm)}
        for arm in study.arms
        if (product := study.spec.products.get(arm))
    ]
    headers = {"arm": "Role", "name": "Product", "maker": "Manufacturer", "lot": "Lot", "expiry": "Expiry"}
    return _of_given("products", headers, rows)


def sites(judgment: AnyJudgment) -> list[Table]:
    rows = [site.model_dump() | {"site": name} for name, site in judgment.study.spec.sites.items()]
    place = judgment.data.place
    headers = {"site": place.capitalize(), "name": "Name", "investigator": "Investigator", "location": "Location"}
    return _of_given("sites", headers, rows, place=place)


def signatures(judgment: AnyJudgment) -> Table:
    return signature_lines(judgment.study.spec.signatures)


def signature_lines(signatories: Sequence[Signatory]) -> Table:
    """The roles in the study file, or the usual three."""
    usual = [Signatory(role=role) for role in WORDS.say("signatures.roles").split("; ")]
    rows = [
        {
            "role": f"\n\n{each.role}",
            "name": f"\n\n{each.name}" if each.name else _LINE,
            "signature": _LINE,
            "date": _LINE[:16],
        }
        for each in signatories or usual
    ]
    columns = left("role", "Role"), left("name", "Name"), left("signature", "Signature"), left("date", "Date")
    return WORDS.shell("signatures", columns).fill(rows)
