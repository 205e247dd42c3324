"""The sample size as the terminal and the analysis plan show it."""

from collections.abc import Iterator

from beanalysis.core.exhibits import Column, Figure, Row, Table, left
from beanalysis.core.formats import NONE, fixed, joined, series
from beanalysis.core.results import Results
from beanalysis.kinds.common.arms import ALL
from beanalysis.kinds.common.tables import plots
from beanalysis.planning.design import TRIALS, WORDS, in_percent
from beanalysis.planning.sizing import Sizing, deciding, power_curve

_POPULATIONS = {"mitt": "mITT", "pp": "PP"}
_DASHES = ("--", ":", "-.")
# Half as much again as the 5% of every interval.
_TOO_LIBERAL = 0.075


def percent(probability: float, digits: int = 1) -> str:
    """A power is never called certain, nor rounded up to it."""
    highest = 100 - 10**-digits
    return f">{fixed(highest, digits)}" if 100 * probability > highest else fixed(100 * probability, digits)


def powers(sizing: Sizing) -> Table:
    results, chances = sizing.results, sizing.design.chances
    rows: list[Row] = []
    for decides, heading in ((True, "Primary"), (False, "Supportive")):
        group = [chance for chance in chances if chance.deciding == decides]
        if 0 < len(group) < len(chances):
            rows.append(heading)
        for chance in group:
            power, error = results["power", chance.key].number, results["type_one_error", chance.key].number
            rows.append({"row": chance.label, "power": percent(power), "error": percent(error, 2)})
        if decides and len(group) > 1:
            together = percent(sizing.power)
            rows.append({"row": WORDS.say("power.together"), "power": together, "error": NONE})
    columns = left("row", "Criterion"), Column("power", "Power (%)"), Column("error", "Type I error (%)")
    return WORDS.shell("power", columns, n=sizing.n).fill(rows)


def _by_arm(sizes: Results) -> str:
    return series(f"{size.text} on {arm}" for arm, size in sizes.items() if size.count)


def told_size(sizing: Sizing) -> str:
    """The size, its power, and the subjects who are then expected in each population."""
    results, several = sizing.results, len(deciding(sizing.design)) > 1
    parallel = ALL not in results["evaluable", "pp"]
    blanks = {
        "n": sizing.n,
        "arms": f" ({_by_arm(results['n'])})" if parallel else "",
        "power": percent(sizing.power),
        "criteria": WORDS.say("size.all" if several else "size.one"),
    }
    if sizing.target:
        size = WORDS.say("size.least", target=in_percent(sizing.target), **blanks)
    else:
        size = WORDS.say("size.given", **blanks)
    if not parallel:
        return joined(size, WORDS.say("size.evaluable", n=results["evaluable", "pp", ALL].text))
    expected = [
        WORDS.say("size.population", population=_POPULATIONS[population], arms=_by_arm(sizes))
        for population, sizes in results["evaluable"].items()
    ]
    return joined(size, *expected)


def reservations(sizing: Sizing) -> Iterator[str]:
    """What the power leaves out, a larger minimum, a truth that fails its criterion, and a level that does not hold."""
    design = sizing.design
    yield from design.left_out
    if design.minimum and sizing.below_minimum:
        least = sizing.results["minimum"]
        whose = "minimum.of_the_guidance" if design.minimum.of_the_guidance else "minimum.of_practice"
        takes = WORDS.say("minimum.takes", n=least["n"].text, power=percent(least["power"].number))
        yield joined(WORDS.say(whose, evaluable=least["evaluable"].text), takes)
    for chance in (chance for chance in deciding(design) if chance.beyond):
        yield WORDS.say("beyond.told", label=chance.label, clause=chance.beyond)
    for chance in deciding(design):
        if (error := sizing.results["type_one_error", chance.key].number) > _TOO_LIBERAL:
            yield WORDS.say("too_liberal", label=chance.label, error=percent(error))


def method(sizing: Sizing) -> str:
    if "simulation" not in sizing.results:
        return joined(*sizing.design.method)
    error = fixed(100 * sizing.results["simulation", "standard_error"].number, 2)
    return joined(*sizing.design.method, WORDS.say("method.simulation", trials=f"{TRIALS:,}", error=error))


def curve(sizing: Sizing) -> Figure:
    sizes, by_key = power_curve(sizing)
    chances, planned = deciding(sizing.design), sizing.planned
    # Criteria of equal power, such as those of two like endpoints, share a line.
    labels: dict[tuple[float, ...], list[str]] = {}
    for chance in chances if len(chances) > 1 else ():
        labels.setdefault(tuple(round(100 * each, 6) for each in by_key[chance.key]), []).append(chance.label)

    drawing, (axes,) = plots.canvas(2.7 + 0.2 * len(chances))
    for place, (percents, shared) in enumerate(labels.items()):
        dashes = _DASHES[place % len(_DASHES)]
        axes.plot(sizes, percents, label="\n".join(shared), color=f"C{place % 10}", linestyle=dashes, linewidth=1)
    label = WORDS.say("power.together") if len(chances) > 1 else chances[0].label
    axes.plot(sizes, [100 * each for each in by_key["overall"]], label=label, color=plots.INK, linewidth=2)
    axes.plot(planned.n, 100 * planned.power, "o", color=plots.INK, markersize=7)
    if sizing.target:
        axes.axhline(100 * sizing.target, color="black", linewidth=0.6)
    axes.set(xlabel="Subjects in the study", ylabel="Power (%)", ylim=(0, 103))
    axes.locator_params(axis="x", integer=True)
    drawing.legend(loc="outside lower center", frameon=False)
    return WORDS.figure("curve", drawing, target=WORDS.say("curve.target") if sizing.target else "")
