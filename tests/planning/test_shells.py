"""The plan's shells against the tables of the examples' reports, whose data the plan never reads."""

import re

import pytest
from planning_studies import CURE, EXPOSURE, LESIONS, SCORES, write_planned
from running import analysis_of, exhibits_of
from studies import ROOT, copy_example, edit_study, read_csv, write_csv

from beanalysis.core.exhibits import Table, by_key
from beanalysis.planning.shells import specimen_of
from beanalysis.workflows.catalog import report_facts
from beanalysis.workflows.plan import planned_exhibits, planned_study, report_exhibits

OWN = ROOT / "docs/examples"
QUICK = ("ketoconazole", "lidocaine-adhesion")
SLOW = ("dapsone", "benzoyl-peroxide-clindamycin", "lidocaine-irritation", "selegiline-irritation", "lidocaine-pk")
RARE = ("selegiline-pk", "selegiline-adhesion")
# The report's tables that give no result, or that it does not print; and those that the plan prints as they are.
NO_SHELL = {"checklist", "plan", "inputs", "locks", "versions", "warnings", "datasets", "variables", "systemic_events"}
NO_SHELL |= {"transliterations", "signatures", "amendments", "products", "study_sites", "endpoints", "scales"}
# The columns and the note that a table has only if the study met with what they tell of.
OF_A_MISHAP = re.compile(r"Rechallenge \(h\): .*|Criteria that change|Reason for leaving the study|\* At a new site.*")


def shells_of(path):
    specimen = specimen_of(planned_study(path))
    groups = planned_exhibits(specimen, report_exhibits(specimen, report_facts(specimen))).values()
    return {key: each for group in groups for key, each in group.items() if isinstance(each, Table)}


def completed(name, folder):
    """The example with every optional table, as a plan provides for, and with the times of its adhesion scores."""
    study = copy_example(name, folder)
    subjects = [{"SUBJID": row["SUBJID"]} for row in read_csv(folder / "subjects.csv")[:2]]
    tables = {"deviations": [each | {"DVTERM": "Late", "DVSTDTC": "2026-03-20", "DVCAT": "Minor"} for each in subjects]}
    more = {}
    for table in ("adverse_events", "medications", "medical_history", "vitals"):
        if not (folder / f"{table}.csv").exists():
            source = "lidocaine-irritation" if table == "adverse_events" else "ketoconazole"
            row = read_csv(ROOT / "data" / source / f"{table}.csv")[0]
            tables[table] = [row | each | ({"EXTRT": "A"} if "EXTRT" in row else {}) for each in subjects]
    events = tables.get("adverse_events") or read_csv(folder / "adverse_events.csv")
    tables["adverse_events"] = [each | {"AESER": "Y"} for each in events]
    if "irritation" in name:
        visits = read_csv(folder / "visits.csv")
        write_csv(folder / "visits.csv", [row | {"tape_n": "0" if row["phase"] == "I" else ""} for row in visits])
        articles = dict.fromkeys((row["SUBJID"], row["EXTRT"]) for row in visits)
        tables["opinions"] = [
            {"SUBJID": who, "EXTRT": code, "sensitiz": "N", "narrativ": "None"} for who, code in articles
        ]
    if "adhesion" in name:
        more["plan"] = {"times": sorted({row["time"] for row in read_csv(folder / "adhesion.csv")}, key=float)}
    for table, rows in tables.items():
        write_csv(folder / f"{table}.csv", rows)
    return edit_study(study, data={table: f"{table}.csv" for table in tables}, **more)


def reads_as(shell, final):
    """Whether the texts are the same, but for a number where the shell has x."""
    parts = re.split(r"\bx+(?:\.x+)?\b", shell)
    return re.fullmatch(r"[<−]?\d+(?:\.\d+)?".join(map(re.escape, parts)), final) is not None


def frame_of(table):
    headers = [f"{column.span}: {column.header}" if column.span else column.header for column in table.columns]
    return [table.number, table.title, *(each for each in (*headers, *table.notes) if not OF_A_MISHAP.fullmatch(each))]


def differences(shell, final):
    planned, reported = frame_of(shell), frame_of(final)
    if len(planned) != len(reported):
        return [(planned, reported)]
    return [pair for pair in zip(planned, reported, strict=True) if not reads_as(*pair)]


def test_the_comparison_can_fail():
    assert reads_as("Test\n(N = xx)", "Test\n(N = 120)") and reads_as("p was x.xxxx.", "p was <0.0001.")
    assert not reads_as("Test\n(N = xx)", "Placebo\n(N = 120)") and not reads_as("12 events", "31 events")


