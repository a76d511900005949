import subprocess
import sys

import pytest
from pytest import approx

import core
from tests.support import COST_OPTIONS, FIXTURES, PAPER_ITEM, ROOT, csv_rows

KNOWN = FIXTURES / "known-answers"
KNOWN_FILES = KNOWN / "items.csv", "--routes", KNOWN / "routes.csv"
SMALL = "item,annual_demand,weekly_demand_sd,Bin,notes\n00123,600,7,x,mine\nB,0,0,y,\nC,oops,1,z,\n"


def test_known_answers(command):
    outcome = command("solve", *KNOWN_FILES)
    expected = csv_rows((KNOWN / "expected.csv").read_text())
    assert (outcome.status, outcome.err) == (0, "")
    for row, right in zip(outcome.rows, expected, strict=True):
        assert row["item"] == right.pop("item")
        for name, value in right.items():
            assert float(row[name]) == approx(
                float(value), abs=0.001 if name == "annual_cost" else 0.01
            )


def test_columns_statuses_and_exit_status(command, write):
    outcome = command("solve", write("i.csv", SMALL), *COST_OPTIONS)
    assert outcome.out.splitlines()[0] == (
        "item,status,order_quantity,reorder_point,order_up_to,safety_stock,safety_factor,"
        "lead_time_days,backorder_discount,backorder_ratio,annual_cost,annual_ordering_cost,"
        "annual_holding_cost,annual_shortage_cost,annual_crashing_cost,fill_rate,cycle_service,"
        "annual_saving,annual_demand,weekly_demand_sd,notes,Bin,notes (input)"
    )
    assert [(r["item"], r["status"], r["Bin"]) for r in outcome.rows] == [
        ("00123", "ok", "x"),
        ("B", "no demand", "y"),
        ("C", "error", "z"),
    ]
    assert outcome.status == 1
    assert 'Row 4, Average demand (column "annual_demand"): found "oops"' in outcome.err
    assert "nan" not in outcome.out


def test_breakpoints(command):
    rows = command("solve", *KNOWN_FILES, "--item", "whole", "--breakpoints").rows
    assert [(r["lead_time_days"], r["crash_cost_per_order"], r["best"]) for r in rows] == [
        ("56", "0", "no"),
        ("42", "5.6", "no"),
        ("28", "22.4", "no"),
        ("21", "57.4", "yes"),
    ]


def test_breakpoints_keep_the_rows_that_were_not_solved(command, write):
    rows = command("solve", write("i.csv", SMALL), *COST_OPTIONS, "--breakpoints").rows
    assert [(r["status"], r["best"]) for r in rows] == [
        ("ok", "yes"),
        ("no demand", ""),
        ("error", ""),
    ]


def test_map_unit_and_decimal(command, write):
    path = write("i.csv", 'Ref,Qty=,Wobble\nA,"1,200",7\n')
    options = (
        "--map",
        "Ref=item",
        "--map",
        "Qty==annual_demand",
        "--map",
        "wobble=weekly_demand_sd",
        "--unit",
        "Qty==monthly",
    )
    asked = command("solve", path, *options, *COST_OPTIONS)
    assert (asked.status, asked.out) == (2, "")
    assert all(words in asked.err for words in ('"Qty="', '"1,200"', "--decimal point"))
    assert (
        command("solve", path, *options, *COST_OPTIONS, "--decimal", "point").rows[0][
            "annual_demand"
        ]
        == "14400"
    )


def test_a_project_gives_the_same_results(command, tmp_path):
    assert command("solve", *KNOWN_FILES, "--out", tmp_path / "p.reorder").status == 0
    assert command("solve", tmp_path / "p.reorder").out == command("solve", *KNOWN_FILES).out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve"], "Name an item table"),
        (["solve", "absent.csv"], "no such file"),
        (["solve", "FILE"], "--set order_cost=VALUE"),
        (["solve", "FILE", "--set", "order_cots=1"], "Did you mean order_cost"),
        (["solve", "FILE", "--set", "order_cost=0"], "above 0"),
        (["solve", "FILE", "--set", "order_cost=1,200"], "no comma"),
        (["solve", "FILE", "--map", "Nowhere=margin"], 'no column "Nowhere"'),
        (["solve", "FILE", "--item", "Z"], 'no item "Z"'),
        (["solve", "FILE", "--encoding", "klingon"], "not an encoding"),
        (["solve", "FILE", "--out", "r.doc"], "must end in"),
        (["solve", "FILE", "--out", "FILE"], "also an input"),
        (["replay", "FILE"], "--history"),
        (["replay", "FILE", "--fit-share", "3"], "up to 1"),
    ],
)
def test_a_call_that_cannot_be_used(command, write, arguments, words):
    path = write("i.csv", SMALL)
    outcome = command(*(path if word == "FILE" else word for word in arguments))
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_paper_shows_all_three_versions(command):
    outcome = command("paper")
    assert all(
        figure in outcome.out
        for figure in ("3771.61", "145.70", "3761.78", "148.21", "206.05", "3046.67")
    )


def test_version(command):
    assert command("--version")[:2] == (0, f"Reorder Planner {core.__version__}\n")


def test_commands_work_with_no_standard_streams_and_load_no_qt(tmp_path):
    script = (
        "import sys, main; sys.stdout = sys.stderr = None; main.main(['paper']); "
        "sys.exit(main.main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    )
    arguments = "solve", *KNOWN_FILES, "--out", tmp_path / "r.csv"
    assert subprocess.run([sys.executable, "-c", script, *arguments], cwd=ROOT).returncode == 0
    assert len(csv_rows((tmp_path / "r.csv").read_text())) == 32


def test_the_python_interface(tmp_path):
    project = core.load(KNOWN / "items.csv", routes=KNOWN / "routes.csv")
    core.save(project, tmp_path / "p.reorder")
    first = core.solve(core.load(tmp_path / "p.reorder"))[0]
    assert (first["annual_cost"], first["annual_saving"]) == (approx(3674.6744, abs=1e-3), None)
    with pytest.raises(core.InputError, match="Order cost"):
        core.solve_item([("a", 5, 5, 0)], **PAPER_ITEM | {"order_cost": -1})


@pytest.mark.parametrize(
    ("history", "is_hinted"),
    [
        ("date,item\n2024-03-01,A\n", True),
        ("item,2024-01,2024-01,2024-02\nA,1,2,3\n", True),
        ("date,X\n" + "2024-03-01,1\n2024-03-02,1\n" * 3, True),
        ("item,2024-01,2024-04,2024-07\nA,1,2,3\n", False),
    ],
)
def test_map_is_suggested_only_where_choosing_columns_helps(command, write, history, is_hinted):
    outcome = command("solve", "--history", write("h.csv", history), *COST_OPTIONS)
    assert (outcome.status, "Use --map" in outcome.err) == (2, is_hinted)
