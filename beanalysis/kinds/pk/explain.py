"""One subject's parameters and samples, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import significant
from beanalysis.kinds.adhesion.explain import explain as explain_adhesion
from beanalysis.kinds.common.adam import as_text, choose, cited
from beanalysis.kinds.common.tables.explain import audit_table
from beanalysis.kinds.pk.spec import PARAMETERS, SUPPLIED, WORDS, PkJudgment, adhesion_judgment


def explain(judgment: PkJudgment, subject: str) -> Iterator[Table]:
    profiles, samples = judgment.data.profiles(), judgment.data.samples
    own = profiles[profiles.SUBJID == subject]
    for (_, profile), source in zip(own.iterrows(), cited(own), strict=True):
        which = f"period {profile.APERIOD:g}, {profile.TRTA.lower()}"
        rows = [{"Parameter": name, "Value": significant(profile[PARAMETERS[name].paramcd], 6)} for name in SUPPLIED]
        table = audit_table(f"Parameters, {which}", ("Parameter", "Value"), rows)
        if samples is None:
            yield table.noting(WORDS.say("explain.supplied", source=source))
        else:
            yield table
            yield _samples(which, samples[(samples.SUBJID == subject) & (samples.APERIOD == profile.APERIOD)])
    if adhesion := adhesion_judgment(judgment):
        yield from explain_adhesion(adhesion, subject)


def _samples(which: str, samples: pd.DataFrame) -> Table:
    rows = pd.DataFrame(
        {
            "Nominal": as_text(samples.NRRLT),
            "Time": as_text(samples.MRRLT),
            "Reported": samples.PCSTRESC,
            "Analyzed": choose(samples.NCAXFL == "Y", samples.NCAXREAS, as_text(samples.AVAL)),
            "Terminal": choose(samples.LAMZFL == "Y", "Yes"),
            "Source": cited(samples),
        }
    )
    return audit_table(f"Samples, {which}", rows.columns, rows.to_dict("records"))
