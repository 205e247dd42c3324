"""The content of the analysis data reviewer's guide, reports/adrg.qmd."""

import platform
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from beanalysis.core.adam import AdamDataset
from beanalysis.core.characters import printable
from beanalysis.core.exhibits import Bullets, Column, Exhibit, Facts, Passage, Shown, Table, left
from beanalysis.core.filing import Finding
from beanalysis.core.formats import NONE, joined, plain, series
from beanalysis.core.prose import SECTIONS, Prose
from beanalysis.core.study import AnyStudy
from beanalysis.core.wording import sentences
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.kinds.common.plan_changes import changes
from beanalysis.kinds.known import KINDS
from beanalysis.publishing.content import Content
from beanalysis.publishing.filing import programs
from beanalysis.reading.prose import read_texts_beside
from beanalysis.standards import ADAMIG, DEFINE, terminology
from beanalysis.workflows.documents import cover
from beanalysis.workflows.filing import rejection
from beanalysis.workflows.filing.parts import Parts, analysis_reason, plan_changed_unblinded
from beanalysis.workflows.filing.rejection import WORDS

NAME = "adrg"
# The report's own exhibits that the guide repeats.
_OF_THE_REPORT = ("amendments", "inputs", "population_rules", "decisions", "versions")
_SEVERITY = {"1734": "High", "1735": "High", "1736": "High", "1789": "High", "1737": "Medium", "1738": "Medium"}


def guide_texts(study: AnyStudy) -> dict[str, Prose]:
    """The writer's, from the folder adrg within that for text."""
    texts, _ = read_texts_beside(study, NAME, "the reviewer's guide", without=SECTIONS)
    return texts


def guide_content(analysis: AnyAnalysis, parts: Parts, report: Content, texts: Mapping[str, Prose]) -> Content:
    """A writer may quote whatever the `report` could."""
    study = analysis.study
    assert parts.adam
    shown: dict[str, Shown] = {
        **{key: report.shown[key] for key in _OF_THE_REPORT},
        "missing": Bullets([printable(each) for each in parts.missing], fixed=True),
        "derivations": [
            replace(each, notes=()) for each in report.exhibits("derivations").values() if isinstance(each, Table)
        ],
        "windows": Passage([[each] for each in parts.adam.windows]),
        "standards": _standards(study, parts),
        "treatments": _treatments(parts),
        "core_variables": _core_variables(parts),
        "imputations": Bullets([*_imputations(parts)]),
        "intermediate": Bullets([*_intermediate(analysis, parts)]),
        "overview": _overview(parts),
        "each_dataset": [exhibit for dataset in parts.datasets.values() for exhibit in _described(dataset)],
        "rejection": _rejection(parts),
        "own_findings": _findings("own_findings", parts.findings),
        "sponsors_findings": _findings("sponsors_findings", study.spec.filing.findings),
        "programs": _programs(parts),
    }
    page = cover(study, "Analysis data reviewer's guide")
    content = Content(page, report.facts | _facts(analysis, parts), shown, texts)
    content.check_texts()
    return content


def _facts(analysis: AnyAnalysis, parts: Parts) -> Facts:
    study, filing = analysis.study, analysis.study.spec.filing
    assert parts.adam
    unassessed = [each.label for each in analysis.criteria if each.deciding and each.outcome == "not_assessable"]
    return {
        **{f"kind.{name}": name == study.kind for name in KINDS},
        "crossover": "TRT02P" in parts.datasets["ADSL"].variables,
        "has.adhesion": "ADADH" in parts.datasets,
        "has.samples": "ADPC" in parts.datasets,
        "draft": study.status == "draft",
        "has.sdtm": bool(parts.tabulation.files),
        "has.missing": bool(parts.missing),
        "rejected": not all(each.met for each in parts.rulings),
        "study_design": WORDS.say(f"design.{study.kind}"),
        "day_one": str(parts.adam.day_one),
        "days_shifted": parts.adam.day_one != 1,
        "has.imputations": any(_imputations(parts)),
        "has.intermediate": any(_intermediate(analysis, parts)),
        "plan_changed": plan_changed_unblinded(study),
        "plan_departed": bool(changes(study)),
        "analysis_reason": analysis_reason(study),
        "checked_with": filing.checked_with,
        "has.checked_with": bool(filing.checked_with),
        "unassessed": series(unassessed),
        "has.unassessed": bool(unassessed),
        "system": f"{platform.system()} ({platform.machine()})",
    }


def _standards(study: AnyStudy, parts: Parts) -> Table:
    versions = {}
    if ts := parts.tabulation.domain("TS"):
        for name, parameter in (("SDTM", "SDTMVER"), ("SDTM Implementation Guide", "SDTIGVER")):
            versions[name] = printable(", ".join(rejection.parameter_values(ts.rows, parameter))) or "Not given in TS"
    versions |= {
        "ADaM Implementation Guide": ADAMIG,
        "Define-XML": f"{DEFINE}, with Analysis Results Metadata 1.0",
        "CDISC Controlled Terminology": terminology().date,
        **study.spec.dictionaries,
    }
    rows = [{"name": name, "version": version} for name, version in versions.items()]
    return WORDS.shell("guide.standards", (left("name", "Standard or dictionary"), left("version", "Version"))).fill(
        rows
    )


