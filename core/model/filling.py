"""The values that items are solved with: their own, and what fills their gaps.

In order of precedence: what was typed or imported, the sales history, the project's defaults,
and what follows from prices.
"""

from dataclasses import replace
from enum import StrEnum

import numpy as np

from core.arrays import Floats
from core.model.estimates import Estimates, estimates_of
from core.model.items import ItemTable
from core.model.project import Project

ESTIMATED = ("annual_demand", "weekly_demand_sd")


class Source(StrEnum):
    TYPED = "typed"
    HISTORY = "from sales"
    DEFAULT = "default"
    PRICES = "from prices"
    ABSENT = ""


def item_estimates(project: Project) -> Estimates | None:
    """A row for each item of the project; one that the history lacks has no figures or signs."""
    if project.history is None:
        return None
    rows = project.history.sales.rows_of(project.items.codes)
    return Estimates.join([estimates_of(project.history), Estimates.unknown()]).take(rows)


def filled_items(project: Project, estimates: Estimates | None) -> ItemTable:
    items = project.items
    if estimates is not None:
        for name in ESTIMATED:
            items = _filled(items, name, getattr(estimates, name))
    for name, default in project.defaults.items():
        items = items.with_cells(name, ~items.has(name), [default])
    cost = items.number_column("unit_cost")
    items = _filled(items, "holding_cost", cost * items.number_column("holding_rate"))
    margin = items.number_column("unit_price") - cost
    return _filled(items, "margin", np.where(margin >= 0, margin, np.nan))


def source_of(project: Project, filled: ItemTable, name: str) -> Source:
    """Where the value comes from, for a project of one item."""
    if project.items.cell(0, name) is not None:
        return Source.TYPED
    if filled.cell(0, name) is None:
        return Source.ABSENT
    estimates = item_estimates(project) if name in ESTIMATED else None
    if estimates is not None and not np.isnan(getattr(estimates, name)[0]):
        return Source.HISTORY
    return Source.DEFAULT if name in project.defaults else Source.PRICES


def _filled(items: ItemTable, name: str, values: Floats) -> ItemTable:
    column = np.where(items.has(name), items.number_column(name), values)
    return replace(items, numbers={**items.numbers, name: column})
