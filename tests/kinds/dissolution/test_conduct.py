"""Dissolution with several lots, odd names and other units. Each expected f2 is from the formula in the manual."""

import math
import random

import pytest
from running import analysis_of, exhibits_of, judgment_of, refusal, submission_of, table_of, values_of
from studies import decision, write_study

MEANS = (30, 50, 70)


def profile(product, gap=0, lot=None, strength="5", medium="water", units=12, spread=0):
    """Units that release `gap` more than MEANS at every time. Test is A."""
    key = {"EXTRT": product, "strength": strength, "medium": medium} | ({} if lot is None else {"lot": lot})
    return [
        key | {"unit": unit, "time": time, "released": mean + gap + spread * (-1) ** unit}
        for unit in range(units)
        for time, mean in enumerate(MEANS, 1)
    ]


def study(folder, rows, accepted=(), **settings):
    signed = {"decisions": [decision(target, "met") for target in accepted]} if accepted else {}
    return write_study(folder, "lidocaine", {"profiles": rows, **signed}, kind="dissolution", **settings)


def f2(gap):
    return pytest.approx(50 * math.log10(100 / math.sqrt(1 + gap**2)))


def under(values, prefix):
    return {key.removeprefix(prefix): value for key, value in values.items() if key.startswith(prefix)}


def with_header(folder, header):
    rows = profile("A") + profile("B")
    rows = [{header if name == "released" else name: value for name, value in row.items()} for row in rows]
    return study(folder, rows, data={"profiles": {"file": "profiles.csv", "columns": {"released": header}}})


@pytest.mark.parametrize("header", ["Released (mg)", "amount_UG", "µg/cm2", "μg out", "Mass [g]", "mcg"])
def test_a_header_with_a_unit_of_mass_is_refused(tmp_path, header):
    message = refusal(with_header(tmp_path, header))
    assert "released: " in message and header in message


@pytest.mark.parametrize("header", ["Released (% of 700 mg)", "Percent of label mg", "Drug", "Avg release"])
def test_a_header_in_percent_or_with_no_unit_is_read(tmp_path, header):
    assert judgment_of(with_header(tmp_path, header)).verdict == "met"


def test_a_unit_of_mass_is_seen_in_headers_that_are_turned_into_rows(tmp_path):
    rows = [{"EXTRT": product, "strength": 5, "medium": "water", "unit": 1, "1 h (mg)": 3} for product in "AB"]
    wide = {"file": "profiles.csv", "wide": {"names": "time", "values": "released"}}
    assert "unit of mass" in refusal(study(tmp_path, rows, data={"profiles": wide}))


def test_a_fast_lot_and_a_slow_one_do_not_pass_on_their_mean(tmp_path):
    path = study(tmp_path, profile("A", 9, "T1") + profile("A", -11, "T2") + profile("B", 0, "R1"))
    analysis = analysis_of(path)
    values, (criterion,) = analysis.results.values(), analysis.criteria
    assert under(values, "f2.water.5.reference") == {"": f2(11), ".T1.R1": f2(9), ".T2.R1": f2(11)}
    assert (criterion.outcome, criterion.reason) == (
        "needs_review",
        "for lot T2 against lot R1, f2 was 47.8, which is below 50",
    )
    assert under(values, "release.water.5.test") == {}
    assert values["release_by_lot.water.5.test.T2.at.1.mean"] == 19
    assert [row[-1] for row in table_of(analysis, "similarity").rows] == [
        "Water",
        "Needs review",
        "Met",
        "Needs review",
    ]
    assert submission_of(path)["f2"].frame[["lot", "otherlot"]].values.tolist() == [["T1", "R1"], ["T2", "R1"]]
    assert len(exhibits_of(analysis)["unit_listing"][0].rows) == 36


def test_one_lot_on_each_side_has_only_the_usual_key(tmp_path):
    assert under(values_of(study(tmp_path, profile("A", 3, "T") + profile("B", 0, "R"))), "f2.") == {
        "water.5.reference": f2(3)
    }


@pytest.mark.parametrize(("units", "verdict"), [(12, "met"), (11, "not_assessable")])
def test_each_lot_needs_its_own_units(tmp_path, units, verdict):
    rows = profile("A", 0, "T1") + profile("A", 0, "T2", units=units) + profile("B", 0, "R")
    assert judgment_of(study(tmp_path, rows)).verdict == verdict


def test_the_bootstrap_of_one_lot_decides_though_another_has_the_lowest_f2(tmp_path):
    """A spread of 8 gives the first lot a standard error of 2.3 on its gap of 8, so its limit is under 50."""
    rows = profile("A", 8, "T1", spread=8) + profile("A", 9, "T2") + profile("B", 0, "R")
    values = values_of(study(tmp_path, rows))
    conditions = under(values, "f2_conditions.water.5.reference.")
    assert (values["verdict"], values["f2.water.5.reference"]) == ("needs_review", f2(9))
    assert conditions["lower"] == conditions["T1.R.lower"] < 50 and conditions["T2.R.lower"] is None


