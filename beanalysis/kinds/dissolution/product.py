"""A product's studies taken together, for the waiver and for `overall`: which count, and whether they agree."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from beanalysis.core.cautions import Caution, Topic
from beanalysis.core.criteria import Outcome
from beanalysis.core.formats import series
from beanalysis.core.guidance import Guidance
from beanalysis.core.stored import StoredResults
from beanalysis.kinds.dissolution.rules import DissolutionRules
from beanalysis.kinds.dissolution.spec import WORDS

DIFFERENT_PRODUCTS = Topic(WORDS, "different_products", of="name", blind=True)
_LEADING_NUMBER = re.compile(r"\s*(\d*[.,]?\d+)")


def recommended_strength(guidance: Guidance) -> str:
    """The strength at which the guidance asks for studies in people; nothing if it names none."""
    rules = guidance.studies.get("dissolution")
    return rules.strength_name(rules.studied) if isinstance(rules, DissolutionRules) else guidance.strength


def _leading_number(strength: str) -> Decimal | None:
    found = _LEADING_NUMBER.match(strength)
    return Decimal(found[1].replace(",", ".")) if found else None


def at_other_strength(guidance: Guidance, results: StoredResults) -> bool:
    """Whether a study's strength begins with another number than the guidance's.

    Dissolution covers every strength, and a study that names none has the guidance's own words for it.
    """
    if results.study.kind == "dissolution" or results.study.strength == guidance.strength:
        return False
    own, recommended = _leading_number(results.study.strength), _leading_number(recommended_strength(guidance))
    return own is not None and recommended is not None and own != recommended


def recommended_verdicts(guidance: Guidance, studies: Iterable[StoredResults], kind: str) -> list[Outcome]:
    """The verdicts of the studies of one kind, without those at another strength."""
    verdicts = (each.verdict_on(kind) for each in studies if not at_other_strength(guidance, each))
    return [verdict for verdict in verdicts if verdict]


def different_products(test_products: Iterable[str]) -> Iterator[Caution]:
    """Names that differ in more than letter case and spaces. A study that names no product differs from none."""
    names = sorted({name for name in test_products if name.strip()})
    if len({"".join(name.casefold().split()) for name in names}) > 1:
        yield from DIFFERENT_PRODUCTS.raised(names, products=series(f"“{name}”" for name in names))
