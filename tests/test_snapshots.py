"""Every exhibit and transport file of every example, against tests/snapshots/. `make snapshots` rewrites those.

The same run holds each example to its expected results, and to the keys that were released.
"""

import json
import os
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from running import analysis_of
from snapshot import dataset_lines, exhibit_lines
from studies import EXAMPLES, ROOT, assert_agree, expected

from beanalysis.core.exhibits import Table
from beanalysis.kinds.pipeline import submit
from beanalysis.workflows import compare
from beanalysis.workflows.documents import report_content, report_document, sections_of, source_of

DOCUMENTS = ROOT / "tests/stored/documents-1"
# Lists of sentences, to which nothing could link. Other sentences have taken their place, and `show` still gives them.
NO_TABLES = {
    "deaths",
    *(f"{topic}_findings" for topic in ("equivalence", "superiority", "irritation", "sensitization", "dissolution")),
}
# These print the study's files, settings or single records, and no statistic.
SETTINGS = "plan scales endpoints inputs locks warnings versions datasets variables transliterations checklist"
RECORDS = "exclusions disagreements decisions ae_serious watched worsened detachments sensitization_criteria"
# Facts of the release that a later rule changes. The sites' weights are one more variant. Site 03 of two examples
# raises `small_sites`. Without center 02, the share screened for sensitization needs review beside the headcount.
# The dapsone example has gained two of a writer's texts.
CORRECTED = {
    "dapsone": {"n.variants": "24", "text.formulation": True, "text.randomization": True},
    "dapsone-insensitive": {"n.variants": "20", "flagged": True},
    "benzoyl-peroxide-clindamycin": {"n.variants": "20", "flagged": True},
    "selegiline-irritation": {"n.headcount": "2"},
}
# The release called a reaction worse with test on any excess. kinds/clinical/test_write_up.py tests the present rule.
NEW_RULE = ("has.worse_reactions", "worse_reactions", "worse_reactions.brief")
# Corrected in every example: the released study files named no products, and now these follow the makers' names.
PRODUCTS = {
    "benzoyl": "benzoyl peroxide and clindamycin phosphate gel",
    "dapsone": "dapsone gel 5%",
    "ketoconazole": "ketoconazole gel 2%",
    "lidocaine": "lidocaine patch 5%",
    "selegiline": "selegiline transdermal system",
}
# Each has a smaller example of its kind.
LARGE = ("benzoyl-peroxide-clindamycin", "dapsone-insensitive", "selegiline-irritation")
NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/study.yml"))


@pytest.fixture(
    scope="module", params=[pytest.param(name, marks=pytest.mark.slow) if name in LARGE else name for name in NAMES]
)
def example(request):
    analysis = analysis_of(EXAMPLES / request.param / "study.yml", variants=True)
    submission = submit(analysis)
    content = report_content(analysis, submission, {"beanalysis": "0"})
    return SimpleNamespace(name=request.param, analysis=analysis, submission=submission, content=content)


def test_an_example_prints_what_it_printed(example):
    lines = []
    for key in sorted(example.content.shown):
        lines.append(f"## {key}")
        for exhibit in example.content.exhibits(key).values():
            lines += [*exhibit_lines(exhibit), ""]
    for name, dataset in example.submission.items():
        lines += [f"## {name}.xpt", *dataset_lines(dataset), ""]
    text, path = "\n".join(lines), ROOT / f"tests/snapshots/{example.name}.txt"
    if os.environ.get("REFRESH_SNAPSHOTS"):
        path.write_text(text, encoding="utf-8", newline="\n")
    assert text.splitlines() == path.read_text(encoding="utf-8").splitlines()


def test_an_example_gives_the_results_that_were_computed_separately_in_r(example):
    if not (EXAMPLES / example.name / "expected.json").exists():
        pytest.skip("this example has no independent results")
    assert_agree(example.analysis.results.values(), expected(example.name))


