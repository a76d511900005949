"""A fair test of policies: set them on the early part of a history, and run them on the rest."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core.analysis.baselines import current_policies, textbook_policies
from core.analysis.simulation import Run, simulate, totals
from core.arrays import Bools, Floats, Ints
from core.errors import InputError
from core.model.checked import Checked, check
from core.model.cost import Policies
from core.model.estimates import Estimates, estimate
from core.model.history import History
from core.model.project import Project
from core.model.terms import Terms
from core.model.units import DAYS_A_YEAR
from core.progress import Progress, unwatched
from core.solver.optimum import solve

FIT_SHARE = 0.6
RECOMMENDED, TEXTBOOK, CURRENT = POLICIES = ("recommended", "textbook", "current")
CLEARLY_SHORT = 0.05
"""How far below its expected fill rate an item must fall to be called clearly short."""
FIGURES = (
    "expected_fill_rate",
    "fill_rate",
    "units_demanded",
    "units_short",
    "average_stock",
    "orders",
    "annual_cost",
    "expected_annual_cost",
    "order_quantity",
    "reorder_point",
    "lead_time_days",
    "days",
)


@dataclass(frozen=True, eq=False)
class Replay:
    checked: Checked
    """The items with their demand estimated from the early part alone."""
    fit_share: float
    figures: Mapping[str, Mapping[str, Floats]]
    """By policy and figure, a row for each item; `nan` where that policy was not replayed."""

    def replayed(self, policy: str = RECOMMENDED) -> Bools:
        return self.figures[policy]["days"] > 0

    @property
    def fell_short(self) -> Bools:
        figures = self.figures[RECOMMENDED]
        return figures["fill_rate"] < figures["expected_fill_rate"] - CLEARLY_SHORT


@dataclass(frozen=True, eq=False)
class Trace:
    """One item's replay, with every day of it."""

    replay: Replay
    days: Ints
    """The days replayed, counted from the start of the history."""
    runs: Mapping[str, Run]


def replay(
    project: Project, fit_share: float = FIT_SHARE, progress: Progress = unwatched
) -> Replay:
    """A `fit_share` of 1 sets the policies on the whole history and runs them on all of it."""
    history = _history_of(project)
    sales_rows = history.sales.rows_of(project.items.codes)
    checked = check(project, _early_estimates(history, sales_rows, fit_share))
    figures = {p: {name: np.full(len(checked), np.nan) for name in FIGURES} for p in POLICIES}
    ready = np.flatnonzero(~checked.faulty & (sales_rows >= 0))
    for block in history.in_blocks(len(ready)) if len(ready) else ():
        progress(block.start / len(ready))
        rows = ready[block]
        _, demand, counted = _late_days(history, sales_rows[rows], fit_share)
        terms = checked.terms(rows)
        for name, policies in _policies(checked, rows).items():
            if (present := ~np.isnan(policies.order_up_to) & counted.any(axis=0)).any():
                measured = _measured(terms, policies, simulate(policies, demand), counted)
                for figure, column in measured.items():
                    figures[name][figure][rows[present]] = column[present]
    return Replay(checked, fit_share, figures)


def trace(project: Project, fit_share: float = FIT_SHARE) -> Trace:
    """The replay of a project of one item."""
    outcome, history = replay(project, fit_share), _history_of(project)
    if not outcome.replayed()[0]:
        return Trace(outcome, np.zeros(0, dtype=np.int64), {})
    days, demand, _ = _late_days(history, history.sales.rows_of(project.items.codes), fit_share)
    policies = _policies(outcome.checked, np.zeros(1, dtype=np.int64))
    runs = {
        name: simulate(policies[name], demand) for name in POLICIES if outcome.replayed(name)[0]
    }
    return Trace(outcome, days, runs)


def _history_of(project: Project) -> History:
    if project.history is None:
        raise InputError("A replay needs a sales history.")
    return project.history


def _early(demand: Floats, fit_share: float) -> Bools:
    """The first share of each item's known periods."""
    known_so_far = np.cumsum(~np.isnan(demand), axis=1)
    early: Bools = known_so_far <= np.floor(fit_share * known_so_far[:, -1:] + 1e-9)
    return early


def _early_estimates(history: History, sales_rows: Ints, fit_share: float) -> Estimates:
    found = np.flatnonzero(sales_rows >= 0)
    parts = []
    for block in history.in_blocks(len(found)):
        demand = history.demand(sales_rows[found[block]])
        parts.append(estimate(history, np.where(_early(demand, fit_share), demand, np.nan)))
    positions = np.full(len(sales_rows), -1)
    positions[found] = np.arange(len(found))
    return Estimates.join([*parts, Estimates.unknown()]).take(positions)


def _late_days(history: History, sales_rows: Ints, fit_share: float) -> tuple[Ints, Floats, Bools]:
    """The days to replay, with tables of days by items: the demand, and whether it is known."""
    demand = history.demand(sales_rows)
    if fit_share < 1:
        demand[_early(demand, fit_share)] = np.nan
    lengths = np.diff(history.day_edges)
    period_of_day = np.repeat(np.arange(history.length), lengths)
    wanted = np.flatnonzero(np.logical_or.reduce(~np.isnan(demand))[period_of_day])
    days = np.arange(wanted[0], wanted[-1] + 1) if len(wanted) else wanted
    daily = (demand / lengths).T[period_of_day[days]]
    return days, np.nan_to_num(daily), ~np.isnan(daily)


def _policies(checked: Checked, rows: Ints) -> dict[str, Policies]:
    sells = checked.solvable[rows]
    selling = rows[sells]
    recommended = solve(checked.terms(selling), checked.lead_times(selling)).cheapest
    return {
        RECOMMENDED: _stocking_only(recommended, sells),
        TEXTBOOK: _stocking_only(textbook_policies(checked, selling), sells),
        CURRENT: _with_known_discount(current_policies(checked, rows)),
    }


def _stocking_only(policies: Policies, sells: Bools) -> Policies:
    """An item that sold nothing early on is not stocked, and loses whatever it sells later."""
    columns = {name: np.zeros(len(sells)) for name in vars(policies)}
    for name, column in columns.items():
        column[sells] = getattr(policies, name)
    columns["fill_rate"][~sells] = np.nan
    return Policies(**columns)


def _with_known_discount(policies: Policies) -> Policies:
    """An item with no demand need not have a lead time or a ratio; neither then applies."""
    for column in (policies.lead_time_days, policies.backorder_ratio):
        np.nan_to_num(column, copy=False)
    return policies


@np.errstate(invalid="ignore", divide="ignore")
def _measured(terms: Terms, policies: Policies, run: Run, counted: Bools) -> dict[str, Floats]:
    sums, ratio = totals(run, counted), policies.backorder_ratio
    per_unit_short = np.fmax(terms.shortage_penalty, 0) + (1 - ratio) * terms.margin
    per_unit_short += ratio * policies.backorder_discount
    spent = sums.orders * (terms.order_cost + policies.crash_cost_per_order)
    spent += sums.units_short * per_unit_short
    return {
        **vars(sums),
        "expected_fill_rate": policies.fill_rate,
        "fill_rate": 1 - sums.units_short / sums.units_demanded,
        "annual_cost": spent * DAYS_A_YEAR / sums.days + terms.holding_cost * sums.average_stock,
        "expected_annual_cost": policies.annual_cost,
        "order_quantity": policies.order_quantity,
        "reorder_point": policies.reorder_point,
        "lead_time_days": policies.lead_time_days,
    }
