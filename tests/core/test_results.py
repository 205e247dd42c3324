import math

import pytest

from beanalysis.core.results import About, Results, count, number


def test_the_long_table_has_each_result_with_the_nearest_description():
    inner = About({"lower": number(-0.04172, 4)}, method="Yates")
    results = Results(About({"cure": inner, "n": count(7)}, population="PP"), {"cure": {"upper": number(math.inf, 4)}})
    rows = {key: (result.text, about.population, about.method) for key, (result, about) in results.rows().items()}
    assert rows == {"cure.lower": ("−0.0417", "PP", "Yates"), "cure.upper": ("–", "", ""), "n": ("7", "PP", "")}
    assert results.values() == {"cure.lower": -0.04172, "cure.upper": None, "n": 7}


def test_no_result_takes_anothers_place():
    with pytest.raises(ValueError, match="one key"):
        Results({"n": count(1)}, {"n": count(2)})
    assert Results({"a.b": count(1)}, {"a": {"b": count(2)}}).values() == {"a.b": 1, "a.b+": 2}
