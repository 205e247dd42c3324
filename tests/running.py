"""Ways to run the product's analysis on a study file, and to see what its report would show."""

import pytest

from beanalysis import InputError
from beanalysis.core.drawing import report_style
from beanalysis.kinds import pipeline
from beanalysis.publishing.spreadsheet import workbook
from beanalysis.workflows import catalog
from beanalysis.workflows.load import load
from beanalysis.workflows.review import review_of


def judgment_of(path, **options):
    """The datasets (`.data`), criteria and cautions. This is the quickest."""
    return pipeline.judge(load(path, **options))


def analysis_of(path, variants=False, **options):
    """With the results too. The variants of the robustness table take most of the time, and few tests need them."""
    judgment = judgment_of(path, **options)
    return pipeline.analyze(judgment) if variants else pipeline.summarize(judgment, ())


def values_of(path, **options):
    return analysis_of(path, **options).results.values()


def submission_of(path, **options):
    """The transport files by name, each with its `.frame` and `.variables`."""
    return pipeline.submit(judgment_of(path, **options))


def refusal(path):
    with pytest.raises(InputError) as caught:
        judgment_of(path)
    return str(caught.value)


facts_of = catalog.report_facts


def exhibits_of(analysis, *keys):
    """What each key shows, as a list; for every key if none is named."""
    builders = catalog.report_exhibits(analysis, facts_of(analysis), pipeline.submit(analysis), {"beanalysis": "0"})
    with report_style():
        shown = {key: builders[key]() for key in keys or builders}
    return {key: list(each) if isinstance(each, list | tuple) else [each] for key, each in shown.items()}


def table_of(analysis, key):
    """The first table that a key shows."""
    return exhibits_of(analysis, key)[key][0]


def origins_of(analysis):
    """Where the table of the plan says that each choice came from, by the choice's key."""
    keys = {choice.description: choice.name for choice in analysis.study.plan.choices()}
    return {keys[what]: origin for what, _, origin in table_of(analysis, "plan").rows}


def told(judgment):
    """The sentence of each caution."""
    return [caution.told for caution in judgment.cautions]


def printed_review(study):
    """All that the blinded review's document is given, and its workbook's bytes."""
    study, content, sheets = review_of(study)
    return repr(content), workbook(sheets, study.spec.lock_date)
