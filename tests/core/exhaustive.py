"""The model written out plainly and searched by brute force. It shares no code with the solver."""

import numpy as np
from scipy.stats import norm


def breakpoints(components):
    days, cost = sum(normal for normal, _, _ in components), 0.0
    yield days, cost
    for normal, minimum, price in sorted(components, key=lambda part: part[2]):
        if normal > minimum:
            days, cost = days - (normal - minimum), cost + price * (normal - minimum)
            yield days, cost


def lead_time_demand(item, days):
    daily = item["annual_demand"] / 365
    late = daily * item.get("lead_time_sd_days", 0)
    return daily * days, np.sqrt(item["weekly_demand_sd"] ** 2 * days / 7 + late**2)


def cost(item, days, crash_cost, quantity, reorder_point, discount=None):
    """Infinite for a policy that breaks a limit."""
    demand, holding, margin = item["annual_demand"], item["holding_cost"], item["margin"]
    mean, spread = lead_time_demand(item, days)
    k = (reorder_point - mean) / spread
    if item.get("demand_model") == "normal":
        short, service = spread * (norm.pdf(k) - k * norm.sf(k)), norm.cdf(k)
    else:
        short, service = spread * (np.sqrt(1 + k * k) - k) / 2, k * k / (1 + k * k)
    if "fixed_backorder_ratio" in item:
        discount, ratio = 0, item["fixed_backorder_ratio"]
    else:
        if discount is None:
            discount = np.minimum(margin, margin / 2 + holding * quantity / (2 * demand))
        ratio = item["max_backorder_ratio"] * discount / margin
    per_unit = item.get("shortage_penalty", 0) + ratio * discount + (1 - ratio) * margin
    total = (item["order_cost"] + crash_cost + per_unit * short) * demand / quantity
    total = total + holding * (quantity / 2 + k * spread + (1 - ratio) * short)

    slack, packs = 1e-11, quantity / item.get("pack_size", 1)
    allowed = (k >= -slack) & (quantity >= item.get("min_order", 0) * (1 - slack))
    allowed = allowed & (quantity <= item.get("max_order", np.inf) * (1 + slack))
    allowed = allowed & (
        np.maximum(1 - short / quantity, 0) >= item.get("min_fill_rate", 0) - slack
    )
    allowed = allowed & (service >= item.get("min_cycle_service", 0) - slack)
    if "pack_size" in item:
        allowed = allowed & (np.abs(packs - np.round(packs)) < 1e-8)
    if "safety_factor" in item:
        fixed = mean + item["safety_factor"] * spread
        fixed = fixed if item.get("whole_units") == "no" else np.ceil(fixed)
        allowed = allowed & np.isclose(reorder_point, fixed, rtol=1e-10, atol=1e-10)
    return np.where(allowed, total, np.inf)


def cheapest(item, components, ceiling):
    """The least cost found. No policy with h·(Q/2 + safety stock) above `ceiling` can win.

    Small items have every whole policy tried. Large ones have a grid over the whole region, drawn
    in around its best point until it is down to single units.
    """
    is_whole = item.get("whole_units") != "no"
    step = item.get("pack_size", 1 if is_whole else 0)
    reach, least = ceiling / item["holding_cost"], np.inf
    for days, crash_cost in breakpoints(components):
        mean, spread = lead_time_demand(item, days)
        quantities = (
            max(item.get("min_order", 0), 1e-6),
            min(2 * reach, item.get("max_order", np.inf)),
        )
        points = mean, mean + reach
        if "safety_factor" in item:
            points = (mean + item["safety_factor"] * spread,) * 2
        for _ in range(7):
            across, down = _grid(*quantities, step), _grid(*points, is_whole)
            costs = cost(item, days, crash_cost, across[None, :], down[:, None])
            row, column = np.unravel_index(costs.argmin(), costs.shape)
            least = min(least, costs.min())
            quantities, points = _around(across, column), _around(down, row)
    return least


def _grid(low, high, step):
    values = np.linspace(low, high, 160)
    return np.unique(np.ceil(values / step - 1e-9).clip(low > 0) * step) if step else values


def _around(values, at):
    return values[max(at - 12, 0)], values[min(at + 12, len(values) - 1)]
