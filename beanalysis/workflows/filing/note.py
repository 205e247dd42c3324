"""What the cover note says of a filing: whether it can go, and what the sponsor has still to do."""

from collections.abc import Iterator

from beanalysis.core.formats import joined, series
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.filing.summary import TO_COMPLETE
from beanalysis.kinds.common.plan_changes import changes
from beanalysis.publishing.note import Section, escaped
from beanalysis.workflows.filing import rejection
from beanalysis.workflows.filing.parts import Parts, analysis_reason, plan_changed_unblinded
from beanalysis.workflows.filing.rejection import WORDS


def obstacles(study: AnyStudy, parts: Parts) -> Iterator[str]:
    """Why FDA would not receive the filing as it is."""
    if parts.simplified_ts:
        yield WORDS.say("note.without_tabulations")
        yield from rejection.doubts_on_start(study)
    elif parts.datasets and not parts.tabulation.files:
        yield WORDS.say("note.incomplete")
    else:
        for ruling in (each for each in parts.rulings if not each.met):
            yield WORDS.say("note.rejected", code=ruling.code, told=ruling.told)


def note_section(study: AnyStudy, parts: Parts) -> Section:
    said = [WORDS.say("note.draft") if study.status == "draft" else "", *map(escaped, obstacles(study, parts))]
    items = [*_of_datasets(study, parts)] if parts.datasets else []
    if unfinished := [table.number or table.title for table in parts.summary if _has_gaps(table.rows, table.notes)]:
        items.append(WORDS.say("note.to_complete", tables=escaped(series(dict.fromkeys(unfinished)))))
    return Section(WORDS.say("note.title"), joined(*said), [*items, WORDS.say("note.publishing")])


def _has_gaps(*texts: object) -> bool:
    return TO_COMPLETE.casefold() in str(texts).casefold()


def _of_datasets(study: AnyStudy, parts: Parts) -> Iterator[str]:
    yield from map(escaped, parts.missing)
    if parts.simplified_ts:
        yield from () if study.spec.filing.start_date else [WORDS.say("note.start_date")]
    elif not study.spec.sdtm:
        yield WORDS.say("note.older")
    elif study.spec.filing.start_date or study.spec.filing.exempt:
        yield WORDS.say("note.not_beside_sdtm")
    if not study.spec.filing.specified_in:
        yield WORDS.say("note.reason", reason=analysis_reason(study))
    elif plan_changed_unblinded(study):
        yield WORDS.say("note.changed_plan", reason=analysis_reason(study))
    if changes(study):
        yield WORDS.say("note.departed", reason=analysis_reason(study))
    for finding in parts.findings:
        yield WORDS.say("note.finding", dataset=finding.dataset, message=escaped(finding.message))
    if not study.spec.filing.checked_with:
        yield WORDS.say("note.conformance")
    yield WORDS.say("note.sas")
