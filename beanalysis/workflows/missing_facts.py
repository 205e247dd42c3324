"""The facts that a study's report would print, and that its study file does not give. Each is a line of Markdown."""

import re
from collections.abc import Iterator

from beanalysis.core.formats import series
from beanalysis.core.particulars import Product, Site
from beanalysis.core.study import AnyStudy
from beanalysis.core.tidy import texts
from beanalysis.kinds.common.arms import ACTIVE, ARM_LABELS
from beanalysis.kinds.common.particulars import product_name, subject_dates
from beanalysis.publishing.note import WORDS, code, escaped
from beanalysis.workflows.particulars import sites_in_data

# Tells a dictionary of drugs from one of events, by its name.
_OF_DRUGS = re.compile(r"(?i)drug|who.?dd|atc|rxnorm|medication")


def missing_facts(study: AnyStudy) -> Iterator[str]:
    spec, has_subjects = study.spec, "subjects" in study.layouts
    given: dict[str, object] = {
        "sponsor": spec.sponsor,
        "version": spec.version,
        "protocol.title": spec.protocol.title,
        "protocol.number": spec.protocol.number,
        "protocol.amendments": spec.protocol.amendments is not None,
        "protocol.objectives": spec.protocol.objectives,
    }
    if has_subjects:
        given["protocol.first_subject"], given["protocol.last_subject"] = subject_dates(study)
    yield from (_item(key, key) for key, value in given.items() if not value)
    yield from _of_products(study)
    if has_subjects:
        yield from _of_sites(study)
        yield from _of_dictionaries(study)
    if not spec.signatures:
        yield _item("signatures", "signatures")


def _item(what: str, *keys: str, **blanks: str) -> str:
    return WORDS.say("facts.item", what=WORDS.say(f"facts.{what}", **blanks), keys=", ".join(map(code, keys)))


def _of_products(study: AnyStudy) -> Iterator[str]:
    """A control counts only if the data have it."""
    used = {each for rows in study.tables.values() if "EXTRT" in rows for each in texts(rows, "EXTRT").unique()}
    for arm in (arm for arm, its_code in study.arms.items() if arm in ACTIVE or its_code in used):
        details = study.spec.products.get(arm, Product()).model_dump() | {"name": product_name(study, arm)}
        if lacking := [detail for detail, value in details.items() if not value]:
            keys = [f"products.{arm}.{detail}" for detail in lacking]
            yield _item("product", *keys, details=series(lacking), arm=ARM_LABELS[arm].lower())


def _of_sites(study: AnyStudy) -> Iterator[str]:
    present = sites_in_data(study)
    if unnamed := [site for site in present if not study.spec.sites.get(site, Site()).name]:
        yield _item("several_sites" if len(unnamed) > 1 else "site", "sites", sites=escaped(series(unnamed)))
    elif not study.spec.sites:
        yield _item("sites", "sites")


def _of_dictionaries(study: AnyStudy) -> Iterator[str]:
    of_drugs = [bool(_OF_DRUGS.search(name)) for name in study.spec.dictionaries]
    if _is_coded(study, "adverse_events", "AEDECOD") and all(of_drugs):
        yield _item("events_dictionary", "dictionaries.MedDRA")
    if _is_coded(study, "medications", "CMDECOD") and not any(of_drugs):
        yield _item("drugs_dictionary", "dictionaries")


def _is_coded(study: AnyStudy, table: str, column: str) -> bool:
    return study.has(table, column) and not study.tables[table].empty
