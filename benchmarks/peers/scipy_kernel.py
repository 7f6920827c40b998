"""Time SciPy's Q(a, x) on one thread: scipy_kernel.py X LOW HIGH."""
import json
import sys
import timeit

import numpy as np
from scipy.special import gammaincc

x, low, high = map(float, sys.argv[1:])
shapes = low + (high - low) * (np.arange(200_000) * 0.6180339887498949 % 1)
seconds = min(timeit.repeat(lambda: gammaincc(shapes, x), number=1, repeat=30))
print(json.dumps({"ns": 1e9 * seconds / shapes.size, "sum": gammaincc(shapes, x).sum()}))