@pytest.mark.parametrize(
    "name",
    [
        *QUICK,
        *(pytest.param(name, marks=pytest.mark.slow) for name in SLOW),
        *(pytest.param(name, marks=[pytest.mark.slow, pytest.mark.thorough]) for name in RARE),
    ],
)
def test_every_shell_has_the_title_headers_and_notes_of_the_reports_table(tmp_path, name):
    study = completed(name, tmp_path / "study")
    shells, shown = shells_of(study), exhibits_of(analysis_of(study, variants=True))
    tables = {name: each for key in shown.keys() - NO_SHELL for name, each in by_key(key, shown[key]).items()}
    final = {key: each for key, each in tables.items() if isinstance(each, Table) and each.columns}
    assert [key for key, table in final.items() if table.rows and key not in shells] == []
    # Only the two listings of a mishap that the example lacks are not there to be compared.
    assert shells.keys() - final.keys() <= {"put_back", "unused_readings"} and len(shells) > 20
    assert {key: found for key in shells.keys() & final.keys() if (found := differences(shells[key], final[key]))} == {}

    for key, shell in shells.items():
        cells = [
            cell
            for row in shell.rows
            for cell, column in zip(row[1:], shell.columns[1:], strict=False)
            if column.key not in ("item", "limit")
        ]
        assert cells and {cell for cell in cells if re.search(r"\d|Met", cell)} <= {"≤ 0.15"}, key


GUIDANCES = {
    "composites": (OWN / "tinea.guidance.yml", "clinical", {"cure": CURE}, {}, "Complete cure"),
    "weekly doses": (OWN / "keratosis.guidance.yml", "clinical", {"clearance": CURE}, {}, "Partial clearance"),
    "a scale": (ROOT / "docs/adas-cog.yml", "clinical", {}, {}, "Visit 4"),
    "baseline correction": (OWN / "estradiol-pk.guidance.yml", "pk", {"cmax": EXPOSURE}, {}, "AUC0-24h"),
    "pools and ranks": (
        "dapsone",
        "clinical",
        {"inflammatory": LESIONS},
        {"plan": {"site_pools": {"North": ["01", "02"]}, "pool_below": 30, "ranks": "always", "baseline_visit": 2}},
        "01 and 02",
    ),
    "baseline by dose": (
        "ketoconazole",
        "clinical",
        {"cure": CURE},
        {
            "plan": {"baseline_visit": "last_before_dose", "populations": "supplied"},
            "arms": {"test": "B", "reference": "C", "placebo": "A"},
        },
        "Overall cure",
    ),
    "minutes and adhesion": (
        "lidocaine",
        "pk",
        {"cmax": EXPOSURE},
        {
            "units": {"time": "min"},
            "plan": {
                "times": [240, 720],
                "terminal_points": [{"SUBJID": "7", "period": 1, "times": [1, 2, 3], "reason": "Why"}],
            },
        },
        "720 min",
    ),
    "supplied parameters": ("selegiline", "pk", {"cmax": EXPOSURE}, {"data": {"parameters": "absent.csv"}}, "Cmax"),
    "a control": (
        "lidocaine",
        "irritation",
        {"irritation": SCORES},
        {"arms": {"test": "T", "reference": "R", "negative": "N"}},
        "Negative control",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", GUIDANCES)
def test_the_shells_follow_any_guidance_and_plan(tmp_path, name):
    guidance, kind, assumed, more, wanted = GUIDANCES[name]
    shells = shells_of(write_planned(tmp_path, guidance, kind, assumed | {"n": 100}, **more))
    printed = repr(list(shells.values()))
    assert wanted in printed and "Vehicle" not in printed and "Not supplied" not in printed
    assert ("concentration_listing" in shells) == (kind == "pk" and "data" not in more)


def test_a_shell_takes_the_study_files_title_and_note_and_can_be_left_out(tmp_path):
    exhibits = {"adhesion_anova": {"omit": True}, "disposition": {"title": "Who stayed", "note": "At 2 sites."}}
    shells = shells_of(
        write_planned(tmp_path, "lidocaine", "adhesion", {"n": 30, "adhesion": SCORES}, exhibits=exhibits)
    )
    assert "adhesion_anova" not in shells
    assert (shells["disposition"].title, shells["disposition"].notes[-1]) == ("Who stayed", "At 2 sites.")
