"""Sample weights that make corpora and classes count equally, whatever their sizes."""

import numpy as np
from numpy.typing import NDArray

from ml.linear import Floats

Mask = NDArray[np.bool_]
Names = NDArray[np.str_]


def equal_weights(*groupings: Names) -> Floats:
    """Weights with a mean of 1, under which each combination of groups weighs the same."""
    _, group, sizes = np.unique(
        np.column_stack(groupings), axis=0, return_inverse=True, return_counts=True
    )
    weights: Floats = len(group) / len(sizes) / sizes[group.ravel()]
    return weights
