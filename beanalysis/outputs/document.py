"""What a document is given to show."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from beanalysis import tables
from beanalysis.analyses.results import Analysis, Value
from beanalysis.errors import InputError
from beanalysis.guidances.model import KINDS
from beanalysis.inputs.prose import SECTIONS, Prose
from beanalysis.inputs.study import Study
from beanalysis.outputs import markdown, prose
from beanalysis.outputs.markdown import Cover
from beanalysis.tables import provenance
from beanalysis.tables.format import OUTCOMES, beside, number_of, p_value, significant
from beanalysis.tables.model import Bullets, Exhibit

SYNTHETIC = "SYNTHETIC DATA"
Shown = Exhibit | Sequence[Exhibit]
_STATUS = {
    "draft": ("DRAFT", "Draft. The files behind this report have not been locked against change."),
    "locked": ("", ""),
    "dry run": ("DRY RUN: DUMMY CODES", "Dry run. The treatment codes are dummies, so no result here is the study's."),
    "post hoc": ("POST HOC", "Post hoc. This analysis was not planned, and does not replace the report."),
    "blinded": ("BLINDED", ""),
}
# Sections that are chapters; the others lie within the design.
_CHAPTERS = ("introduction", "discussion")


@dataclass(frozen=True)
class Content:
    cover: Cover
    facts: Mapping[str, str | bool]
    builders: Mapping[str, Callable[[], Shown]]
    texts: Mapping[str, Prose] = field(default_factory=dict)
    _built: dict[str, Sequence[Exhibit]] = field(default_factory=dict)

    @property
    def keys(self) -> list[str]:
        return [*self.builders, *(f"text.{section}" for section in SECTIONS)]

    def exhibits(self, key: str) -> Mapping[str, Exhibit]:
        """By the keys that link to them."""
        if key not in self._built:
            self._built[key] = [shown] if isinstance(shown := self.builders[key](), Exhibit) else shown
        return {key if n == 1 else f"{key}-{n}": exhibit for n, exhibit in enumerate(self._built[key], 1)}

    @property
    def targets(self) -> dict[str, str]:
        """The title of each table and figure, by its key."""
        found = {name: e for key in self.builders for name, e in self.exhibits(key).items()}
        titles = {name: exhibit.title for name, exhibit in found.items() if not isinstance(exhibit, Bullets)}
        for section, text in self.texts.items():
            count = sum(bool(block.rows) for block in text.blocks)
            titles |= {prose.table_key(section, n + 1): f"A table in {text.file}" for n in range(count)}
        return titles

    def check_texts(self) -> None:
        linked = any(run.link or run.key for text in self.texts.values() for b in text.blocks for run in b.every_run)
        targets = self.targets if linked else {}
        if problems := [p for text in self.texts.values() for p in prose.unknown_keys(text, self.facts, targets)]:
            raise InputError(*problems)

    def begin(self) -> str:
        return markdown.cover(self.cover, {name: fact for name, fact in self.facts.items() if isinstance(fact, bool)})

    def values(self) -> dict[str, str]:
        return {key: markdown.inline(fact) for key, fact in self.facts.items() if isinstance(fact, str)}

    def show(self, key: str) -> str:
        if key in self.builders:
            return "\n".join(markdown.exhibit(name, exhibit) for name, exhibit in self.exhibits(key).items())
        section = key.removeprefix("text.")
        depth = 1 if section in _CHAPTERS else 2
        return prose.to_markdown(section, self.texts[section], self.facts, depth) if section in self.texts else ""


def made(exhibits: Mapping[str, Shown]) -> dict[str, Callable[[], Shown]]:
    return {key: partial(exhibits.__getitem__, key) for key in exhibits}


def report_content(analysis: Analysis, versions: Mapping[str, str], quick: bool = False) -> Content:
    study, catalog = analysis.study, tables.catalog(analysis.study.kind)
    facts: dict[str, str | bool] = {key: _in_words(analysis, key, value) for key, value in analysis.values.items()}
    facts |= catalog.facts(analysis)
    builders: dict[str, Callable[[], Shown]] = {
        key: partial(build, analysis) for key, build in catalog.exhibits.items()
    }
    builders["versions"] = partial(provenance.versions, versions)
    content = Content(cover(study, quick=quick), facts, builders, study.texts)
    content.check_texts()
    return content


def _in_words(analysis: Analysis, key: str, value: Value) -> str:
    """As the criteria's table prints it, where it does."""
    if isinstance(value, list):
        return ", ".join(value) or "none"
    if isinstance(value, str):
        return OUTCOMES.get(value, value).lower()
    if not isinstance(value, float):
        return "not available" if value is None else str(value)
    stem, _, part = key.rpartition(".")
    if stem.endswith(".p"):
        return p_value(value, analysis.study.rules.alpha)
    if part in ("estimate", "ratio", "lower", "upper") or key.startswith("f2."):
        for c in (c for c in analysis.criteria if c.scale != "p" and any(map(math.isclose, c.interval, [value] * 3))):
            return beside(value, () if c.scale == "percent" else c.limits, c.digits)
    return significant(value)


def _status(study: Study, quick: bool) -> str:
    said = [_STATUS[study.status][1]]
    if study.locks and not study.breaches and study.status != "dry run":
        earlier = len(study.locks) - 1
        history = f", after {number_of(earlier, 'earlier lock')}" * bool(earlier)
        said += [f"Locked on {study.locks[-1].date}{history}.", *study.since_lock]
    return " ".join(filter(None, [*said, "A quick render, without the long listings or the datasets." * quick]))


def cover(study: Study, subtitle: str = "Statistical report", quick: bool = False) -> Cover:
    spec, guidance = study.spec, study.guidance
    strength = "" if study.kind == "dissolution" else spec.strength or guidance.strength
    facts = {
        "Study": spec.id,
        "Sponsor": spec.sponsor,
        "Test product": spec.test_product,
        "Reference product": spec.reference_product,
        "Guidance": guidance.title,
        "Date": spec.lock_date.isoformat(),
        "Status": _status(study, quick),
        "Data": "Synthetic. This report describes no real subject." if spec.synthetic else "",
    }
    return Cover(
        spec.title or f"{', '.join(filter(None, [guidance.product, strength]))}: {KINDS[study.kind].lower()}",
        subtitle,
        [(name, text) for name, text in facts.items() if text],
        f"Study {spec.id}: {subtitle.lower()}",
        " · ".join(filter(None, [SYNTHETIC * spec.synthetic, _STATUS[study.status][0], "ABRIDGED" * quick])),
    )
