"""The study file's facts about products, sites, dates and signatures, held against the study."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date

from beanalysis.core.errors import Problem, nearest
from beanalysis.core.formats import abridged
from beanalysis.core.particulars import Product
from beanalysis.core.study import AnyStudy
from beanalysis.core.studyfile import StudyFile
from beanalysis.core.yamlfile import Document, Location
from beanalysis.kinds.common.particulars import days_seen

# A gel's guidance says placebo where a patch's says vehicle.
_SAME_ARM = {"vehicle": "placebo", "placebo": "vehicle", "rld": "reference"}
# No study is locked so long after it began.
_MOST_YEARS = 80


def with_unnamed_signatories(document: Document) -> dict[str, object]:
    """The file's entries. A key with no value is otherwise left out, but a role with no name is still to sign."""

    def restored(entry: object, location: Location) -> object:
        if isinstance(entry, list):
            return [restored(each, (*location, place)) for place, each in enumerate(entry)]
        if isinstance(entry, dict):
            return {each[-1]: entry.get(each[-1], "") for each in document.lines if each[:-1] == location}
        return entry

    if "signatures" not in document.data:
        return document.data
    return document.data | {"signatures": restored(document.data["signatures"], ("signatures",))}


def with_product_names(spec: StudyFile) -> StudyFile:
    """The names under `products` serve where `test_product` and `reference_product` are not given."""
    test, reference = (spec.products.get(arm, Product()).name for arm in ("test", "reference"))
    names = {"test_product": spec.test_product or test, "reference_product": spec.reference_product or reference}
    return spec.model_copy(update=names)


def faulty_products(spec: StudyFile, arms: dict[str, str], document: Document) -> Iterator[Problem]:
    meant = _SAME_ARM | {code.casefold(): arm for arm, code in arms.items()}
    for given in spec.products:
        if given not in arms:
            remedy = f"{nearest(meant.get(given, given), arms)}The arms are {', '.join(arms)}."
            yield document.problem(["products", given], "the study has no such arm", remedy, given)


def sites_in_data(study: AnyStudy) -> list[str]:
    """None if the data do not say where their subjects were."""
    if not study.has("subjects", "SITEID"):
        return []
    return sorted(set(study.tables["subjects"].SITEID) - {""})


def unknown_sites(study: AnyStudy) -> Iterator[Problem]:
    """A site may have enrolled nobody, so these are warnings."""
    present = sites_in_data(study)
    for site in study.spec.sites:
        if present and site not in present:
            remedy = f"{_spelled_otherwise(site, present)}Write it as SITEID is in the data: {abridged(present)}."
            yield replace(study.problem(("sites", site), "no subject is of this site", remedy, site), warning=True)


def _spelled_otherwise(site: str, present: Collection[str]) -> str:
    """A hint, if the data have the site with other leading zeros or in another letter case."""
    alike = [each for each in present if each.lstrip("0").casefold() == site.lstrip("0").casefold()]
    return f"Did you mean '{alike[0]}'? " if alike else ""


def doubtful_dates(study: AnyStudy) -> Iterator[Problem]:
    """A screening visit may precede the first enrollment, so these are warnings."""
    first_seen, last_seen = days_seen(study)
    if not (first_seen and last_seen):
        return
    protocol, doubts = study.spec.protocol, {}
    if protocol.first_subject and first_seen < protocol.first_subject:
        doubts["first_subject"] = f"the data have a subject before this day, on {first_seen}"
    if protocol.last_subject and last_seen > protocol.last_subject:
        doubts["last_subject"] = f"the data have a subject after this day, on {last_seen}"
    for key, message in doubts.items():
        remedy, given = "Check the date, or leave it out to take the data's.", str(getattr(protocol, key))
        yield replace(study.problem(("protocol", key), message, remedy, given), warning=True)
    yield from _doubtful_lock_date(study, first_seen, last_seen)


def _doubtful_lock_date(study: AnyStudy, first_seen: date, last_seen: date) -> Iterator[Problem]:
    """A study file that was begun for the plan may still have the date of that time."""
    lock_date = study.spec.lock_date
    if last_seen > lock_date:
        message = f"the data have a subject after this day, on {last_seen}"
    elif lock_date.year - first_seen.year > _MOST_YEARS:
        message = f"the data have a subject on {first_seen}, as a year of two digits reads if this day is too early"
    else:
        return
    remedy = "Give the day on which the database was locked, or correct the date in the data."
    yield replace(study.problem(("lock_date",), message, remedy, str(lock_date)), warning=True)
