"""What a study file says of the data to come. Planning reads none of their files."""

from beanalysis.core.study import AnyStudy


def named_tables(study: AnyStudy) -> set[str]:
    """The keys under `data` and `sdtm`."""
    entries = (study.given.get(key) for key in ("data", "sdtm"))
    return {name for entry in entries if isinstance(entry, dict) for name in entry}


def scores_adhesion(study: AnyStudy) -> bool:
    """Whether the study file of a PK study speaks of adhesion anywhere."""
    in_the_plan = not {"adhesion", "times", "margin"}.isdisjoint(study.spec.plan)
    return in_the_plan or "adhesion" in study.spec.assumptions or "adhesion" in named_tables(study)