@pytest.mark.parametrize(("other", "said"), [("", "lot: the value is missing"), ("t1", "differ only by")])
def test_a_lot_is_not_split_by_a_slip(tmp_path, other, said):
    rows = profile("A", 0, "T1") + profile("B", 0, "R")
    rows[0]["lot"] = other
    assert said in refusal(study(tmp_path, rows))


def test_a_strength_is_one_however_its_number_is_written(tmp_path):
    rows = profile("A", 0, strength="5.00") + profile("B", 0, strength="5%")
    rows += profile("A", 2, strength="2.50") + profile("B", 5, strength="2.5")
    wanted = {"2.5.reference": f2(3), "2.5.studied": f2(2), "5.reference": f2(0)}
    assert under(values_of(study(tmp_path, rows)), "f2.water.") == wanted


@pytest.mark.parametrize(
    ("target", "resolved"),
    [
        ("similarity.pH 4.5.5", ["5.reference"]),
        ("similarity.pH 4.5.5.5", ["5.5.reference", "5.5.studied"]),
        ("similarity.pH 4.5.5.5.studied", ["5.5.studied"]),
    ],
)
def test_a_decision_resolves_exactly_its_medium_and_strength(tmp_path, target, resolved):
    rows = []
    for medium in ("pH 4.5", "water"):
        for product, strength, gap in (("A", "5", 12), ("B", "5", 0), ("A", "5.5", -12), ("B", "5.5", 0)):
            rows += profile(product, gap, strength=strength, medium=medium)
    met = [each.key for each in judgment_of(study(tmp_path, rows, [target])).criteria if each.outcome == "met"]
    assert met == [f"similarity.pH 4.5.{key}" for key in resolved]
    assert "no population or criterion" in refusal(study(tmp_path, rows, ["similarity.pH 4"]))


def test_names_that_would_share_a_key_are_refused(tmp_path):
    rows = profile("A", medium="pH 4", strength="5.5") + profile("A", medium="pH 4.5")
    assert "medium and strength read alike" in refusal(study(tmp_path, rows))
    rows = profile("A", 0, "1") + profile("A", 0, "1.2") + profile("B", 0, "3")
    assert values_of(study(tmp_path, rows))["f2.water.5.reference.1.2.3"] == 100
    assert "lots read alike" in refusal(study(tmp_path, rows + profile("B", 0, "2.3")))


@pytest.mark.parametrize(("last", "outcome"), [(80.1, "met"), (80, "not_assessable")])
def test_sampling_may_stop_at_a_mean_of_exactly_80(tmp_path, last, outcome):
    """The first eleven units sum to 879.9."""
    at_four = [80.1, 80.1, 80.1, 79.6, 79.9, 79.9, 80.3, 80.3, 79.6, 80.1, 79.9, last]
    rows = [
        {"EXTRT": "A", "strength": "6 mg/24 hours", "medium": "water", "unit": unit, "time": time, "released": released}
        for unit, final in enumerate(at_four)
        for time, released in ((1, 30), (2, 50), (4, final))
    ]
    values = values_of(write_study(tmp_path, "selegiline", {"profiles": rows}, kind="dissolution"))
    assert (values["schedule"], values["release.water.6.test.4.n"]) == (outcome, 12)


@pytest.mark.parametrize("seed", range(5))
def test_every_pair_of_lots_counts_whatever_the_order_and_spelling(tmp_path, seed):
    """No `met` rests on a lot that was pooled or left out, and no two results share a key."""
    chance, gaps, rows = random.Random(seed), {}, []
    for product, strength in (("A", 5), ("B", 5), ("A", 2.5), ("B", 2.5)):
        lots = {f"{product}{strength}.{lot}": chance.uniform(-6, 6) for lot in range(chance.randint(1, 3))}
        gaps[product, strength] = lots
        for lot, gap in lots.items():
            rows += profile(product, gap, lot, chance.choice([f"{strength}", f"{strength:.2f}", f"{strength} %"]))
    chance.shuffle(rows)
    values = values_of(study(tmp_path, rows))

    sides = {"5.reference": (5, "B", 5), "2.5.reference": (2.5, "B", 2.5), "2.5.studied": (2.5, "A", 5)}
    found = {key.replace("2.50", "2.5"): value for key, value in values.items()}
    for key, (strength, *comparator) in sides.items():
        lots, others = gaps["A", strength], gaps[tuple(comparator)]
        pairs = {f".{lot}.{other}": abs(lots[lot] - others[other]) for lot in lots for other in others}
        widest = max(pairs.values())
        wanted = {"": widest} | (pairs if len(pairs) > 1 else {})
        assert under(found, f"f2.water.{key}") == {name: f2(gap) for name, gap in wanted.items()}
        assert found[f"similarity.water.{key}"] == ("met" if widest <= math.sqrt(99) else "needs_review")
    assert not any(key.endswith("+") for key in values)
