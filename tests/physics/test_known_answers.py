"""The true error never exceeds the reported one. tests/data/generate.py writes the answers."""

import pytest
from accuracy import cases, evaluate

CALIBRATION, PHYSICAL = cases("calibration"), cases("physical")


@pytest.mark.parametrize("name", dict.fromkeys(case["family"] for case in CALIBRATION))
def test_errors_are_honest_for_ratios_of_scales_up_to_ten_thousand(name):
    for case in (case for case in CALIBRATION if case["family"] == name):
        result, faults = evaluate(case, budget=10)
        assert result.status != "failed", (case["point"], result.reason)
        assert not faults, case["point"]


def test_physical_points_are_honest_and_nine_in_ten_reach_six_digits():
    outcomes = [(case, *evaluate(case, budget=8)) for case in PHYSICAL]
    assert not [(case["family"], case["point"], faults) for case, _, faults in outcomes if faults]
    short = [(case["family"], case["point"]) for case, result, _ in outcomes if result.status != "converged"]
    assert len(short) <= len(PHYSICAL) / 10, short


def test_errors_are_honest_next_to_a_threshold():
    outcomes = [(case, *evaluate(case, budget=1)) for case in cases("threshold")]
    assert not [(case["family"], case["point"], faults) for case, _, faults in outcomes if faults]
    assert any(result.status == "converged" for _, result, _ in outcomes)
