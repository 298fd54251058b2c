"""Array types. The first axis is the replicate wherever there is one."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.int64]
Rows = Mask | Index  # a choice of replicates
Values = Array | float  # for one stock, or for each of many simulations
