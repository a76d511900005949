"""The order quantities that a supplier's rules allow."""

import numpy as np

from core.arrays import Bools, Floats

_ROUNDING_ERROR = 1e-13


def round_up(values: Floats) -> Floats:
    """Ceiling that leaves alone a whole number with a trace of rounding error."""
    return np.ceil(values * (1 - _ROUNDING_ERROR))


def round_down(values: Floats) -> Floats:
    return np.floor(values * (1 + _ROUNDING_ERROR))


@np.errstate(all="ignore")
def quantity_range(
    pack_size: Floats, min_order: Floats, max_order: Floats, whole: Bools
) -> tuple[Floats, Floats, Floats]:
    """The step, the least and the greatest order quantity that the ordering rules allow."""
    step = np.where(np.isnan(pack_size), whole, pack_size)
    least, most = np.fmax(min_order, 0), np.fmin(max_order, np.inf)
    if step.any():
        least = np.where(step > 0, np.maximum(round_up(least / step), 1) * step, least)
        most = np.where(step > 0, round_down(most / step) * step, most)
    return step, least, most
