"""The choices that a guidance leaves to the sponsor. Each field's description is printed in the report."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PositiveFloat, field_validator

from beanalysis.yamlfile import Model


class Unverified:
    """Marks a default that follows common practice or later FDA texts that have not been checked."""


def _named_pools(pools: Any) -> Any:
    if isinstance(pools, list) and all(isinstance(pool, list) for pool in pools):
        return {"+".join(map(str, pool)): pool for pool in pools}
    return pools


Populations = Annotated[
    Literal["derived", "supplied"], Field(description="Which population flag rules where the two disagree")
]


class ClinicalPlan(Model):
    baseline_visit: float = Field(default=1, description="Number of the baseline visit")
    baseline_day: int = Field(default=1, description="Study day of the baseline visit")
    compliance: tuple[float, float] = Field(default=(75, 125), description="Percent of scheduled doses allowed in PP")
    populations: Populations = "derived"
    covariates: Annotated[tuple[Literal["site", "baseline"], ...], Unverified] = Field(
        default=("site",), description="Terms beside treatment in models of continuous endpoints"
    )
    model_arms: Annotated[Literal["pair", "all"], Unverified] = Field(
        default="pair", description="Arms fitted in each model: the pair compared, or all"
    )
    site_pools: Annotated[dict[str, tuple[str, ...]], BeforeValidator(_named_pools)] = Field(
        default={}, description="Sites merged for analysis"
    )
    ranks: Annotated[Literal["supportive", "if_skewed", "always"], Unverified] = Field(
        default="supportive", description="Role of the rank analysis"
    )
    superiority_test: Annotated[Literal["fisher", "cmh", "chi_square"], Unverified] = Field(
        default="fisher", description="Test of superiority for success rates"
    )

    @field_validator("compliance")
    @classmethod
    def _percentages(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if not 0 <= limits[0] <= 100 <= limits[1]:
            raise ValueError("give two percentages on either side of 100, such as [75, 125]")
        return limits

    @field_validator("site_pools")
    @classmethod
    def _disjoint(cls, pools: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
        sites = [site for pool in pools.values() for site in pool]
        if len(set(sites)) < len(sites):
            raise ValueError("a site may be in one pool only")
        return pools


class IrritationPlan(Model):
    populations: Populations = "derived"
    missed_readings: Annotated[int, Unverified] = Field(
        default=3, ge=0, description="Most readings missed in irritation PP"
    )
    irritation_rule: Annotated[Literal["ratio", "difference"], Unverified] = Field(
        default="ratio", description="Non-inferiority rule that decides"
    )
    difference_margin: Annotated[float, Unverified] = Field(
        default=0.20, ge=0, description="Margin of the difference rule"
    )
    higher_than_induction: Annotated[Literal["mean", "max", "ignore"], Unverified] = Field(
        default="mean", description="How challenge scores are compared with induction"
    )


class AdhesionPlan(Model):
    times: Annotated[tuple[PositiveFloat, ...], Unverified] = Field(
        default=(), description="Times of the adhesion scores; if none, those at which half the patches were scored"
    )
    margin: Annotated[float, Unverified] = Field(default=0.15, ge=0, description="Non-inferiority margin for adhesion")


class TerminalPoints(Model):
    SUBJID: str
    period: int
    times: tuple[float, ...]
    reason: str = Field(min_length=1)


class PkPlan(AdhesionPlan):
    adhesion: Literal["decides", "descriptive"] = Field(
        default="decides", description="Role of adhesion scores, if supplied: a second purpose, or only monitored"
    )
    blq: Annotated[Literal["zero", "drop_embedded"], Unverified] = Field(
        default="zero", description="Values below quantitation"
    )
    auc: Annotated[Literal["linear", "linear_up_log_down"], Unverified] = Field(
        default="linear", description="Trapezoidal rule"
    )
    terminal_from: Annotated[float, Unverified] = Field(
        default=0, description="Nominal time after which the terminal phase may begin"
    )
    terminal_points: tuple[TerminalPoints, ...] = Field(
        default=(), description="Terminal points set for a profile: SUBJID, period, times and reason"
    )


class DissolutionPlan(Model):
    f2_stop: Annotated[Literal["both", "either"], Unverified] = Field(
        default="both", description="Profiles that must pass 85% for f2 to stop"
    )


PLANS: dict[str, type[Model]] = {
    "clinical": ClinicalPlan,
    "irritation": IrritationPlan,
    "pk": PkPlan,
    "adhesion": AdhesionPlan,
    "dissolution": DissolutionPlan,
}
# Choices that bear only on concentrations.
NCA_CHOICES = ("blq", "auc", "terminal_from", "terminal_points")
# Choices for which the guidance file gives the default.
FROM_GUIDANCE = ("baseline_day", "compliance")


def defaults(kind: str, rules: Any, per_hour: int = 1) -> dict[str, Any]:
    """The defaults that depend on the guidance. Absorption from a patch goes on until it is removed."""
    given = {name: getattr(rules, name) for name in FROM_GUIDANCE if name in PLANS[kind].model_fields}
    return given | ({"terminal_from": rules.wear * per_hour} if kind == "pk" else {})