def test_every_released_key_is_still_there(example):
    stored = ROOT / "tests/stored/keys-1" / example.name
    keys, values = json.loads((stored / "keys.json").read_bytes()), example.analysis.results.values()
    released = json.loads((stored / "results.json").read_bytes())["values"]
    assert compare.numbers(released, {key: values.get(key, "absent") for key in released}, compare.TOLERANCE) == []
    assert [key for key, fact in keys["facts"].items() if type(example.content.facts.get(key)) is not type(fact)] == []
    facts = {key: fact for key, fact in keys["facts"].items() if key not in released} | CORRECTED.get(example.name, {})
    product = PRODUCTS[example.name.split("-")[0]]
    facts |= {"test_product": f"Example Generics {product}", "reference_product": f"Example Originator {product}"}
    facts = {key: fact for key, fact in facts.items() if key not in NEW_RULE}
    assert {key: example.content.facts[key] for key in facts} == facts
    assert set(keys["exhibits"]) <= set(example.content.keys)
    assert set(keys["targets"]) <= set(example.content.targets)
    headline = compare.headline_keys(example.analysis.study.kind)
    assert {key for key in values if headline.fullmatch(key)} == set(released)


def test_every_released_exhibit_and_section_can_still_be_linked_to(example):
    released = {path.relative_to(DOCUMENTS).as_posix(): path.read_bytes() for path in DOCUMENTS.rglob("*.qmd")}
    study = example.analysis.study
    then = replace(
        study,
        documents={name: text for name, text in released.items() if "/" in name or name == report_document(study)},
    )

    def shown_in(source):
        return {key for keys in re.findall(r"r\.show\((.*)\)", source) for key in re.findall(r'"(.*?)"', keys)}

    assert shown_in(source_of(then)) - shown_in(source_of(study)) - NO_TABLES == set()
    assert sections_of(then).keys() - sections_of(study).keys() == set()


def test_no_two_columns_have_one_header(example):
    for key, table in example.content.exhibits(*example.content.shown).items():
        headers = [(column.span, column.header) for column in getattr(table, "columns", ())]
        assert len(set(headers)) == len(headers), key


def test_one_value_is_rounded_in_one_way(example):
    """Among the results of one family. Two that agree to eleven figures, and need more than four, are one value."""
    texts = {}
    for key, (result, _) in example.analysis.results.rows().items():
        if isinstance(result.stored, float) and round(result.value, 4) != result.value:
            family = key.removeprefix("criterion.").partition(".")[0]
            texts.setdefault((family, f"{result.value:.11g}"), {})[result.text] = key
    assert len(texts) > 5 and [each for each in texts.values() if len(each) > 1] == []


def test_the_methods_are_written_for_a_plan_too(example):
    """Each verb has both tenses, except in a sentence that is only for one of the two documents."""
    source = source_of(example.analysis.study)
    methods = re.search(r"(?s)\n# Design and methods.*?(?=\n# )", source)[0]
    in_future = re.sub(r"\[[^][|]*\|([^][]*)\]\{\}", r"\1", methods)
    in_future = re.sub(r'\[(?:[^][]|\[[^][]*\])*\]\{[^}]*unless="[^"]*planned[^}]*\}', "", in_future)
    assert in_future.count("will") > 10
    assert re.findall(r".{30}\b(?:was|were|had|did|could)\b", " ".join(in_future.split())) == []


def test_every_number_in_a_tables_cells_is_a_result(example):
    """A row's label, a limit, a margin of the plan and an item of the guidance are not statistics."""
    texts = {result.text.removeprefix("<") for result, _ in example.analysis.results.rows().values()}
    texts |= {text for key, text in example.content.quotes.items() if key.startswith("plan.")}
    strays, counted = set(), 0
    for key in example.content.shown.keys() - {*SETTINGS.split(), *RECORDS.split()}:
        for table in example.content.exhibits(key).values():
            if not isinstance(table, Table) or table.listing:
                continue
            for row in table.rows:
                for column, cell in zip(table.columns, row, strict=False):
                    if column.align != "left" and column.key not in ("item", "limit") and not table.is_heading(row):
                        numbers = re.findall(r"(?<![\w.])−?\d+(?:\.\d+)?", cell)
                        counted += len(numbers)
                        strays |= {(key, column.header, each) for each in numbers if each not in texts}
    assert not strays, strays
    assert counted > 50


def test_every_column_of_every_analysis_dataset_is_in_the_manual(example):
    pages = ["README", example.analysis.study.kind, *(["adhesion"] if example.analysis.study.kind == "pk" else [])]
    manual = "".join((ROOT / f"docs/datasets/{page}.md").read_text(encoding="utf-8") for page in pages)
    data = example.analysis.data
    frames = data.frames() | example.analysis.safety.frames() | ({"adpop": data.adpop()} if data.populations else {})
    assert [(name, column) for name, rows in frames.items() for column in rows if f"`{column}`" not in manual] == []
