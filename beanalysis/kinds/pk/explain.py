"""One subject's parameters and samples, for an audit."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.exhibits import Table
from beanalysis.core.formats import plain, significant
from beanalysis.kinds.adhesion.explain import explain as explain_adhesion
from beanalysis.kinds.common.adam import as_text, choose, cited, cited_cells
from beanalysis.kinds.common.tables.explain import audit_table
from beanalysis.kinds.pk.derive.doses import supplied_patches
from beanalysis.kinds.pk.derive.samples import supplied_samples
from beanalysis.kinds.pk.parameters import deciding_parameters, parameters_of, suppliable
from beanalysis.kinds.pk.rules import PkRules
from beanalysis.kinds.pk.spec import WORDS, PkJudgment, adhesion_judgment

# The columns of ADPROF on which its flags rest.
_MEASURES = ("LASTTPTN", "PEAKTPTN", "PCTOTHER", "PCTINF")


def explain(judgment: PkJudgment, subject: str) -> Iterator[Table]:
    data = judgment.data
    for _, profile in data.adprof[data.adprof.SUBJID == subject].iterrows():
        which = f"period {profile.APERIOD:g}, {profile.TRTA.lower()}"
        yield _parameters(judgment.study.rules, which, _of_profile(data.adpp, profile)).noting(*_measures(profile))
        if data.adpc is not None:
            yield _samples(which, _of_profile(data.adpc, profile), _of_input(supplied_samples(judgment.study), profile))
        if data.adresid is not None and len(patches := _of_profile(data.adresid, profile)):
            yield _doses(which, patches, _of_input(supplied_patches(judgment.study), profile))
    if adhesion := adhesion_judgment(judgment):
        yield from explain_adhesion(adhesion, subject)


def _of_profile(dataset: pd.DataFrame, profile: pd.Series) -> pd.DataFrame:
    return dataset[(dataset.SUBJID == profile.SUBJID) & (dataset.APERIOD == profile.APERIOD)]


def _of_input(table: pd.DataFrame, profile: pd.Series) -> pd.DataFrame:
    return table[(table.SUBJID == profile.SUBJID) & (table.period == profile.APERIOD)]


def _parameters(rules: PkRules, which: str, adpp: pd.DataFrame) -> Table:
    by_code = adpp.assign(source=cited(adpp)).set_index("PARAMCD")
    rows = []
    for name in suppliable(rules):
        known = parameters_of(rules)[name]
        parameter = by_code.loc[known.paramcd]
        use = _use(by_code.loc[known.logarithm]) if name in deciding_parameters(rules) else ""
        rows.append(
            {"Parameter": name, "Value": significant(parameter.AVAL, 6), "Compared": use, "Source": parameter.source}
        )
    headers = ["Parameter", "Value", "Compared", *(["Source"] if by_code.source.any() else [])]
    return audit_table(f"Parameters, {which}", headers, rows)


def _use(logarithm: pd.Series) -> str:
    if not logarithm.PPROTPFL:
        return "No"
    return "Yes" if logarithm.ANL01FL else WORDS.say("explain.doubtful")


def _measures(profile: pd.Series) -> Iterator[str]:
    if profile.DOSEGRP:
        yield WORDS.say("explain.DOSEGRP", value=profile.DOSEGRP)
    for column in _MEASURES:
        if pd.notna(profile[column]):
            yield WORDS.say(f"explain.{column}", value=plain(round(float(profile[column]), 4)))


def _samples(which: str, samples: pd.DataFrame, supplied: pd.DataFrame) -> Table:
    """`supplied` are the input's rows, which are in the order of the observed `samples`."""
    cells = cited_cells(supplied, "conc", "actual").set_axis(samples.index[samples.DTYPE == ""])
    analyzed = as_text(samples.AVAL)
    if "BASE" in samples:  # the subtraction leaves floating-point noise
        analyzed = choose(samples.BLSRCFL == "Y", WORDS.say("in_baseline"), as_text(samples.AVAL.round(6)))
    rows = pd.DataFrame(
        {
            "Nominal": as_text(samples.NRRLT),
            "Time": as_text(samples.MRRLT),
            "Reported": samples.PCSTRESC,
            "Analyzed": choose(samples.NCAXFL == "Y", samples.NCAXREAS, analyzed),
            "Terminal": choose(samples.LAMZFL == "Y", "Yes"),
            "Source": cells.reindex(samples.index, fill_value=WORDS.say("explain.added")),
        }
    )
    return audit_table(f"Samples, {which}", rows.columns, rows.to_dict("records"))


def _doses(which: str, patches: pd.DataFrame, supplied: pd.DataFrame) -> Table:
    rows = pd.DataFrame(
        {
            "Patch": patches.PATCHID,
            "Content": as_text(patches.CONTENT),
            "In the patch": as_text(patches.INPATCH),
            "On the skin": as_text(patches.ONSKIN),
            "Dose": as_text(patches.DOSE.round(9)),
            "Source": cited_cells(supplied, "content", "left", "skin").set_axis(patches.index),
        }
    )
    return audit_table(f"Apparent dose in mg, {which}", rows.columns, rows.to_dict("records"))
