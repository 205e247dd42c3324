"""`keys`: what a writer's text can quote, and link to."""

from beanalysis.core.exhibits import Passage
from beanalysis.kinds import pipeline
from beanalysis.kinds.common.kind import AnyJudgment
from beanalysis.workflows.compare import headline_keys
from beanalysis.workflows.documents import report_content, sections_of


def keys_of(judgment: AnyJudgment) -> dict[str, str]:
    """As a writer types them, each with its text. The thousands of statistics within the tables come last."""
    analysis = pipeline.analyze(judgment)
    content = report_content(analysis, pipeline.submit(judgment), {})
    headline, results = headline_keys(judgment.study.kind), analysis.results.values()
    first: dict[str, str] = {}
    last: dict[str, str] = {}
    for key, text in content.quotes.items():
        lines = last if key in results and not headline.fullmatch(key) else first
        lines["{{" + key + "}}"] = text
    links = {f"[](#{key})": title for key, title in content.targets.items()}
    drafted = content.exhibits(*content.shown).values()
    sections = sections_of(judgment.study)
    sections |= {f"s-{each.section}": each.heading for each in drafted if isinstance(each, Passage) and each.heading}
    links |= {f"[](#{key})": f"Section: {title}" for key, title in sections.items()}
    return {**first, **links, **last}
