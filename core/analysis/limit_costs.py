"""What each limit costs a year: the saving from lifting it while the others stay."""

import numpy as np

from core.arrays import Bools, Floats
from core.model.cost import Policies
from core.model.terms import LeadTimes, Terms
from core.solver.optimum import Solution, solve

LIMITS = (
    "pack_size",
    "min_order",
    "max_order",
    "min_fill_rate",
    "min_cycle_service",
    "safety_factor",
)
ALL_LIMITS = "all_limits"
_NEAR = 1e-6
_STEPS_AWAY = 2


def limit_costs(terms: Terms, lead_times: LeadTimes, solution: Solution) -> dict[str, Floats]:
    """The yearly cost of each of `LIMITS`, and of `ALL_LIMITS` together."""
    cost = solution.cheapest.annual_cost
    is_set = {name: ~np.isnan(getattr(terms, name)) for name in LIMITS}
    if not np.any(list(is_set.values())):
        return dict.fromkeys((*LIMITS, ALL_LIMITS), np.zeros(len(terms)))

    def saving(lifted: tuple[str, ...], wanted: Bools) -> Floats:
        saved = np.zeros(len(terms))
        if len(rows := np.flatnonzero(wanted)):
            free = terms.take(rows).setting(**dict.fromkeys(lifted, np.nan))
            saved[rows] = cost[rows] - solve(free, lead_times.take(rows)).cheapest.annual_cost
        return np.where(saved > 1e-9 * cost, saved, 0)

    # A limit that is slack at every lead time cannot matter, which spares most of the solving.
    tight = _tight(terms.take(lead_times.owners), solution.relaxed.policies)
    suspects = {name: np.logical_or.reduceat(tight[name], lead_times.starts) for name in LIMITS}
    for name, rows in _tight(terms, solution.cheapest).items():
        suspects[name] |= rows
    costs = {name: saving((name,), suspects[name]) for name in LIMITS}
    several = (np.sum(list(is_set.values()), axis=0) > 1) & np.any(list(suspects.values()), axis=0)
    alone = np.max(list(costs.values()), axis=0)
    return costs | {ALL_LIMITS: np.where(several, saving(LIMITS, several), alone)}


@np.errstate(all="ignore")
def _tight(terms: Terms, policies: Policies) -> dict[str, Bools]:
    """Where a policy is within a step or two of each limit."""
    quantity = policies.order_quantity
    step = _STEPS_AWAY * np.fmax(terms.pack_size, terms.whole_units) + _NEAR * quantity
    # In whole units a target can move the policy far while being met with room to spare.
    coarse = terms.whole_units & (policies.safety_stock < 100)
    return {
        "pack_size": terms.pack_size > terms.whole_units,
        "min_order": quantity - step < terms.min_order,
        "max_order": quantity + step > terms.max_order,
        "min_fill_rate": _near_target(policies.fill_rate, terms.min_fill_rate, coarse),
        "min_cycle_service": _near_target(policies.cycle_service, terms.min_cycle_service, coarse),
        "safety_factor": terms.safety_factor >= 0,
    }


def _near_target(service: Floats, target: Floats, coarse: Bools) -> Bools:
    return (target > 0) & (coarse | (1 - service > 0.5 * (1 - target)))