def _treatments(parts: Parts) -> Table:
    """The variables of ADSL that name a treatment."""
    adsl, rows = parts.datasets["ADSL"], []
    for name, variable in adsl.variables.items():
        if variable.codes and name.startswith(("ARM", "ACTARM", "TR", "MITTTRT")):
            rows.append({"name": name, "label": variable.label, "values": "; ".join(variable.codes)})
    columns = left("name", "Variable"), left("label", "Label"), left("values", "Values")
    return WORDS.shell("guide.treatments", columns).fill(rows)


def _core_variables(parts: Parts) -> Table:
    assert parts.adam
    core, variables = parts.adam.specifications["ADSL"].core.split(), parts.datasets["ADSL"].variables
    rows = [{"name": name, "label": variable.label} for name, variable in variables.items() if name in core]
    return WORDS.shell("guide.core", (left("name", "Variable"), left("label", "Label"))).fill(rows)


def _imputations(parts: Parts) -> Iterator[str]:
    assert parts.adam
    for name, dataset in parts.datasets.items():
        if "DTYPE" in dataset.variables:
            meanings = parts.adam.specifications[name].variables["DTYPE"].codes
            for code, count in sorted(dataset.frame.DTYPE.value_counts().drop("", errors="ignore").items()):
                records = WORDS.say("guide.record" if count == 1 else "guide.records", count=f"{count:,}")
                yield WORDS.say("guide.imputation", dataset=name, code=code, records=records, meaning=meanings[code])
    yield from parts.adam.imputations


def _intermediate(analysis: AnyAnalysis, parts: Parts) -> Iterator[str]:
    """The analysis's own datasets that are not filed, and those that would have had no rows."""
    assert parts.adam
    for name in (name.upper() for name in (*analysis.data.frames(), "adpop", *analysis.safety.frames())):
        if name in parts.adam.specifications and name not in parts.datasets:
            yield WORDS.say("guide.without_rows", dataset=name)
        elif name not in parts.datasets:
            yield joined(name, sentences(WORDS.name).get(f"guide.intermediate.{name}", ""), by=". ")


def _overview(parts: Parts) -> Table:
    analyzed = {result.dataset for result in parts.results if result.primary}
    rows = [
        {
            "name": name,
            "label": dataset.label,
            "class": dataset.of_class.capitalize().replace("Adam", "ADaM"),
            "records": f"{len(dataset.frame):,}",
            "primary": "Yes" if name in analyzed else NONE,
        }
        for name, dataset in parts.datasets.items()
    ]
    columns = (
        left("name", "Dataset"),
        left("label", "Label"),
        left("class", "Class"),
        Column("records", "Records", "right"),
        Column("primary", "Primary results"),
    )
    return WORDS.shell("guide.overview", columns).fill(rows)


def _described(dataset: AdamDataset) -> Iterator[Exhibit]:
    keys = WORDS.say("guide.keys", structure=dataset.structure, keys=series(dataset.keys))
    yield Passage([[dataset.about, keys]], heading=f"{dataset.name}: {dataset.label}", section=dataset.name.lower())
    names = dataset.variables["PARAMCD"].codes if dataset.parameters else {}
    rows = [
        {"code": code, "name": names[code], "how": printable(each.description)}
        for code, each in dataset.parameters.items()
    ]
    if rows:
        columns = left("code", "PARAMCD"), left("name", "PARAM"), left("how", "Analysis value")
        yield WORDS.shell("guide.parameters", columns, dataset=dataset.name).fill(rows)


def _rejection(parts: Parts) -> Table:
    rulings, rows = {each.code: each for each in parts.rulings}, []
    for code, severity in _SEVERITY.items():
        row = {"code": code, "severity": severity, "rule": WORDS.say(f"rejection.{code}.rule")}
        if ruling := rulings.get(code):
            rows.append(row | {"outcome": "Met" if ruling.met else "Not met", "told": printable(ruling.told)})
        else:
            rows.append(row | {"outcome": "Not checked", "told": WORDS.say("rejection.of_the_publisher")})
    columns = [left(key, key.capitalize()) for key in ("code", "severity", "rule", "outcome")]
    return WORDS.shell("guide.rejection", (*columns, left("told", "Explanation"))).fill(rows)


def _findings(key: str, found: Iterable[Finding]) -> Table:
    rows = [{name: NONE if value in (None, "") else plain(value) for name, value in each} for each in found]
    columns = (
        left("rule", "Rule"),
        left("dataset", "Dataset"),
        left("message", "Finding"),
        Column("count", "Count"),
        left("explanation", "Explanation"),
    )
    return WORDS.shell(f"guide.{key}", columns).fill(rows)


def _programs(parts: Parts) -> Table:
    rows = [
        {
            "files": "\n".join(programs.file_name(table, language) for language in programs.LANGUAGES),
            "reads": series(dict.fromkeys(result.dataset for result in results)),
            "results": "\n".join(result.title for result in results),
        }
        for table, results in programs.by_table(parts.results).items()
    ]
    columns = left("files", "Programs"), left("reads", "Dataset"), left("results", "Results")
    return WORDS.shell("guide.programs", columns).fill(rows)
