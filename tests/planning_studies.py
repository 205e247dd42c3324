"""Study files that have assumptions, and no data."""

import json

from studies import edit_study

from beanalysis.planning.known import design_of
from beanalysis.planning.shells import specimen_of
from beanalysis.planning.sizing import size_study
from beanalysis.workflows.plan import plan_lock, planned_study
from beanalysis.workflows.settings import settings

CURE = {"test": 0.5, "reference": 0.5, "placebo": 0.2}
LESIONS = {"test": -55, "reference": -55, "placebo": -40, "sd": 30}
EXPOSURE = {"ratio": 0.95, "cv": 0.25}
SCORES = {"test": 0.5, "reference": 0.5, "sd": 0.4, "correlation": 0.7}


def write_planned(folder, guidance, kind, assumptions, **more):
    folder.mkdir(parents=True, exist_ok=True)
    study = {"format": 1, "guidance": str(guidance), "kind": kind, "id": "T-1", "assumptions": assumptions} | more
    (folder / "study.yml").write_text(json.dumps(study, indent=1), encoding="utf-8")
    return folder / "study.yml"


def sizing_of(path):
    study = settings(path, planning=True)
    return size_study(study, design_of(study))


def sign(study, **assumed):
    """Keep the record of the plan beside the study file, as `plan` would write it."""
    edit_study(study, assumptions={"n": 30} | assumed, plan_date="2026-01-15")
    record = plan_lock(specimen_of(planned_study(study)).study, sizing_of(study))
    study.with_name("plan.lock.json").write_text(record.model_dump_json())
    return study
