"""The transport files of the concentrations, the parameters and the apparent doses."""

from collections.abc import Iterator

import pandas as pd

from beanalysis.core.dataset import Dataset
from beanalysis.kinds.adhesion.submission import submit as submit_adhesion
from beanalysis.kinds.common.adam import yes_no
from beanalysis.kinds.common.arms import treatment_codes
from beanalysis.kinds.common.crossover.layouts import in_units
from beanalysis.kinds.common.submission import make_dataset
from beanalysis.kinds.pk.derive.doses import supplied_patches
from beanalysis.kinds.pk.derive.parameters import supplied_parameters
from beanalysis.kinds.pk.derive.samples import supplied_samples
from beanalysis.kinds.pk.parameters import parameters_of, suppliable
from beanalysis.kinds.pk.spec import PkJudgment, PkStudy, adhesion_judgment
from beanalysis.kinds.pk.units import concentration_unit, parameter_units

_KEYS = ["STUDYID", "SUBJID", "period", "EXTRT"]


def submit(judgment: PkJudgment) -> Iterator[Dataset]:
    study, data = judgment.study, judgment.data
    if data.samples is not None:
        yield _concentrations(study, data.samples.reset_index(drop=True))
    yield _parameters(study, data.profiles())
    if data.adresid is not None:
        yield _residual(study, data.adresid)
    if adhesion := adhesion_judgment(judgment):
        yield from submit_adhesion(adhesion)


def _concentrations(study: PkStudy, samples: pd.DataFrame) -> Dataset:
    rows = supplied_samples(study).assign(
        timen=samples.MRRLT, concn=samples.AVAL, dropped=samples.NCAXREAS, terminal=yes_no(samples.LAMZFL == "Y")
    )
    if study.rules.baseline_times:
        rows = rows.assign(baseline=samples.BASE, basefl=yes_no(samples.BLSRCFL == "Y"))
    units: dict[str, str] = dict.fromkeys(("time", "actual", "timen"), study.spec.units.time)
    units |= dict.fromkeys(("conc", "concn"), concentration_unit(study))
    if study.rules.baseline_times:
        units["baseline"] = concentration_unit(study)
    return make_dataset(study, "conc", "Concentrations", rows, [*_KEYS, "time", "conc"], in_units(study, units))


def _parameters(study: PkStudy, profiles: pd.DataFrame) -> Dataset:
    """A table of supplied parameters keeps its other columns."""
    if "parameters" in study.tables:
        rows = supplied_parameters(study)
    else:
        codes = treatment_codes(study, profiles.TRTA)
        rows = pd.DataFrame({"SUBJID": profiles.SUBJID, "period": profiles.APERIOD, "EXTRT": codes})
    if (profiles.DOSEGRP != "").any():
        rows = rows.assign(group=profiles.DOSEGRP)
    values = {name: profiles[parameter.paramcd] for name, parameter in parameters_of(study.rules).items()}
    rows = rows.assign(
        **values, sequence=profiles.TRTSEQA, r2adj=profiles.R2ADJ, n_lz=profiles.LAMZNPT, pkfl=profiles.PKFL
    )
    order = [*_KEYS, "sequence", *suppliable(study.rules), "thalf", "r2adj", "n_lz", "pkfl"]
    units = {name: parameter_units(study)[name] for name in values}
    return make_dataset(study, "params", "Parameters of each profile", rows, order, in_units(study, units))


def _residual(study: PkStudy, adresid: pd.DataFrame) -> Dataset:
    """In the order of the input, and without the floating-point noise of the subtraction."""
    doses = adresid.DOSE.map(lambda dose: round(dose, 9)).set_axis(supplied_patches(study).index)
    rows = study.tables["residual"].assign(appdose=doses)
    return make_dataset(study, "residual", "Residual drug and apparent dose", rows, _KEYS)
