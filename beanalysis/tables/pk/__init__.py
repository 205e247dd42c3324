"""What the documents of a pharmacokinetic study can show."""

import math

from beanalysis.analyses.pk.profiles import MISSING
from beanalysis.analyses.pk.study import FEWEST_SUBJECTS, LABELS, PREDOSE_PERCENT, lloq, without_sample
from beanalysis.analyses.results import PRECEDENCE, Analysis
from beanalysis.tables import adhesion, conclusion, crossover
from beanalysis.tables.common import Catalog
from beanalysis.tables.format import fixed
from beanalysis.tables.model import Table
from beanalysis.tables.pk import figures, listings, results


def _facts(analysis: Analysis) -> dict[str, str | bool]:
    study, limit = analysis.study, lloq(analysis.study)
    facts = adhesion.facts(analysis) | {
        "analyte": study.rules.analyte,
        "limits": "% to ".join(fixed(end, 2) for end in study.rules.limits) + "%",
        "predose_percent": str(PREDOSE_PERCENT),
        "fewest_subjects": str(FEWEST_SUBJECTS),
        "n.pk": str(analysis.populations["pk"].n),
        "has.groups": any("group" in profile.row for profile in analysis.detail.profiles),
        "has.apparent_dose": study.rules.apparent_dose or "residual" in study.tables,
        "has.missing_samples": any(s.dropped == MISSING for p in analysis.detail.profiles for s in p.samples),
        "lacks.sample": any(without_sample(study, analysis.detail, hour) for hour in study.rules.required_times),
        "lloq": f"{limit or math.nan:g}",
        "has.lloq": limit is not None,
        "high.lloq": (limit or 0) > (study.rules.lloq or math.inf),
        "multipurpose": "adhesion.verdict" in analysis.values,
    }
    return facts | {f"pk.verdict.{outcome}": analysis.values["pk.verdict"] == outcome for outcome in PRECEDENCE}


def _anova(analysis: Analysis) -> Table:
    fits = {f"Logarithm of {LABELS[name]}": found.fit for name, found in analysis.detail.comparisons.items()}
    return crossover.anova("Analyses of variance (PK population)", fits)


_NOTE = (
    "Ratios of geometric least-squares means, in percent, with 90% intervals from the analysis of variance of "
    "logarithms."
)
CATALOG = Catalog(
    adhesion.EXHIBITS
    | {
        "criteria": lambda analysis: conclusion.criteria_table(analysis, _NOTE),
        "equivalence": results.equivalence,
        "equivalence_findings": lambda analysis: conclusion.findings(analysis, "equivalence", "evaluable"),
        "anova": _anova,
        "parameter_summary": results.parameters,
        "concentration_summary": results.concentrations,
        "apparent_dose": results.apparent_dose,
        "mean_profiles": figures.means,
        "subject_profiles": figures.subjects,
        "dropped_samples": listings.dropped,
        "parameter_listing": listings.parameters,
        "concentration_listing": listings.concentrations,
    },
    _facts,
)
