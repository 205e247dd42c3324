"""The power functions, against SciPy's distributions, sums of the analysis's own tests, and PowerTOST."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import stats
from studies import SHARED, read_csv

from beanalysis.stats import linear, power, power_of_rates, proportions, sampling

PUBLISHED = SHARED / "reference/power"
EVEN = range(4, 20_001, 2)


def published(file, method, design):
    rows = [row for row in read_csv(PUBLISHED / file) if (row["method"], row["design"]) == (method, design)]
    numbers = ("cv", "true", "lower_limit", "upper_limit", "alpha", "target_power", "power", "abs_tol")
    return [row | {name: float(row[name]) for name in numbers if row.get(name)} for row in rows]


def tost_power_of(row, sequences):
    """On logarithms, through the functions that `power` calls for a PK study."""
    error = power.crossover_error(power.log_sd(row["cv"]), sequences)
    limits = math.log(row["lower_limit"]), math.log(row["upper_limit"])
    return power.tost_power(math.log(row["true"]), error, sum(sequences) - 2, limits, row["alpha"])


def tost_size_of(row):
    return power.least_size(lambda n: tost_power_of(row, power.in_sequences(n)), row["target_power"], EVEN)


@pytest.mark.shared
def test_every_published_size_of_a_crossover():
    rows = published("sample_sizes.csv", "tost", "2x2")
    assert len(rows) == 594
    assert [tost_size_of(row) for row in rows] == [int(row["n"]) for row in rows]
    found = [tost_power_of(row, power.in_sequences(int(row["n"]))) for row in rows]
    assert found == pytest.approx([float(row["recomputed_power"]) for row in rows], abs=1e-6)


@pytest.mark.shared
def test_every_published_power_of_a_crossover():
    rows = published("examples.csv", "tost", "2x2")
    assert len(rows) == 4
    for row in rows:
        sizes = tuple(map(int, row["n"].split("|")))
        sequences = sizes if len(sizes) == 2 else power.in_sequences(*sizes)
        assert tost_power_of(row, sequences) == pytest.approx(row["power"], abs=row["abs_tol"])
        assert not row["target_power"] or tost_size_of(row) == int(row["n"])


@pytest.mark.shared
def test_the_published_parallel_fieller_example_exactly_and_by_simulation():
    (row,) = published("examples.csv", "fieller", "parallel")
    limits, each = (row["lower_limit"], row["upper_limit"]), int(row["n"]) // 2

    def exact(n):
        return power.fieller_power((row["true"], 1), row["cv"], (n // 2, n // 2), n - 2, limits, row["alpha"])

    assert exact(2 * each) == pytest.approx(row["power"], abs=row["abs_tol"])
    assert power.least_size(exact, row["target_power"], EVEN) == 2 * each

    random, trials, df = np.random.default_rng(1), 20_000, 2 * each - 2
    test, reference = (sampling.draw_sample(random, each, 1, 0, trials) for _ in range(2))
    variance = row["cv"] ** 2 * (test.squares + reference.squares) / df / each
    means = row["true"] + row["cv"] * test.means, 1 + row["cv"] * reference.means
    lower, upper = linear.fieller_limits(*means, variance, variance, 0, df, level=1 - 2 * row["alpha"])
    error = math.sqrt(row["power"] * (1 - row["power"]) / trials)
    assert np.mean((limits[0] <= lower) & (upper <= limits[1])) == pytest.approx(row["power"], abs=3 * error)


@pytest.mark.parametrize(("shift", "df"), [(0, 1), (0.5, 2), (2, 9), (3, 198), (-1, 30), (2.5, 19_998)])
def test_one_limit_gives_the_noncentral_t(shift, df):
    wanted = stats.nct.sf(stats.t.ppf(0.95, df), df, shift)
    assert power.tost_power(0.3 * shift, 0.3, df, (0, math.inf)) == pytest.approx(wanted, abs=1e-8)
    assert power.tost_power(1 - 0.3 * shift, 0.3, df, (-math.inf, 1)) == pytest.approx(wanted, abs=1e-8)


@pytest.mark.parametrize("means", [(-52, -55), (11, 12)])
def test_fieller_power_is_the_share_of_simulated_fits_that_pass(means):
    """Whole samples, through the model that an analysis fits."""
    random, sizes, trials = np.random.default_rng(2), (9, 6), 1000
    arms, sd = ["T"] * sizes[0] + ["R"] * sizes[1], abs(means[1]) / 7
    drawn = np.repeat(means, sizes) + sd * random.standard_normal((trials, sum(sizes)))
    share = np.mean([linear.fit_arms(values, arms).ratio("T", "R").within(0.8, 1.25) for values in drawn])
    exact = power.fieller_power(means, sd, sizes, sum(sizes) - 2, (0.8, 1.25))
    assert 0.3 < exact < 0.7 and share == pytest.approx(exact, abs=3 * math.sqrt(0.25 / trials))


def test_the_power_for_rates_is_the_sum_of_the_intervals_that_pass():
    sizes, rates = (70, 55), (0.62, 0.66)
    weights = [stats.binom.pmf(np.arange(n + 1), n, rate) for n, rate in zip(sizes, rates, strict=True)]
    wanted = sum(
        weights[0][x1] * weights[1][x2]
        for x1, x2 in product(range(71), range(56))
        if proportions.yates_difference((x1, 70), (x2, 55)).within(-0.2, 0.2)
    )
    found = power_of_rates.exact_power(power_of_rates.equivalence(sizes, (-0.2, 0.2)), rates, sizes)
    assert found == pytest.approx(wanted, abs=1e-10) and 0.2 < found < 0.8


@pytest.mark.parametrize("sizes", [(10, 10), (14, 7)])
@pytest.mark.parametrize("test", ["fisher", "chi_square", "cmh"])
def test_the_p_of_every_table_is_that_of_the_analysis(test, sizes):
    own = {"fisher": proportions.fisher_p, "chi_square": proportions.chi_square_p}
    p_of = own.get(test, lambda *arms: proportions.cmh_p([arms]))
    x1, x2 = np.meshgrid(np.arange(sizes[0] + 1), np.arange(sizes[1] + 1), indexing="ij")
    wanted = [p_of((a, sizes[0]), (b, sizes[1])) for a, b in zip(x1.ravel(), x2.ravel(), strict=True)]
    assert power_of_rates.p_values(x1, x2, sizes, test).ravel() == pytest.approx(wanted, abs=1e-10)


def test_fishers_p_of_large_tables_is_scipys():
    sizes, x1, x2 = (5000, 2500), np.array([2500, 2450, 2300, 60, 4000]), np.array([1160, 1210, 1200, 12, 500])
    wanted = [stats.fisher_exact([[a, 5000 - a], [b, 2500 - b]]).pvalue for a, b in zip(x1, x2, strict=True)]
    assert power_of_rates.p_values(x1, x2, sizes, "fisher") == pytest.approx(wanted, abs=1e-9)


def test_the_least_size_lies_before_a_dip_in_the_power():
    def saw(n):
        return {57: 0.91, 58: 0.89, 59: 0.89}.get(n, 0.5 if n < 60 else 0.95)

    assert power.least_size(saw, 0.9, range(1, 1000)) == 57
    assert power.least_size(saw, 0.4, range(1, 1000)) == 1
    assert power.least_size(saw, 0.99, range(1, 1000)) is None


@pytest.mark.parametrize(("first", "second", "correlation"), [(6, 3, 0.6), (2, 1, -0.4), (5, 0, 1)])
def test_joined_samples_have_the_moments_of_normal_theory(first, second, correlation):
    """A sum of squares is χ², and two of them correlate as the square of their variables' correlation."""
    random, n = np.random.default_rng(3), first + second
    one, other = (sampling.draw_sample(random, size, 3, correlation, 200_000) for size in (first, second))
    sample = one.joined(other)
    assert sample.means.var(axis=1) == pytest.approx(1 / n, rel=0.02)
    assert sample.squares.mean(axis=1) == pytest.approx(n - 1, rel=0.02)
    assert sample.squares.var(axis=1) == pytest.approx(2 * (n - 1), rel=0.03)
    assert np.corrcoef(sample.means)[0, 2] == pytest.approx(correlation, abs=0.01)
    assert np.corrcoef(sample.squares)[1, 2] == pytest.approx(correlation**2, abs=0.01)
