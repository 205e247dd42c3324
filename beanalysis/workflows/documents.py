"""A study's documents: their title page, their content, and what it takes to render them."""

import re
from pathlib import Path

from beanalysis.core import resources
from beanalysis.core.dataset import Submission
from beanalysis.core.drawing import report_style
from beanalysis.core.exhibits import Cover, Figure, Shown, Table, by_key
from beanalysis.core.formats import joined, number_of
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import COMMON
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.particulars import subject_dates
from beanalysis.kinds.known import KINDS
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import workspace, write_files
from beanalysis.publishing.long_tables import within_bounds
from beanalysis.workflows import catalog
from beanalysis.workflows.chosen import as_chosen

SYNTHETIC = "SYNTHETIC DATA"
_INCLUDE = re.compile(r"\{\{< include (?:/reports/)?(\S+) >\}\}")
_HEADING = re.compile(r"(?m)^#+ (.*) \{#(s-[\w-]+)")
# In a heading: the marks around words that have a condition, and the words that stand otherwise.
_CONDITIONAL = re.compile(r"\[[^]]*\]\{unless.*?\}|\[|\]\{.*?\}")
_MARKS = {
    "draft": "DRAFT",
    "locked": "",
    "dry run": "DRY RUN: DUMMY CODES",
    "post hoc": "POST HOC",
    "blinded": "BLINDED",
}


def report_content(
    analysis: AnyAnalysis,
    submission: Submission,
    versions: dict[str, str],
    quick: bool = False,
    full_word: bool = False,
) -> Content:
    """Raises `InputError` if the writer's text or the guidance's checklist names something that is not there."""
    study, facts = analysis.study, catalog.report_facts(analysis)
    shown = build(catalog.report_exhibits(analysis, facts, submission, versions))
    shown = as_chosen(shown, study)
    if quick:
        shown = {key: _without_listed_figures(key, each) for key, each in shown.items()}
    content = Content(cover(study, quick=quick), facts, shown, study.texts, full_word=full_word)
    content.check_texts(further_targets=_keys_in_own_documents(study))
    return content


def _without_listed_figures(key: str, shown: Shown) -> Shown:
    """Each leaves its key behind, so that a link to it still leads somewhere."""
    exhibits = by_key(key, shown).values()
    return [Table(each.title, empty="") if isinstance(each, Figure) and each.listing else each for each in exhibits]


def build(builders: catalog.Builders) -> dict[str, Shown]:
    with report_style():
        return {key: within_bounds(builder()) for key, builder in builders.items()}


def _keys_in_own_documents(study: AnyStudy) -> list[str]:
    """Those of the team's own tables and figures, to which a writer may link."""
    written = b"\n".join(study.documents.values()).decode(errors="replace")
    return re.findall(r"""\bkey\s*=\s*["']([\w-]+)["']""", written)


def report_document(study: AnyStudy) -> str:
    """A team's own document, or the guidance's own, or the general one for its kind of study."""
    guidance, bundled = study.spec.guidance, [path.name for path in resources.REPORTS.iterdir()]
    names = [f"{guidance}-{study.kind}.qmd", f"{guidance}.qmd", f"{study.kind}.qmd"]
    own = [name for name in names if name in study.documents]
    return (own or [name for name in names if name in bundled])[0]


def source_of(study: AnyStudy) -> str:
    """The report's document, with the sections that it includes."""
    documents = {**resources.documents(resources.REPORTS), **study.documents}

    def with_includes(name: str, within: tuple[str, ...]) -> str:
        text = "" if name in within else documents.get(name, b"").decode(errors="replace")
        return _INCLUDE.sub(lambda included: with_includes(included[1], (*within, name)), text)

    return with_includes(report_document(study), ())


def sections_of(study: AnyStudy) -> dict[str, str]:
    """The title of each section that has a key. A condition may leave some of them out of the report."""
    return {key: _CONDITIONAL.sub("", title) for title, key in _HEADING.findall(source_of(study))}


def input_hashes(study: AnyStudy) -> dict[str, str]:
    return {each.file: each.sha256 for each in study.inputs}


def _status(study: AnyStudy, quick: bool) -> str:
    said = [COMMON.say(f"status.{study.status}")]
    if study.locks and not study.breaches and study.status != "dry run":
        day, earlier = study.locks[-1].date, len(study.locks) - 1
        key = "status.relocked" if earlier else "status.locked_on"
        said += [COMMON.say(key, date=day, earlier=number_of(earlier, "earlier lock")), *study.since_lock]
    if quick:
        said.append(COMMON.say("status.quick"))
    return joined(*said)


def cover(study: AnyStudy, subtitle: str = "Statistical report", quick: bool = False) -> Cover:
    spec, guidance, kind = study.spec, study.guidance, KINDS[study.kind]
    strength = "" if kind.all_strengths else spec.strength or guidance.strength
    first_subject, last_subject = subject_dates(study)
    title = spec.title or spec.protocol.title
    facts = {
        "Study": spec.id,
        "Protocol": joined(spec.protocol.number, "" if title == spec.protocol.title else spec.protocol.title, by=": "),
        "Sponsor": spec.sponsor,
        "Test product": spec.test_product,
        "Reference product": spec.reference_product,
        "Guidance": guidance.title,
        "First subject enrolled": first_subject,
        "Last subject completed": last_subject,
        "Version": joined(spec.version, spec.lock_date.isoformat(), by=", "),
        "Status": _status(study, quick),
        "Data": COMMON.say("status.synthetic") if spec.synthetic else "",
    }
    marks = SYNTHETIC if spec.synthetic else "", _MARKS[study.status], "ABRIDGED" if quick else ""
    return Cover(
        title=title or f"{joined(guidance.product, strength, by=', ')}: {kind.title.lower()}",
        subtitle=subtitle,
        facts=[(name, text) for name, text in facts.items() if text],
        running=f"Study {spec.id}: {subtitle.lower()}",
        mark=joined(*marks, by=" · "),
        style=study.house_style,
    )


def copy_documents(folder: Path) -> None:
    """`documents`: the Quarto documents, for a team that wants its own."""
    bundled = resources.documents(resources.REPORTS)
    with workspace(folder) as space:
        write_files(space.staging, {name: content for name, content in bundled.items() if name.endswith(".qmd")})
