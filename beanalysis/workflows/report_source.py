"""What the source of a study's report tells without being run: its chapter of methods, and the tables that it shows."""

import re
from collections.abc import Iterator

from beanalysis.core.errors import InputError, Problem
from beanalysis.core.study import AnyStudy
from beanalysis.workflows.documents import report_document, source_of

_METHODS = "#s-design"
_CHAPTER = re.compile(r"(?m)^(?=# .*\{.*\}\s*$)")
_UNPRINTED = re.compile(r"(?ms)^::: unprinted\s*$.*?^:::\s*$")
_SERIES_OR_SHOW = re.compile(r'(?m)^#.*series="([^"]+)"|r\.show\(([^)]*)\)')
_QUOTED = re.compile(r"""["']([\w.-]+)["']""")


def _is_methods(chapter: str) -> bool:
    heading = chapter.partition("\n")[0]
    return _METHODS in re.split(r"[\s{}]", heading)


def methods_chapter(study: AnyStudy) -> str:
    """It comes from the team's own document, if there is one."""
    for chapter in _CHAPTER.split(source_of(study)):
        if _is_methods(chapter):
            return chapter
    message = "the report has no chapter of design and methods, which the plan would share"
    remedy = f"End that chapter's heading with {{{_METHODS}}}."
    raise InputError(Problem(message, remedy, f"{study.spec.documents}/{report_document(study)}"))


def other_chapters(study: AnyStudy) -> str:
    return "".join(chapter for chapter in _CHAPTER.split(source_of(study)) if not _is_methods(chapter))


def shown_in(source: str) -> Iterator[tuple[str, str]]:
    """The key of each exhibit that may be printed, in order, with the series in which it is numbered."""
    series = "none"
    for own_series, keys in _SERIES_OR_SHOW.findall(_UNPRINTED.sub("", source)):
        series = own_series or series
        yield from ((key, series) for key in _QUOTED.findall(keys))


def omits_plan_changes(study: AnyStudy) -> Iterator[str]:
    """A warning, where the team's own documents are older than the section that lists the changes to the plan."""
    if study.planned and "plan_changes" not in dict(shown_in(source_of(study))):
        yield (
            f"the documents in {study.spec.documents} do not list the changes to the planned analysis. Compare their "
            "_sections/_plan.qmd with the one that `beanalysis documents` writes."
        )
