"""results.json."""

from beanalysis.core.stored import RESULTS_FORMAT
from beanalysis.core.study import AnyStudy
from beanalysis.kinds.common.kind import AnyAnalysis
from beanalysis.publishing.manifest import to_json


def about(study: AnyStudy) -> dict[str, str | bool]:
    spec = study.spec
    return {
        "id": spec.id,
        "guidance": study.guidance.title,
        "kind": study.kind,
        "lock_date": spec.lock_date.isoformat(),
        "strength": spec.strength or study.guidance.strength,
        "test_product": spec.test_product,
        "status": study.status,
        "synthetic": spec.synthetic,
    }


def results_json(analysis: AnyAnalysis, **more: object) -> str:
    content = {"format": RESULTS_FORMAT, "study": about(analysis.study), "values": analysis.results.values(), **more}
    return to_json(content)
