"""The choices, inputs and scales behind a report."""

from collections.abc import Iterator, Mapping

from beanalysis.analyses.results import Analysis
from beanalysis.analyses.variants import in_force
from beanalysis.characters import printable
from beanalysis.inputs.plan import FROM_GUIDANCE, Unverified
from beanalysis.inputs.study import plain
from beanalysis.tables.format import NONE
from beanalysis.tables.model import Cells, Column, Exhibit, Table, left, table
from beanalysis.tables.problems import in_brief


def choice(value: object) -> str:
    """A plan's value as the study file spells it."""
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {choice(item)}" for key, item in value.items()) or "none"
    if isinstance(value, tuple | list):
        return ", ".join(map(choice, value)) or "none"
    return "none" if value is None else plain(value)


def plan(analysis: Analysis) -> Table:
    study = analysis.study
    values, bearing = study.plan.model_dump(), in_force(study)

    def rows() -> Iterator[Cells]:
        for name, field in type(study.plan).model_fields.items():
            if name not in bearing and name not in (*study.spec.plan, *study.overruled):
                continue
            default = "Default†" if Unverified in field.metadata else "Default"
            origin = "Study plan" if name in study.spec.plan else "Guidance" if name in FROM_GUIDANCE else default
            if name in study.overruled:
                origin = "Post hoc"
            yield {
                "what": field.description,
                "key": name,
                "value": choice(values[name]).replace("_", " "),
                "origin": origin + "; no bearing on this study" * (name not in bearing),
            }

    columns = {
        "what": left("Choice"),
        "key": left("Key"),
        "value": left("In force"),
        "origin": left("Origin"),
    }
    note = (
        "Key: its name in the study file. "
        "† Follows common practice or later FDA texts, and has not been checked against this study's protocol."
    )
    return table("Choices of the analysis plan in force", columns, rows(), note)


def scales(analysis: Analysis) -> list[Exhibit]:
    return [
        Table(
            scale.title,
            tuple(map(left, scale.columns)),
            scale.rows,
            (scale.note,) * bool(scale.note),
            number=scale.number,
        )
        for scale in analysis.study.guidance.scales
    ]


def inputs(analysis: Analysis) -> Table:
    rows = (
        {
            "file": printable(each.file + (f", sheet {each.sheet}" if each.sheet else "")),
            "role": each.role.replace("_", " "),
            "read": "" if each.rows is None else str(each.rows),
            "used": "" if each.used is None else str(each.used),
            "aside": printable("; ".join(f"{count} {reason}" for reason, count in each.set_aside)),
            "hash": f"{each.sha256[:32]}\n{each.sha256[32:]}",
        }
        for each in analysis.study.inputs
    )
    columns = {"file": left("File"), "role": left("Role"), "read": Column("Rows read")}
    columns |= {"used": Column("Used"), "aside": left("Set aside"), "hash": left("SHA-256")}
    return table("Input files", columns, rows)


def locks(analysis: Analysis) -> Table:
    rows = (
        {"number": str(number), "date": str(entry.date), "by": entry.by or NONE, "reason": entry.reason}
        | {"changed": ", ".join(entry.changed) or NONE, "codes": "To come" if entry.blinded else "Present"}
        for number, entry in enumerate(analysis.study.locks, 1)
    )
    headers = {"number": "Lock", "date": "Date", "by": "By", "reason": "Reason", "changed": "What changed"}
    columns = {key: left(header) for key, header in (headers | {"codes": "Treatment codes"}).items()}
    safe = ({key: printable(text) for key, text in row.items()} for row in rows)
    return table(
        "History of the lock",
        columns,
        safe,
        *analysis.study.since_lock,
        empty="None: the files behind this report have not been locked.",
    )


def warnings(analysis: Analysis) -> Table:
    return in_brief(analysis.study.warnings, "Warnings from the data checks", "The data checks gave no warning.")


def versions(found: Mapping[str, str]) -> Table:
    pairs = list(found.items())
    rows = (
        {(side, part): text for side, pair in enumerate(pairs[i : i + 3]) for part, text in enumerate(pair)}
        for i in range(0, len(pairs), 3)
    )
    columns = {(side, part): left(text) for side in range(3) for part, text in enumerate(["Software", "Version"])}
    return table("Software versions", columns, rows)
