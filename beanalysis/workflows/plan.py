"""`plan`: the statistical analysis plan. Its methods and its shells are taken from the study's report."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from importlib import metadata
from pathlib import Path

from beanalysis.core.drawing import report_style
from beanalysis.core.errors import InputError, Problem
from beanalysis.core.exhibits import Bullets, Cover, Facts, Figure, Shown, Table, by_key
from beanalysis.core.formats import joined, number_of
from beanalysis.core.stored import PLAN_LOCK, PlanLock, SampleSize
from beanalysis.core.study import AnyStudy
from beanalysis.kinds import pipeline
from beanalysis.kinds.common import plan_changes
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.tables import provenance
from beanalysis.planning import tables
from beanalysis.planning.design import WORDS
from beanalysis.planning.shells import list_of_figures, shell_of, specimen_of
from beanalysis.planning.sizing import Sizing
from beanalysis.publishing.content import Content
from beanalysis.publishing.folder import check_free
from beanalysis.publishing.printing import Say, start_printing
from beanalysis.reading.house_style import with_house_style
from beanalysis.reading.plan_lock import holds_a_plan, record_paths
from beanalysis.reading.prose import read_texts_beside
from beanalysis.reading.writing import with_writing
from beanalysis.workflows import catalog
from beanalysis.workflows.chosen import as_chosen
from beanalysis.workflows.documents import SYNTHETIC, build, cover, input_hashes
from beanalysis.workflows.package import job_for
from beanalysis.workflows.power import sizing_of
from beanalysis.workflows.report_source import methods_chapter, other_chapters, shown_in
from beanalysis.workflows.settings import settings

NAME = "sap"
# sap.qmd includes this file, which is made of the report's chapter of design and methods.
_METHODS_FILE = "_sections/_methods-of-the-report.qmd"
# The exhibits that no data bear on, and that the plan therefore prints as the report will.
_OF_THE_DESIGN = ("objectives", "signatures", "amendments", "products", "study_sites", "endpoints", "scales")
# How the keys begin that a writer may quote in the plan. Any other value would be the specimen's.
_QUOTABLE = (
    *("id", "guidance", "product", "strength", "test_product", "reference_product", "sponsor", "protocol."),
    *("item.", "limits", "rule.", "plan.", "plan_date", "planned."),
)
# The plan's groups of shells, by the series in which the report numbers their tables.
_GROUPS = {
    "none": "conclusion_shells",
    "14.1": "subject_shells",
    "14.2": "result_shells",
    "14.3": "safety_shells",
    "16.1.9": "appendix_shells",
    "16.2": "listing_shells",
}
# These tables of the report document its files and methods. They give no result, and so have no shell.
_NO_SHELLS = (
    *("checklist", "plan", "derivations", "inputs", "locks", "versions"),
    *("datasets", "variables", "transliterations"),
)
# A report tells of these only if its study met with them. The plan has to provide for all.
_PROVIDED_FOR = ("supplied.decisions", "supplied.randomization", "adhesion.several_patches")


def write_plan(path: Path, out: Path, say: Say, overwrite: bool = False) -> None:
    check_free(out, overwrite, NAME)
    study = planned_study(path)
    sizing = sizing_of(study, say)
    methods = methods_chapter(study)
    job = replace(job_for(study, NAME), made_documents={_METHODS_FILE: methods.encode()})
    with start_printing(job, out, say, overwrite) as printing:
        printing.doubts += _doubts(study, methods, sizing)
        specimen = specimen_of(study)
        printing.supply(plan_content(specimen, sizing))
        record = plan_lock(specimen.study, sizing).model_dump_json(indent=1)
        printing.finish({PLAN_LOCK: f"{record}\n".encode()}, input_hashes(study))


def _doubts(study: AnyStudy, methods: str, sizing: Sizing) -> Iterator[str]:
    if sizing.planned.power < 0.5:
        yield f"the study is more likely to fail than to pass: its power is {tables.percent(sizing.planned.power)}%."
    if "|will " not in methods:
        yield f"the methods in {study.spec.documents} have no future tense. Write their verbs as [was|will be]{{}}."
    if any(holds_a_plan(path) for path in record_paths(study.path)):
        yield (
            "the record of an earlier plan lies beside the study file. Replace it only with that of a signed "
            "amendment, since the report would no longer list what changed from the earlier plan."
        )


def planned_study(path: Path) -> AnyStudy:
    """With its house style and its own documents, and with the writer's texts for the plan."""
    problems: list[Problem] = []
    study = with_house_style(with_writing(settings(path, planning=True), problems, prose=False), problems)
    if problems:
        raise InputError(*problems)
    texts, inputs = read_texts_beside(study, NAME, "the analysis plan", without=("discussion",))
    return replace(study, texts=texts, inputs=(*study.inputs, *inputs))


def _as_planned(key: str, shown: Mapping[str, Shown], specimen: AnyAnalysis) -> Iterator[tuple[str, Table | Figure]]:
    """A shell of each table that a key of the report shows, and each of its figures. Its sentences are left out."""
    for name, exhibit in by_key(key, shown.get(key, [])).items():
        if isinstance(exhibit, Figure):
            yield name, exhibit
        elif isinstance(exhibit, Table) and exhibit.columns:
            yield name, shell_of(key, exhibit, specimen)


