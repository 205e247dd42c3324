"""Results into tables, figures and printed values. Nothing here decides."""

from collections.abc import Mapping
from functools import lru_cache

from beanalysis.analyses.results import Analysis
from beanalysis.tables import adhesion, clinical, dissolution, irritation, pk
from beanalysis.tables.checklist import checklist
from beanalysis.tables.common import COMMON, Catalog

_CATALOGS = {
    "clinical": clinical.CATALOG,
    "irritation": irritation.CATALOG,
    "pk": pk.CATALOG,
    "adhesion": adhesion.CATALOG,
    "dissolution": dissolution.CATALOG,
}


@lru_cache(maxsize=1)
def _facts(analysis: Analysis) -> Mapping[str, str | bool]:
    return {**COMMON.facts(analysis), **_CATALOGS[analysis.study.kind].facts(analysis)}


def catalog(kind: str) -> Catalog:
    own = _CATALOGS[kind]
    exhibits = {**COMMON.exhibits, **own.exhibits}
    return Catalog(exhibits | {"checklist": lambda analysis: checklist(analysis, _facts(analysis))}, _facts)
