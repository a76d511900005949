"""The public data sets are not part of the project; their tests skip without them."""

import csv
from statistics import mean, stdev

import pytest
from pytest import approx

from tests.support import COST_OPTIONS, DATA

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public sales histories are absent")
SALES = "item,W1,W2,W3,W4,W5\nA,7,9,8,14,7\nX,1,1,1,1,1\n"


def policies(command, name):
    outcome = command("solve", "--history", DATA / name, *COST_OPTIONS)
    assert outcome.status == 0
    return {row["item"]: row for row in outcome.rows}


def test_replay_gives_a_row_for_each_item_and_policy(command, write):
    items = write("i.csv", "item,current_order_quantity,current_reorder_point\nA,30,20\nB,,\n")
    outcome = command("replay", items, "--history", write("h.csv", SALES), *COST_OPTIONS)
    assert [(r["item"], r["policy"], r["units_demanded"], r["status"]) for r in outcome.rows] == [
        ("A", "recommended", "21", "ok"),
        ("A", "textbook", "21", "ok"),
        ("A", "current", "21", "ok"),
        ("B", "recommended", "", "error"),
    ]
    assert outcome.status == 1


def test_fit_share(command, write):
    outcome = command(
        "replay", "--history", write("h.csv", SALES), *COST_OPTIONS, "--fit-share", "0.8"
    )
    assert outcome.rows[0]["units_demanded"] == "7"


def test_period_is_named_when_needed(command, write):
    path = write("h.csv", "item,1,2,3\nA,5,6,10\n")
    assert "--period week" in command("solve", "--history", path, *COST_OPTIONS).err
    assert (
        command("solve", "--history", path, *COST_OPTIONS, "--period", "month").rows[0][
            "annual_demand"
        ]
        == "84"
    )


@needs_data
@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("online_retail_slice.csv", 293),
        ("weekly_sales.csv", 811),
        ("pharma_salesdaily.csv", 8),
        ("carparts_monthly.csv", 2674),
    ],
)
def test_public_histories_go_from_file_to_policies_and_replay(command, name, count):
    assert len(policies(command, name)) == count
    outcome = command("replay", "--history", DATA / name, *COST_OPTIONS)
    assert (outcome.status, len(outcome.rows)) == (0, 2 * count)


@needs_data
def test_the_cancelled_sale_does_not_reach_demand(command):
    assert policies(command, "online_retail_slice.csv")["23843"]["annual_demand"] == "0"


@needs_data
def test_unknown_months_do_not_lower_the_mean(command):
    found = policies(command, "carparts_monthly.csv")
    for code, *months in list(csv.reader((DATA / "carparts_monthly.csv").read_text().splitlines()))[
        1:200
    ]:
        known = [float(month) for month in months if month != "NA"]
        assert float(found[code]["annual_demand"]) == approx(12 * mean(known))
        assert float(found[code]["weekly_demand_sd"]) == approx(stdev(known) * (84 / 365) ** 0.5)
