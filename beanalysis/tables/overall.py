"""A product's studies, beside those that its guidance recommends."""

from collections.abc import Iterator, Sequence

from beanalysis.guidances.model import KINDS, Guidance
from beanalysis.inputs.results import Results
from beanalysis.tables.format import NONE, OUTCOMES, sentence
from beanalysis.tables.model import Bullets, Cells, Table, left, table


def studies_table(guidance: Guidance, studies: Sequence[Results]) -> Table:
    def rows() -> Iterator[Cells]:
        for kind in guidance.kinds:
            found = [each for each in studies if kind in each.verdicts]
            yield from [{"kind": KINDS[kind], "id": NONE, "verdict": "Missing"}] * (not found)
            for each in found:
                cells = {"kind": KINDS[kind], "id": each.study.id, "strength": each.study.strength or NONE}
                cells |= {"status": f"{sentence(each.study.status)}, {each.study.lock_date}"}
                yield cells | {"verdict": OUTCOMES[each.verdicts[kind]]}

    columns = {
        "kind": "Recommended study",
        "id": "Study",
        "strength": "Strength",
        "status": "Status",
        "verdict": "Verdict",
    }
    return table("Recommended studies and their verdicts", {key: left(text) for key, text in columns.items()}, rows())


def outstanding(guidance: Guidance, studies: Sequence[Results]) -> Bullets:
    items = [
        f"{KINDS[kind]}: no results were supplied."
        for kind in guidance.kinds
        if not any(kind in s.verdicts for s in studies)
    ]
    for each in studies:
        items += [
            f"{KINDS[kind]} {each.study.id}: {OUTCOMES[v].lower()}." for kind, v in each.verdicts.items() if v != "met"
        ]
        if each.values.get("waiver", "met") != "met":
            items.append(
                f"Waiver for the other strengths, in {each.study.id}: {OUTCOMES[each.values['waiver']].lower()}."
            )
    return Bullets(items)


def sources(studies: Sequence[Results]) -> Table:
    rows = ({"id": each.study.id, "hash": each.sha256} for each in studies)
    return table("Result files used", {"id": left("Study"), "hash": left("SHA-256 of results.json")}, rows)
