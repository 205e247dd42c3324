"""Results into tables, figures and printed values. Nothing here decides."""

from beanalysis.tables import adhesion, clinical, dissolution, irritation, pk
from beanalysis.tables.common import COMMON, Catalog

_CATALOGS = {
    "clinical": clinical.CATALOG,
    "irritation": irritation.CATALOG,
    "pk": pk.CATALOG,
    "adhesion": adhesion.CATALOG,
    "dissolution": dissolution.CATALOG,
}


def catalog(kind: str) -> Catalog:
    own = _CATALOGS[kind]
    return Catalog(
        {**COMMON.exhibits, **own.exhibits},
        lambda analysis: {**COMMON.facts(analysis), **own.facts(analysis)},
        {**COMMON.listings, **own.listings},
    )