def planned_exhibits(specimen: AnyAnalysis, shown: Mapping[str, Shown]) -> dict[str, dict[str, Table | Figure]]:
    """By group, and then by the report's key and in its order."""
    groups: dict[str, dict[str, Table | Figure]] = {group: {} for group in _GROUPS.values()}
    for key, series in shown_in(other_chapters(specimen.study)):
        if key not in (*_NO_SHELLS, *_OF_THE_DESIGN):
            groups[_GROUPS.get(series, _GROUPS["14.2"])].update(_as_planned(key, shown, specimen))
    return groups


def _tables(exhibits: Iterable[Table | Figure]) -> list[Table]:
    return [each for each in exhibits if isinstance(each, Table)]


def report_exhibits(specimen: AnyAnalysis, facts: Facts) -> dict[str, Shown]:
    builders = catalog.report_exhibits(specimen, facts, pipeline.submit(specimen), {})
    return as_chosen(build(builders), specimen.study)


def plan_content(specimen: AnyAnalysis, sizing: Sizing) -> Content:
    study, facts = specimen.study, catalog.report_facts(specimen)
    of_report = report_exhibits(specimen, facts)
    groups = planned_exhibits(specimen, of_report)
    figures = [each for group in groups.values() for each in group.values() if isinstance(each, Figure)]
    of_methods = [key for key, _ in shown_in(methods_chapter(study)) if key in of_report]
    with report_style():
        curve = tables.curve(sizing)
    shown: dict[str, Shown] = {
        **{key: _tables(dict(_as_planned(key, of_report, specimen)).values()) for key in of_methods},
        **{key: of_report[key] for key in _OF_THE_DESIGN if key in of_report},
        **{name: _tables(group.values()) for name, group in groups.items()},
        "assumptions": plan_changes.assumptions_table(sizing.design.stated),
        "power": tables.powers(sizing.planned),
        "power_curve": curve,
        "reservations": Bullets(list(tables.reservations(sizing)), fixed=True),
        "plan": provenance.choices(study, "Planned"),
        "figures": list_of_figures(figures),
    }
    content = Content(_cover(study), _facts(study, facts, sizing), shown, study.texts)
    quotable = {key: fact for key, fact in content.facts.items() if key.startswith(_QUOTABLE)}
    replace(content, facts=quotable).check_texts()
    return content


def _facts(study: AnyStudy, facts: Facts, sizing: Sizing) -> Facts:
    """The `facts` of the specimen's report, and those of the plan."""
    provided_for = [key for key in facts if key.startswith("used.") or key in _PROVIDED_FOR]
    return {
        **facts,
        **dict.fromkeys(provided_for, True),
        "used.terminal_points": facts.get("used.terminal_points", False),
        "used.size_weights": facts.get("has.site_term", False),
        "has.doses": "sdtm" in study.given,
        "planned": True,
        "has.plan_date": study.spec.plan_date is not None,
        "plan_date": str(study.spec.plan_date or ""),
        "planned.n": str(sizing.planned.n),
        "planned.power": tables.percent(sizing.planned.power),
        "told.amendments": _told_amendments(study),
        "told.size": tables.told_size(sizing),
        "told.power_method": tables.method(sizing),
        "version": metadata.version("beanalysis"),
        **{f"kind.{name}": study.kind == name for name in ("clinical", "irritation", "pk", "adhesion")},
    }


def _told_amendments(study: AnyStudy) -> str:
    amendments = study.spec.protocol.amendments
    if amendments is None:
        return ""
    return WORDS.say(
        f"amendments.{'some' if amendments else 'none'}", amendments=number_of(len(amendments), "amendment")
    )


def _cover(study: AnyStudy) -> Cover:
    """A plan without a date is a draft."""
    spec, page = study.spec, cover(replace(study, tables={}), WORDS.say("subtitle"))
    facts = dict(page.facts) | {
        "First subject enrolled": "",
        "Last subject completed": "",
        "Version": joined(spec.version, str(spec.plan_date or ""), by=", "),
        "Status": "" if spec.plan_date else WORDS.say("status.undated"),
        "Data": WORDS.say("status.synthetic") if spec.synthetic else "",
    }
    mark = joined(SYNTHETIC if spec.synthetic else "", "" if spec.plan_date else "DRAFT", by=" · ")
    return replace(page, facts=[(name, text) for name, text in facts.items() if text], mark=mark)


def plan_lock(specimen: AnyStudy, sizing: Sizing) -> PlanLock:
    size = SampleSize(
        n=sizing.planned.n,
        power=tables.percent(sizing.planned.power),
        assumptions=dict(sizing.design.stated),
        reservations=joined(*sizing.design.left_out),
    )
    spec, planned = specimen.spec, plan_changes.settings_of(specimen)
    return PlanLock(id=spec.id, kind=specimen.kind, date=spec.plan_date, sample_size=size, settings=planned)
