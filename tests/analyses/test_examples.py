"""The synthetic examples, whose expected.json files were computed separately in R."""

import pytest
from studies import EXAMPLES, assert_agree, expected

import beanalysis


@pytest.mark.parametrize("name", sorted(path.parent.name for path in EXAMPLES.glob("*/expected.json")))
def test_example(name):
    assert_agree(beanalysis.analyze(EXAMPLES / name / "study.yml"), expected(name))
