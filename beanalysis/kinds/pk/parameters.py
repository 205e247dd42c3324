"""The parameters of a profile: those of every PK study, and those that its guidance adds."""

from typing import NamedTuple

from beanalysis.kinds.pk.rules import PkRules


class Parameter(NamedTuple):
    paramcd: str
    label: str

    @property
    def logarithm(self) -> str:
        """The PARAMCD of its logarithm."""
        return f"LN{self.paramcd}"


# The decimals of Tmax. Every other parameter is printed to four significant figures.
TMAX_DIGITS = 2
# By their names in the input, the transport files and the results.
USUAL = {
    "cmax": Parameter("CMAX", "Cmax"),
    "auct": Parameter("AUCLST", "AUC0-t"),
    "aucinf": Parameter("AUCIFO", "AUCinf"),
    "tmax": Parameter("TMAX", "Tmax"),
    "lambda_z": Parameter("LAMZ", "Terminal rate"),
    "thalf": Parameter("LAMZHL", "Half-life"),
}


def added_parameters(rules: PkRules) -> dict[str, Parameter]:
    """The guidance's partial areas, and the baseline if it asks for a correction."""
    added = {}
    for name, (start, end) in rules.partial_areas.items():
        added[name] = Parameter(name.upper(), f"AUC{start:g}-{end:g}h")
    if rules.baseline_times:
        added["baseline"] = Parameter("BASELINE", "Baseline")
    return added


def parameters_of(rules: PkRules) -> dict[str, Parameter]:
    """In the order of the tables, where those that may decide come first."""
    known = USUAL | added_parameters(rules)
    return {name: known[name] for name in (*rules.comparable, *known)}


def deciding_parameters(rules: PkRules) -> dict[str, Parameter]:
    """Only these are compared."""
    parameters = parameters_of(rules)
    return {name: parameters[name] for name in rules.decides or rules.comparable}


def deciding_areas(rules: PkRules) -> dict[str, Parameter]:
    """The partial areas that decide."""
    return {name: area for name, area in deciding_parameters(rules).items() if name in rules.partial_areas}


def suppliable(rules: PkRules) -> list[str]:
    """The names of those that a study may supply in place of concentrations."""
    return ["cmax", "tmax", "auct", "aucinf", "lambda_z", *added_parameters(rules)]
